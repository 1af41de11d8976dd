import type PhotoSwipe from 'photoswipe';

const FOCUSABLE = 'a[href], button, video, [tabindex="0"]';

/** Takes the page out of reach and hides its scroll bar, without moving anything on it. */
export function holdPage(): () => void {
  const { body, documentElement: root } = document;
  const parts = [...body.children];
  const width = root.clientWidth;
  root.style.overflow = 'hidden';
  body.style.paddingInlineEnd = `${root.clientWidth - width}px`;
  for (const part of parts) part.setAttribute('inert', '');
  return () => {
    body.style.paddingInlineEnd = '';
    root.style.overflow = '';
    for (const part of parts) part.removeAttribute('inert');
  };
}

/** Tab goes round the viewer's controls, and never to a slide that is off the screen. */
export function keepFocusInside(viewer: PhotoSwipe): void {
  viewer.on('change', () => {
    for (const { el, slide } of viewer.mainScroll.itemHolders) {
      const isAside = slide !== viewer.currSlide;
      if (isAside && el.contains(document.activeElement)) viewer.element?.focus();
      el.inert = isAside;
    }
  });
  viewer.on('keydown', ({ originalEvent: event }) => {
    if (event.key !== 'Tab' || !viewer.element) return;
    viewer.element.classList.add('pswp--ui-visible');
    const stops = [...viewer.element.querySelectorAll<HTMLElement>(FOCUSABLE)].filter(
      (stop) =>
        stop.offsetWidth > 0 &&
        !stop.closest('[inert]') &&
        getComputedStyle(stop).visibility === 'visible',
    );
    if (event.shiftKey) stops.reverse();
    if (event.target !== stops.at(-1) && event.target !== viewer.element) return;
    event.preventDefault();
    stops[0]?.focus();
  });
}
