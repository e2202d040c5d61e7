// Clicks and keys that come before the router and the keyboard have loaded.
import { isPlainClick } from '../browsing/clicks.ts';

const isText = ({ key }: KeyboardEvent): boolean => key.length === 1;

/** Tab, and the browser's shortcuts, are never ours. The filter takes its text by itself. */
function isForPage(event: KeyboardEvent, isBehindOthers: boolean): boolean {
  const { key } = event;
  const target = event.target as Element;
  if (event.ctrlKey || event.metaKey || event.altKey)
    return /^(?:a|ArrowUp)$/.test(key) && !target.matches('input');
  const isCommand = /^(?:Arrow\w+|Page\w+|Home|End|Backspace|Escape)$/.test(key);
  if (isBehindOthers) return isText(event) || isCommand || key === 'Enter';
  if (target.matches('input')) return /^(?:Enter|ArrowDown|Escape)$/.test(key);
  return isCommand || (isText(event) && (key !== ' ' || target.matches('a')));
}

function replayKey(event: KeyboardEvent): void {
  const target = (document.activeElement ?? document.body) as HTMLElement;
  const isTaken = !target.dispatchEvent(new KeyboardEvent('keydown', event));
  if (isTaken) return;
  // The browser does not act on a key that a script has sent.
  if (event.key === 'Enter' && target.matches('a, button')) target.click();
  else if (isText(event) && target.matches('input'))
    document.execCommand('insertText', false, event.key);
}

/** Holds them back and calls `hurry`, until the returned function sends them again. */
export function holdInput(hurry: () => void): () => void {
  const held: (MouseEvent | KeyboardEvent)[] = [];
  const listening = new AbortController();
  const { signal } = listening;
  function hold(event: MouseEvent | KeyboardEvent): void {
    event.preventDefault();
    held.push(event);
    hurry();
  }
  const onClick = (event: MouseEvent): unknown =>
    (event.target as Element).closest('a[data-entry], a[data-folder]') &&
    isPlainClick(event) &&
    hold(event);
  addEventListener('click', onClick, { signal, capture: true });
  addEventListener('keydown', (event) => isForPage(event, held.length > 0) && hold(event), {
    signal,
    capture: true,
  });

  return () => {
    listening.abort();
    for (const event of held.splice(0)) {
      if (event instanceof KeyboardEvent) replayKey(event);
      else event.target?.dispatchEvent(new MouseEvent('click', event));
    }
  };
}
