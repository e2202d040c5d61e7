const SEEK_SECONDS = 5;
const VOLUME_STEP = 0.1;

/** Gives a video Space and the arrows, wherever the focus is in its dialog. Returns how to take them back. */
export function takeKeys(video: HTMLVideoElement): () => void {
  const seek = (seconds: number) => () =>
    Object.assign(video, { currentTime: video.currentTime + seconds });
  const turn = (step: number) => () =>
    Object.assign(video, { volume: Math.min(Math.max(video.volume + step, 0), 1) });
  const actions: Record<string, () => unknown> = {
    ' ': () => (video.paused ? video.play().catch(() => {}) : video.pause()),
    ArrowLeft: seek(-SEEK_SECONDS),
    ArrowRight: seek(SEEK_SECONDS),
    ArrowUp: turn(VOLUME_STEP),
    ArrowDown: turn(-VOLUME_STEP),
  };

  function onKeyDown(event: KeyboardEvent): void {
    const target = event.target as Element;
    const action = actions[event.key];
    const isHere = target === document.body || target.closest('dialog')?.contains(video);
    // Space still presses a button that the keyboard has gone to.
    const isPress = event.key === ' ' && target.matches('button:focus-visible');
    if (!action || !isHere || isPress || event.altKey || event.metaKey || event.ctrlKey) return;
    event.preventDefault();
    // The player's own controls would act a second time.
    event.stopPropagation();
    action();
  }
  addEventListener('keydown', onKeyDown, true);
  return () => removeEventListener('keydown', onKeyDown, true);
}
