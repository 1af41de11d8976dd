// Each row is a template and what it prints. The corpora tests check the rows against Perl.

export const VARIABLES = {
  town: 'Bergen',
  year: 2024,
  zero: 0,
  blank: '',
  sizes: [512, 64, 2048],
  tags: ['sea', 'Boat', 'fog', 'sea'],
  lens: { make: 'Zeiss', mm: 35, _serial: 99 },
  shots: [
    { name: 'pier', stars: 10 },
    { name: 'gull', stars: 2 },
  ],
  mixed: 'Tromsø 📷 été',
};

export const FILES = {
  card: '<[% town %]>[% seen = 1 %]',
  frame: '([% content %])',
  'parts/stamp.txt': '[% META ink = "red" %][% BLOCK seal %]*[% END %][% component.ink %]',
  early: 'one[% RETURN %]two',
  halt: 'one[% STOP %]two',
  broken: 'half[% THROW disk.full "no room" %]way',
  itself: '[% INCLUDE itself %]',
};

const raw = String.raw;

export const CASES = {
  'regular expressions': [
    [
      raw`[% town.search('(r)g'); town.search('(B)(e)').join('-'); year.search('(0)') ? 'y' : 'n' %]`,
      'rB-en',
    ],
    [
      raw`[% town.remove('e{,2}r'); town.replace('B\Ke', 'E'); town.match('\G[Be]', 1).size %]`,
      'BgenBErgen2',
    ],
    [
      raw`[% town.replace('e*?', '-') %] [% town.replace('(?:(B)|e)+', '<$1>') %]`,
      '-B---r-g---n- <B>rg<>n',
    ],
    [
      raw`[% town.remove('(?<=B|rg)e') %] [% town.remove('(?i:(E))rg\1') %] [% mixed.remove('\W+?t') %]`,
      'Brgn Bn Tromsø 📷 été',
    ],
    [raw`[% t = 'a'; t = t.repeat(20000); t.search('(.*)\.jpg') ? 'y' : 'n' %]`, 'n'],
  ],
  'the edges of numbers': [
    [
      "[% 0 | format('<%.0d>') %] [% 8 | format('%#.3o') %] [% 7 | format('%#.0e') %]",
      '<> 010 7.e+00',
    ],
    [
      "[% 10 | format('%#g') %] [% 2.5 | format('%.1g') %] [% 0.375 | format('%.1e') %]",
      '10.0000 2 3.8e-01',
    ],
    [
      '[% n = 1000000000000000; n * 2.5 %] [% n * 2 %] [% n / 1 %]',
      '2.5e+15 2000000000000000 1e+15',
    ],
    ["[% inc('Az') %] [% inc(9) %]", 'Ba 10'],
  ],
  'names and parameters': [
    [
      '[% BLOCK b; make; mm; END; INCLUDE b import = lens mm = 1; PROCESS b import = lens mm = 1 %]',
      'Zeiss35Zeiss1',
    ],
    ["[% k = 'lens.mm'; $k; 'a.b' = 2; a.b %]", '352'],
    ["[% BLOCK b; 'a'; THROW return 1; 'b'; END; INCLUDE b; 'c'; THROW stop 1; 'd' %]", 'ac'],
    [raw`[% t = "abc\nd<'"; t.chunk(2).join('|'); t.chunk(-2).last.xml %]`, "ab|c|d<|'&lt;&apos;"],
    [
      "[% USE Dumper(Indent = 1, Pad = '>'); Dumper.dump([1]); USE Dumper(Indent = 2, Pad = '') %]",
      '>$VAR1 = [\n>  1\n>];\n',
    ],
  ],
  expressions: [
    ['[% 2 + 3 * 4 %] [% (2 + 3) * 4 %] [% 9 - 3 - 2 %]', '14 20 4'],
    ['[% 7 / 2 %] [% 7 div 2 %] [% -7 div 2 %] [% -7 mod 3 %] [% 7 % -3 %]', '3.5 3 -3 2 -2'],
    ['[% 3 * 7 div 2 %] [% 17 mod 10 div 2 %]', '9 3'],
    ['[% 0.1 + 0.2 %] [% 1 / 3 %] [% 1 / 200000 %] [% 2.50 %]', '0.3 0.333333333333333 5e-06 2.5'],
    ["[% '35mm' * 2 %] [% town + 1 %] [% '1e2' + 0 %]", '70 1 100'],
    ["[% '1.0' == 1 %]|[% 1.0 == 1 %]|[% '10' > '9' %]|[% sizes == sizes %]", '|1|1|1'],
    ["[% FOREACH v IN ['0', '', '0.0', '00', [], {}]; v ? 'T' : 'F'; END %]", 'FFTTTT'],
    ["[% zero || blank || 'last' %] [% town && year %] [% NOT town %]|", 'last 2024 |'],
    ['[% town _ 1 + 2 %] [% (n = 4) + n %]', '2 8'],
    [raw`[% "$town\t${'$'}{lens.mm}mm \$5" %] [% 'it\'s\n' %]`, "Bergen\t35mm $5 it's\\n"],
    ["[% r = ['08' .. '11']; r.join; r = ['y' .. 'ab']; r.join %]", '08 09 10 11y z aa ab'],
  ],
  variables: [
    ["[% k = 'make'; lens.$k; lens.${'mm'}; shots.1.name; sizes.-1 %]", 'Zeiss35gull2048'],
    ['[% no.such.thing %]|[% lens._serial %]|[% no.size %]', '||'],
    ["[% a.b.c = 'deep'; a.b.c; sizes.0 = 1; sizes.join('+') %]", 'deep1+64+2048'],
    ["[% DEFAULT town = 'Oslo' zero = 5; town; zero %]", 'Bergen5'],
    ["[% keys = ['mm', 'make']; lens.$keys.join('/') %]", '35/Zeiss'],
    [raw`[% later = \lens.mm; lens.mm = 50; later %]`, '50'],
    ['[% import(lens); make %]', 'Zeiss'],
    ["[% town = 'Oslo' IF zero %]<[% town %]>", '<>'],
    ["[% SET town = 'Oslo' IF zero %]<[% town %]>", '<Bergen>'],
    ['[% loud = town | upper; loud; block = BLOCK; year; END; block %]', 'BERGEN2024'],
  ],
  flow: [
    ["[% UNLESS town; 'a'; ELSIF year; 'b'; ELSE; 'c'; END %]", 'b'],
    ["[% SWITCH 64; CASE 6; 'a'; CASE sizes; 'b'; CASE; 'c'; END %]", 'b'],
    [
      '[% FOREACH s IN sizes; loop.count; loop.parity; loop.last; loop.prev; END %]',
      '1odd02even05123odd164',
    ],
    ['[% FOREACH a IN [1, 2]; FOREACH b IN sizes; END; loop.index; END %]', '01'],
    ['[% FOREACH shots; name; END; name %]', 'piergull'],
    ['[% FOREACH p IN { b = 1, a = 2 }; p.key; p.value; END; x FOREACH x IN town %]', 'a2b1Bergen'],
    ['[% n = 0; WHILE (n = n + 1) < 9; NEXT IF n == 2; LAST IF n == 4; n; END %]', '13'],
    ['[% INCLUDE early %]![% INCLUDE halt %]!', 'one!one'],
    ["[% TRY; INCLUDE broken; CATCH disk; error.info; FINAL; '.'; END %]", 'halfno room.'],
    [
      "a[% TRY; INCLUDE broken; CATCH net; 'n'; CATCH; CLEAR; error; END %]",
      'adisk.full error - no room',
    ],
    ["[% TRY; TRY; THROW a 1; CATCH b; FINAL; 'f'; END; CATCH; e.type; END %]", 'fa'],
    ["[% TRY; THROW t 'x' 'y' code=7; CATCH; e.info.args.join; e.info.code; END %]", 'x y7'],
    ['[% TRY; INCLUDE itself; CATCH file; error.info; END %]', "recursion into 'itself'"],
    ['[% TRY; PERL; END; CATCH; error; END %]', 'perl error - EVAL_PERL not set'],
  ],
  templates: [
    ["[% INCLUDE card town = 'Oslo'; town; seen %]", '<Oslo>Bergen'],
    ["[% PROCESS card town = 'Oslo'; town; seen %]", '<Oslo>Oslo1'],
    [
      "[% name = 'early'; INCLUDE $name; INSERT frame + early %]",
      'one([% content %])one[% RETURN %]two',
    ],
    ['[% PROCESS parts/stamp.txt; INCLUDE seal %]', 'red*'],
    ['[% WRAPPER frame + frame; town; END; year WRAPPER frame %]', '((Bergen))(2024)'],
    ["[% INCLUDE a/b; BLOCK a; BLOCK b; 'inner'; END; END %]", 'inner'],
    ['[% MACRO pair(a, b) GET a _ sep _ b; pair(1, 2, sep = "-"); a %]', '1-2'],
    ['[% MACRO down(n) IF n; n; down(n - 1); END; down(3) %]', '321'],
    ["[% META by = 'Kari' %][% template.by %] [% template.name %]", 'Kari input text'],
    ["[% source = '[' _ '% year %' _ ']'; source; source | eval %]", '[% year %]2024'],
  ],
  scanning: [
    ['a \n [%- 1 -%] \n b [%= 2 =%]\n c\n[%~ 3 ~%]\n\nd', 'a 1 b 2 c3d'],
    ['a[%# gone -%]\nb[% 1 # gone\n + 1 %]', 'ab2'],
    ['[% TAGS <+ +> %]<+ year +>[% year %]<+ TAGS star +>[* town *]', '2024[% year %]Bergen'],
    ['[% TAGS outline -%]\n%% IF year\nyes\n%% END\n', 'yes\n'],
    ['[% year %] [% never closed', '2024 [% never closed'],
  ],
  'scalar methods': [
    ['[% mixed.length %] [% mixed.substr(7, 1) %] [% mixed.upper %]', '12 📷 TROMSØ 📷 ÉTÉ'],
    ["[% n = 1234567; n.chunk(-3).join(',') %] [% town.chunk(4).join %]", '1,234,567 Berg en'],
    ["[% town.substr(-3); town.substr(1, -1); town.substr(0, 3, 'Hag') %]", 'genergeHaggen'],
    [
      "[% s = 'a,b,,c,,'; s.split(',').size; s.split(',', -1).size; s.split(',', 2).1 %]",
      '46b,,c,,',
    ],
    ["[% town.match('(.)e', 1).join; town.match('x') ? 'y' : 'n'; town.search('^B') %]", 'B gn1'],
    ["[% town.replace('(e)(.)', '$2$1') %] [% town.replace('e', '$&', 0) %]", 'Bregne B$&rgen'],
    [raw`[% s = "a'b\"c\n"; s.squote; s.dquote %]`, 'a\\\'b"c\na\'b\\"c\\n'],
    [
      '[% town.size; town.first; town.list.0; town.hash.value; blank.empty %]',
      '1BergenBergenBergen1',
    ],
  ],
  patterns: [
    [raw`[% mixed.replace('\w+', 'w') %] [% mixed.replace('\bé', 'E') %]`, 'w 📷 w Tromsø 📷 Eté'],
    [raw`[% s = "a\nb\n"; s.replace('$', '!'); s.replace('(?m)^', '>') %]`, 'a\nb!\n!>a\n>b\n'],
    [
      "[% town.remove('(?i)b'); town.remove('B(?i)E'); town.remove('(?x) g e # two') %]",
      'ergenrgenBern',
    ],
    [raw`[% town.replace('[[:upper:]]', '_'); town.replace('[^\We]', '.') %]`, '_ergen.e..e.'],
    [
      raw`[% s = 'aab-]'; s.search('a++ab'); s.replace('(?>a)(a)', '<$1>'); s.remove('\-]') %]`,
      '<a>b-]aab',
    ],
    [raw`[% s = 'book'; s.replace('(?<l>.)\k<l>', '$1'); s.remove('\Ab|k\z') %]`, 'bokoo'],
  ],
  'list and hash methods': [
    [
      '[% tags.sort.join %]|[% tags.unique.size %]|[% sizes.nsort.join %]',
      'Boat fog sea sea|3|64 512 2048',
    ],
    ["[% shots.sort('stars').0.name; shots.nsort('stars').0.name %]", 'piergull'],
    ['[% sizes.first(2).join; sizes.last; sizes.slice(-2).0; sizes.max %]', '512 642048642'],
    [
      "[% sizes.splice(1, 1, ['a', 'b']).0; sizes.push(1); sizes.shift; sizes.join %]",
      '64512a b 2048 1',
    ],
    ["[% sizes.merge(tags).size; sizes.size; tags.grep('^s').size; tags.hash.fog %]", '732sea'],
    [
      "[% lens.delete('_serial'); lens.keys.sort.join; lens.pairs.0.value; lens.nsort.0 %]",
      'make mmZeissmake',
    ],
    ["[% lens.import(f = 2); lens.exists('f'); lens.defined('t'); lens.item('f') %]", '12'],
  ],
  filters: [
    [`[% '<a "b" & c>' | html %] [% "'" | xml %]`, '&lt;a &quot;b&quot; &amp; c&gt; &apos;'],
    ["[% 'é /?&' | uri %] [% 'é /?&' | url %]", '%C3%A9%20%2F%3F%26 %C3%A9%20/?&'],
    [
      raw`[% "a\n\nb" | html_para %][% "c\n" | html_line_break %]`,
      '<p>\na\n</p>\n\n<p>\nb</p>\nc<br />\n',
    ],
    [raw`[% "a\nb" | indent(2) | format('<%s>') %]`, '<  a>\n<  b>'],
    [
      "[% town | truncate(5) %] [% town | truncate(4, '…') %] [% town | truncate(6) %]",
      'Be... Ber… Bergen',
    ],
    ["[% FILTER twice = repeat(2); 'a'; END; 'b' | twice; 'c' | null %]", 'aabb'],
    ["[% ' a \n b ' | collapse | ucfirst | remove(' ') | replace('b', '$1') %]", 'A$1'],
  ],
  plugins: [
    [
      "[% USE f = format('%05.1f|%-4s|%+d|%#x|%e|%.*f'); f(2.25, 'a', 3, 255, 1500, 0, 2.5) %]",
      '002.2|a   |+3|0xff|1.500000e+03|2',
    ],
    [
      "[% USE date; date.format(86400 * 59, '%a %e %B %Y, day %j, week %V') %]",
      'Sun  1 March 1970, day 060, week 09',
    ],
    [
      "[% USE date(format = '%F %I:%M %p'); date.format('17:27:03 1/5/2024') %]",
      '2024-05-01 05:27 PM',
    ],
    [
      "[% USE HTML(sorted = 1); HTML.element('a', title = '<', href = 'x') %]",
      '<a href="x" title="&lt;">',
    ],
    [
      "[% USE link = url('/find', q = 'a b'); link(page = [1, 2]) %]",
      '/find?page=1&amp;page=2&amp;q=a%20b',
    ],
    [
      "[% USE Math; Math.sqrt(2); ' '; Math.oct('0x1f'); ' '; Math.srand(5); Math.rand(10) %]",
      '1.4142135623731 31 55.24839579434232',
    ],
    [
      "[% USE s = String('pier'); s.copy.upper; s.append('s').center(7); s.length %]",
      'PIER piers 7',
    ],
    [
      "[% USE table([1 .. 7], cols = 3, pad = 0); r.join('') _ ' ' FOREACH r IN table.rows %]",
      '147 25 36 ',
    ],
    [
      "[% USE table([1 .. 5], rows = 3, overlap = 1); c.join('') _ ' ' FOREACH c IN table.cols %]",
      '123 345 ',
    ],
    ['[% USE it = iterator(sizes); it.count FOREACH s IN it %]', '123'],
    [
      "[% USE wrap; 'calm fjord unpronounceable' | wrap(12, '* ', '  ') %]",
      '* calm\n  fjord\n  unpronoun\n  ceable',
    ],
    [
      '[% USE assert; TRY; lens.assert.iris; CATCH; error; END %]',
      'assert error - undefined value for iris',
    ],
    [
      '[% USE Dumper; Dumper.dump({ a = [1] }) %]',
      "$VAR1 = {\n          'a' => [\n                   1\n                 ]\n        };\n",
    ],
  ],
  'the edges of directives': [
    ['[% 2 * 29 mod 10 div 2 %] [% 39 % 20 div 3 %]', '8 3'],
    ["[% BLOCK; 'a'; RETURN; 'b'; END; 'c'; x = BLOCK; 'd'; RETURN; END; 'e' %]", 'acd'],
    ['[% DEFAULT lens.size = 7; lens.size; text = "$sizes"; text.size %]', '71'],
    ["[% FILTER repeat = repeat(2); END; 'a' | repeat; 'b' | repeat(3) %]", 'aabbb'],
    ["[% USE s = String(''); s ? 'y' : 'n'; 'ﬁn' | ucfirst; 'ზღვა' | ucfirst %]", 'nFinზღვა'],
    ['[% USE t = table([1, 2], cols = 3, overlap = 1); t.row(0).join %]', '1 2'],
  ],
  views: [
    [
      '[% VIEW v; BLOCK text; "<$item>"; END; BLOCK list; view.print(i) FOREACH i IN item; END; END; v.print([1, [2]]) %]',
      '<1><2>',
    ],
    [
      "[% VIEW a ink = 'red'; BLOCK top; view.ink; END; END; VIEW b base = a ink = 'blue'; END; b.top %]",
      'blue',
    ],
    [
      "[% USE view(prefix = 'parts/', suffix = '.txt', notfound = 'stamp'); view.anything %]",
      'red',
    ],
    [
      '[% VIEW v n = 1; END; TRY; v.n = 2; CATCH; error.info; END %]',
      'cannot update item in sealed view: n',
    ],
  ],
};

