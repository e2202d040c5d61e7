import type { Pair } from './zoom.ts';

/** A pointer that has moved less has tapped. */
const SLOP_PX = 10;
const DOUBLE_TAP = { milliseconds: 350, px: 40 };

export interface Listener {
  isZoomed(): boolean;
  /** A pinch, the wheel, or a drag of a zoomed picture. */
  move(factor: number, from: Pair, to: Pair): void;
  /** A drag of a fitted picture, along the one axis that it began on. */
  swipe(by: Pair, phase: 'moving' | 'released' | 'cancelled'): void;
  doubleTap(at: Pair): void;
}

const distance = (a: Pair, b: Pair): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
const middle = (a: Pair, b: Pair): Pair => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

/** Turns an element's pointer and wheel events into gestures, until `signal` fires. */
export function listenForGestures(
  element: HTMLElement,
  listener: () => Listener,
  signal: AbortSignal,
): void {
  const pointers = new Map<number, Pair>();
  let start: Pair = [0, 0];
  let kind: 'tap' | 'across' | 'down' | 'zoom' = 'tap';
  let lastTap = { time: Number.NEGATIVE_INFINITY, at: start };

  function pointOf({ clientX, clientY }: MouseEvent): Pair {
    const { left, top, width, height } = element.getBoundingClientRect();
    return [clientX - left - width / 2, clientY - top - height / 2];
  }
  const swiped = (at: Pair): Pair =>
    kind === 'across' ? [at[0] - start[0], 0] : [0, Math.max(at[1] - start[1], 0)];

  function onDown(event: PointerEvent): void {
    if (event.button) return;
    element.setPointerCapture(event.pointerId);
    if (pointers.size) listener().swipe([0, 0], 'cancelled');
    kind = pointers.size ? 'zoom' : 'tap';
    start = pointOf(event);
    pointers.set(event.pointerId, start);
  }

  function onMove(event: PointerEvent): void {
    const [from, to] = [pointers.get(event.pointerId), pointOf(event)];
    if (!from || (kind === 'tap' && distance(start, to) < SLOP_PX)) return;
    pointers.set(event.pointerId, to);
    const isAcross = Math.abs(to[0] - start[0]) > Math.abs(to[1] - start[1]);
    if (kind === 'tap') kind = listener().isZoomed() ? 'zoom' : isAcross ? 'across' : 'down';
    const [, other] = [...pointers].find(([id]) => id !== event.pointerId) ?? [];
    if (other)
      listener().move(
        distance(to, other) / (distance(from, other) || 1),
        middle(from, other),
        middle(to, other),
      );
    else if (kind === 'zoom') listener().move(1, from, to);
    else listener().swipe(swiped(to), 'moving');
  }

  function onUp(event: PointerEvent): void {
    const at = pointers.get(event.pointerId);
    if (!at) return;
    pointers.delete(event.pointerId);
    const isCancelled = event.type === 'pointercancel';
    if (kind === 'across' || kind === 'down')
      listener().swipe(swiped(at), isCancelled ? 'cancelled' : 'released');
    if (kind !== 'tap' || isCancelled) return;
    const isSecond =
      event.timeStamp - lastTap.time < DOUBLE_TAP.milliseconds &&
      distance(lastTap.at, at) < DOUBLE_TAP.px;
    lastTap = { time: isSecond ? Number.NEGATIVE_INFINITY : event.timeStamp, at };
    if (isSecond) listener().doubleTap(at);
  }

  function onWheel(event: WheelEvent): void {
    event.preventDefault();
    // A touchpad's pinch comes as small steps with Ctrl, and some wheels count in lines.
    const pace = event.deltaMode ? 0.08 : event.ctrlKey ? 0.01 : 0.002;
    listener().move(Math.exp(-event.deltaY * pace), pointOf(event), pointOf(event));
  }

  element.addEventListener('pointerdown', onDown, { signal });
  element.addEventListener('pointermove', onMove, { signal });
  element.addEventListener('pointerup', onUp, { signal });
  element.addEventListener('pointercancel', onUp, { signal });
  element.addEventListener('wheel', onWheel, { signal, passive: false });
}
