import { useLayoutEffect } from 'preact/hooks';
import { state } from '../browsing/state.ts';

/** Takes Ctrl+F from the browser, whose own search sees only what is drawn. */
export function useFindKey(find: (() => void) | undefined): void {
  useLayoutEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const isFind = event.key.toLowerCase() === 'f' && (event.ctrlKey || event.metaKey);
      if (!find || !isFind || event.altKey || event.shiftKey || state.dialog) return;
      event.preventDefault();
      find();
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  });
}
