import type PhotoSwipe from 'photoswipe';
import { buttonOf, setPressed } from './buttons.ts';
import { playerOf } from './films.ts';
import { tileOf } from './slides.ts';

const PICTURE_MS = 4000;
const TICK_MS = 250;

/** Shows each picture for a while once it has loaded, and each film to its end. */
export function slideshowButton(viewer: PhotoSwipe, label?: string): HTMLElement {
  let timer: number | undefined;
  let awake: Promise<WakeLockSentinel | undefined> | undefined;
  let index = -1;
  let shownFor = 0;

  const isLast = () => viewer.currIndex >= viewer.getNumItems() - 1;

  function tick(): void {
    const slide = viewer.currSlide;
    if (index !== viewer.currIndex) [index, shownFor] = [viewer.currIndex, 0];
    const film = playerOf(slide?.content);
    const isPlaying = film && !film.paused && !film.ended && !film.error;
    const isZoomed = slide && slide.currZoomLevel > slide.zoomLevels.initial;
    const isLoading = !tileOf(slide) || (!film && slide?.content.isLoading());
    if (isPlaying || isZoomed || isLoading || document.hidden) return;
    shownFor += TICK_MS;
    if (shownFor < PICTURE_MS && !film?.ended) return;
    if (isLast()) run(false);
    else viewer.next();
  }

  function run(isOn: boolean): void {
    clearInterval(timer);
    timer = isOn ? setInterval(tick, TICK_MS) : undefined;
    shownFor = 0;
    setPressed(button, isOn);
    awake?.then((lock) => lock?.release());
    awake = isOn ? navigator.wakeLock?.request('screen').catch(() => undefined) : undefined;
  }

  const button = buttonOf('slideshow', label, () => {
    if (timer === undefined && isLast()) viewer.goTo(0);
    run(timer === undefined);
  });
  viewer.on('close', () => run(false));
  run(false);
  return button;
}
