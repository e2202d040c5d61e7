import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Series } from '../../listing/feature.ts';

const SWIPE_PX = 60;

/** Where a video's own controls lie. */
const CONTROLS_PX = 90;

function isTakenTouch(target: Element, { clientY }: Touch): boolean {
  if (target.matches('video')) return clientY > target.getBoundingClientRect().bottom - CONTROLS_PX;
  return Boolean(target.closest('audio, .photo, .members'));
}

/**
 * Steps through a series by arrow key or swipe, and closes a gallery by a swipe down. Returns the
 * swiped element's props.
 */
export function useStepping(series: Series, isGallery: boolean): object {
  const step = (direction: number): void =>
    series.goTo(direction < 0 ? series.previous : series.next);
  const forward = document.dir === 'rtl' ? -1 : 1;
  const start = useRef<{ touch: Touch; scrolled: number }>();

  useLayoutEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const target = event.target as Element;
      // A video takes the arrows, so in a gallery the page keys step too.
      const pages: Record<string, number> = isGallery
        ? { PageUp: -forward, PageDown: forward }
        : {};
      const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key] ?? pages[event.key];
      // A player, a field or a viewer may use the arrows itself.
      const isTaken =
        event.defaultPrevented ||
        target.matches?.(
          'audio, select, [type=search], [type=range], dialog:not(.preview), dialog:not(.preview) *',
        );
      if (!direction || event.altKey || event.metaKey || isTaken) return;
      event.preventDefault();
      step(direction * forward);
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  });

  const scrolledAt = (event: Event): number =>
    (event.target as Element).closest('.scroller')?.scrollLeft ?? 0;
  return {
    ontouchstart: (event: TouchEvent) => {
      const [touch, second] = event.touches;
      const isFree =
        !second &&
        touch &&
        !isTakenTouch(event.target as Element, touch) &&
        (visualViewport?.scale ?? 1) <= 1;
      start.current = isFree ? { touch, scrolled: scrolledAt(event) } : undefined;
    },
    ontouchend: (event: TouchEvent) => {
      const [end] = event.changedTouches;
      // A swipe that scrolled a wide table was meant to do just that.
      if (!end || start.current?.scrolled !== scrolledAt(event)) return;
      const across = end.clientX - start.current.touch.clientX;
      const down = end.clientY - start.current.touch.clientY;
      if (Math.abs(across) > Math.max(SWIPE_PX, 2 * Math.abs(down)))
        step(-Math.sign(across) * forward);
      else if (down > 2 * Math.max(SWIPE_PX, Math.abs(across)) && isGallery) series.close();
    },
  };
}
