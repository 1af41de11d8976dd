/**
 * While `isBusy`, warns before the page is left and keeps the screen on, since a locked phone stops
 * sending. Call the result whenever `isBusy` may have changed.
 */
export function stayAwake(isBusy: () => boolean): () => void {
  addEventListener('beforeunload', (event) => {
    if (isBusy()) event.preventDefault();
  });

  let lock: Promise<WakeLockSentinel | undefined> | undefined;
  const update = () => {
    if (isBusy() && !document.hidden) {
      // Older browsers have no such lock, and a phone that is saving power may refuse it.
      lock ??= navigator.wakeLock?.request('screen').catch(() => undefined);
    } else {
      void lock?.then((held) => held?.release());
      lock = undefined;
    }
  };
  document.addEventListener('visibilitychange', update);
  return update;
}
