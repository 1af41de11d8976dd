// A picture's or a film's own page: arrow keys, swipes and Live Photos.
import { hasModifier } from '../dom.ts';
import { toggleMotion } from '../motion.ts';
import { settlePictures } from '../pictures.ts';
import { remember } from '../storage.ts';

const SWIPE_PIXELS = 60;

const linkFor = (key: string) =>
  document.querySelector<HTMLAnchorElement>(`a[data-key="${CSS.escape(key)}"]`);

document.addEventListener('keydown', (event) => {
  if (hasModifier(event) || event.defaultPrevented) return;
  if (event.target instanceof Element && event.target.closest('video, input, textarea')) return;
  // The up arrow scrolls first, and holding it down stops at the top.
  if (event.key === 'ArrowUp' && (scrollY > 0 || event.repeat)) return;
  linkFor(event.key)?.click();
});

const still = document.querySelector<HTMLElement>('.frame img');
let touched: Touch | undefined;
still?.addEventListener(
  'touchstart',
  ({ touches }) => {
    const isZoomed = (visualViewport?.scale ?? 1) > 1;
    touched = touches.length === 1 && !isZoomed ? touches[0] : undefined;
  },
  { passive: true },
);
still?.addEventListener('touchend', ({ changedTouches: [lifted] }) => {
  if (!touched || !lifted) return;
  const [across, down] = [lifted.clientX - touched.clientX, lifted.clientY - touched.clientY];
  if (Math.abs(across) < Math.max(SWIPE_PIXELS, 2 * Math.abs(down))) return;
  linkFor(across < 0 ? 'ArrowRight' : 'ArrowLeft')?.click();
});

const live = document.querySelector<HTMLAnchorElement>('.frame a.icon-live');
live?.addEventListener('click', (event) => {
  if (!still || hasModifier(event)) return;
  event.preventDefault();
  toggleMotion(still, live.href);
});

// The album opens at this picture, by either link to it.
const up = linkFor('ArrowUp');
const crumb = document.querySelector<HTMLAnchorElement>('.crumbs a:last-child');
if (up && crumb?.href === up.href.replace(/-\d+(\.\w+)$/, '$1')) crumb.href = up.href;
for (const link of [up, crumb]) {
  link?.addEventListener('click', () => remember('item', location.pathname));
}

// After a reload in the viewer, the browser takes this page and the album's for one document, and
// Back changes only the address.
const ownPath = location.pathname;
addEventListener('popstate', () => location.pathname === ownPath || location.reload());
history.scrollRestoration = 'auto';

settlePictures();
