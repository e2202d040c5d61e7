import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Series } from '../../listing/feature.ts';
import { type Listener, listenForGestures } from './gestures.ts';
import { type Picture, sizeOf } from './pictures.ts';
import { FITTED, type Frame, frameOf, moved, type Pair, tapScaleOf, type Zoom } from './zoom.ts';

const SWIPE_PX = { across: 60, down: 100 };
const KEY_PAN_PX = 80;
const MIDDLE: Pair = [0, 0];

export interface Handling {
  zoom: Zoom;
  /** How far a finger holds the picture from its place. */
  drag?: Pair;
  toggleZoom(): void;
}

/** Zoom, pan and swipes for the picture in `surface`, by touch, mouse and keys. */
export function useHandling(
  surface: RefObject<HTMLElement>,
  picture: Picture,
  series: Series,
): Handling {
  const [held, setHeld] = useState({ picture, zoom: FITTED });
  const [drag, setDrag] = useState<Pair>();
  const zoom = held.picture === picture ? held.zoom : FITTED;

  function frame(): Frame {
    const screen: Pair = [surface.current?.clientWidth ?? 0, surface.current?.clientHeight ?? 0];
    return frameOf(screen, sizeOf(picture) ?? screen);
  }
  const listener: Listener = {
    isZoomed: () => zoom.scale > 1,
    // Two fingers move between one drawing and the next.
    move: (...how) =>
      setHeld((before) => ({
        picture,
        zoom: moved(before.picture === picture ? before.zoom : FITTED, frame(), ...how),
      })),
    doubleTap: (at) => listener.move(zoom.scale > 1 ? 0 : tapScaleOf(frame()), at, at),
    swipe(by, phase) {
      setDrag(phase === 'moving' ? by : undefined);
      if (phase !== 'released') return;
      const isOnward = by[0] < 0 !== (document.dir === 'rtl');
      if (Math.abs(by[0]) > SWIPE_PX.across) series.goTo(isOnward ? series.next : series.previous);
      else if (by[1] > SWIPE_PX.down) series.close();
    },
  };
  const latest = useRef(listener);
  latest.current = listener;

  useLayoutEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    if (surface.current) listenForGestures(surface.current, () => latest.current, signal);
    const onKeyDown = (event: KeyboardEvent): void => {
      const { move, isZoomed } = latest.current;
      const factor = { '+': 1.5, '=': 1.5, '-': 1 / 1.5, 0: 0 }[event.key];
      const pans: Record<string, Pair> = {
        ArrowLeft: [KEY_PAN_PX, 0],
        ArrowRight: [-KEY_PAN_PX, 0],
        ArrowUp: [0, KEY_PAN_PX],
        ArrowDown: [0, -KEY_PAN_PX],
      };
      const pan = isZoomed() && event.shiftKey ? pans[event.key] : undefined;
      if (event.ctrlKey || event.metaKey || event.altKey || (factor === undefined && !pan)) return;
      event.preventDefault();
      move(factor ?? 1, MIDDLE, pan ?? MIDDLE);
    };
    addEventListener('keydown', onKeyDown, { signal, capture: true });
    // A turned phone has other edges to keep the picture within.
    const onResize = (): unknown =>
      latest.current.isZoomed() && latest.current.move(1, MIDDLE, MIDDLE);
    addEventListener('resize', onResize, { signal });
    return () => listening.abort();
  }, []);

  return { zoom, drag, toggleZoom: () => listener.doubleTap(MIDDLE) };
}
