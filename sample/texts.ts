function album(frontMatter: string[], description: string): string {
  return `---\n${frontMatter.join('\n')}\n---\n${description}\n`;
}

/** The sample library's files of text, by path. */
export const TEXTS: Record<string, string> = {
  'asb.yaml': `title: Far and wide
# Off unless you ask. These positions are made up, and they fill the map.
location: true
`,
  'index.md': album(
    ['cover: still-morning.jpg'],
    'Mountains, coasts and long evenings: a sample library, drawn by code.',
  ),
  'Dolomites/index.md': album(
    ['cover: High route/alpenglow.jpg', 'order: 1'],
    'A week on foot in September: three days from hut to hut, then *down to the lakes*.',
  ),
  'Dolomites/High route/index.md': album(
    ['cover: golden-hour.jpg'],
    'Above the trees, hut to hut.',
  ),
  'Dolomites/Lakes and woods/index.md': album(['cover: mirror.jpg'], 'Slow days for tired legs.'),
  'Brittany/index.md': album(['cover: the-point.jpg'], 'Where the land runs out.'),
  'Sahara/index.md': album(['cover: sand-sea.jpg'], 'Nine nights among the dunes.'),
  'Provence/index.md': album(['cover: lavender.jpg'], 'Early starts and **very** long lunches.'),
  'Tromsø/index.md': album(
    ['title: Tromsø in winter', 'cover: aurora.jpg', 'order: 2'],
    'Short days, and nights worth staying up for.',
  ),
  'Hong Kong/index.md': album(['cover: harbour.jpg'], 'A weekend, mostly after dark.'),
};

export const PRIVATE_TEXTS: Record<string, string> = {
  'Family weekend/index.md': album(
    ['cover: up-and-away.jpg'],
    'A private album. It opens only with a link, and the rest of the site does not mention it.',
  ),
};
