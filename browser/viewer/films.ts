import type PhotoSwipe from 'photoswipe';
import { element } from '../dom.ts';

const CONTROLS_HEIGHT = 64;

export const playerOf = (content?: { element?: HTMLElement }) =>
  content?.element?.querySelector('video');

/** Gives slides of the type `film` the browser's own player. */
export function playFilms(viewer: PhotoSwipe): void {
  viewer.on('contentLoad', (event) => {
    const { content } = event;
    const { type, src, alt = '', film } = content.data;
    if (type !== 'film') return;
    event.preventDefault();
    const video = element('video', {
      src: film,
      poster: src,
      ariaLabel: alt,
      controls: true,
      playsInline: true,
      preload: 'none',
      // The films on either side are off the screen.
      inert: true,
    });
    content.element = element('div', { className: 'viewer-film' }, video);
  });

  viewer.on('contentActivate', ({ content }) => {
    const video = playerOf(content);
    if (!video) return;
    video.inert = false;
    // A browser refuses this where a shared link opened the viewer. The controls still work.
    video.play().catch(() => {});
  });

  viewer.on('contentDeactivate', ({ content }) => {
    const video = playerOf(content);
    if (!video) return;
    video.inert = true;
    video.pause();
  });

  viewer.on('close', () =>
    viewer.element?.querySelector<HTMLVideoElement>('video:not([inert])')?.pause(),
  );

  // Dragging along the controls seeks, and arrow keys in the player do too.
  viewer.on('pointerDown', (event) => {
    const { target, clientY } = event.originalEvent;
    if (!(target instanceof HTMLVideoElement)) return;
    if (target.getBoundingClientRect().bottom - clientY < CONTROLS_HEIGHT) event.preventDefault();
  });
  viewer.on('keydown', (event) => {
    const { target, key } = event.originalEvent;
    const isSeeking = target instanceof HTMLVideoElement && key.startsWith('Arrow');
    if (isSeeking) event.preventDefault();
  });
}