/** Rows of a configuration, a template and what it prints. */
export const CONFIGURED = [
  [{ PRE_CHOMP: 1, POST_CHOMP: 2 }, 'a\n[% 1 %]\n\nb\n[%+ 2 +%]\n', 'a1 b\n2\n'],
  [{ INTERPOLATE: 1 }, raw`$town, ${'$'}{lens.mm}mm, \$5`, 'Bergen, 35mm, $5'],
  [{ ANYCASE: 1 }, '[% last = 1; GET last; 2 * last IF last; x = [last]; x.0 %]', '121'],
  [{ CONSTANTS: { a: { b: 1 } } }, '[% constants.a.b = 2; constants.a.b %]', '1'],
  [{ ANYCASE: 1 }, '[% foreach s in sizes; s if loop.last; end %]', '2048'],
  [{ ANYCASE: 1 }, '[% view = { end = 1 }; view.end %]', '1'],
  [{ TAG_STYLE: 'html' }, '<!-- year -->[% year %]', '2024[% year %]'],
  [{ START_TAG: '<\\+', END_TAG: '\\+>' }, '<+ year +>', '2024'],
  [{ OUTLINE_TAG: '>>' }, '>> IF zero\nno\n>> END\nyes', 'yes'],
  [{ TRIM: 1 }, ' [% BLOCK b %] x [% END %]<[% INCLUDE b %]> ', '<x>'],
  [{ DEFAULT: 'early' }, '[% INCLUDE absent %]', 'one'],
  [{ EXPOSE_BLOCKS: 1 }, '[% INCLUDE parts/stamp.txt/seal %]', '*'],
  [{ CONSTANTS: { iso: [100, 200] } }, '[% constants = 0; constants.iso.last %]', '200'],
  [
    { STRICT: 1 },
    '[% TRY; lens.iris(2).f; CATCH; error.info; END %]',
    'undefined variable: lens.iris(2).f',
  ],
  [{ DEBUG: 2 }, '[% TRY; lens.iris; CATCH; error.info; END %]', 'iris is undefined\n'],
  [
    { DEBUG: 'dirs', DEBUG_FORMAT: '{$line $text}' },
    '\n[% year %][% DEBUG off %][% year %]',
    '\n{2 year}2024{2 DEBUG off}2024',
  ],
  [
    { VIEWS: ['low', { prefix: 'parts/' }, 'high', { base: 'low' }] },
    "[% high.include('stamp.txt') %]",
    'red',
  ],
];
