// Dragging rows onto a folder, and the context menu of a row.
import { useLayoutEffect } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import { entryPath, folderPath } from '../../../core/links.ts';
import { managedAt, mayDo } from '../../browsing/managed.ts';
import { state } from '../../browsing/state.ts';
import { activeStandIn } from '../../listing/slots.ts';
import { isTouchOnly } from '../../ui/is-touch.ts';
import { openActions, toolsFor } from './actions.ts';
import { moveEntries } from './orders.ts';

/** An action on a selected row is for the whole selection. */
export function subjectsOf(entry?: Entry): Entry[] {
  if (activeStandIn()) return [];
  const { selected } = state;
  const isOfSelection = selected?.size && (!entry || selected.has(entry.name));
  return isOfSelection ? [...selected.values()] : entry ? [entry] : [];
}

function subjectsAt({ target }: Event): Entry[] {
  const row = (target as Element).closest?.<HTMLElement>('main [data-index]');
  return row ? subjectsOf(state.rows.at(Number(row.dataset.index))) : [];
}

/** The row or link under the pointer, if it is of a folder that can take these entries. */
function dropPlaceOf(
  { target }: Event,
  dragged: Entry[],
): { element: Element; folder: string } | undefined {
  const element = (target as Element).closest?.('[data-index], tr.up, a[data-folder]');
  const link = element?.matches('a') ? element : element?.querySelector('a[data-folder]');
  if (!element || !link || !dragged.length) return undefined;
  const folder = folderPath((link as HTMLAnchorElement).pathname);
  const isMoved = dragged.some((entry) =>
    folder.startsWith(`${entryPath(state.path, entry).replace(/\/$/, '')}/`),
  );
  const isOurs = managedAt(folder)?.url === managedAt()?.url;
  return isOurs && !isMoved && folder !== state.path
    ? { element: element.closest('[data-index]') ?? element, folder }
    : undefined;
}

export function usePointer(): void {
  useLayoutEffect(() => {
    const listening = new AbortController();
    let dragged: Entry[] = [];
    let marked: Element | undefined;
    function mark(element?: Element): void {
      marked?.removeAttribute('data-drop');
      marked = element;
      marked?.setAttribute('data-drop', '');
    }
    const listeners: Record<string, (event: DragEvent) => void> = {
      dragstart(event) {
        dragged = mayDo('move') ? subjectsAt(event) : [];
        if (dragged.length && event.dataTransfer) event.dataTransfer.effectAllowed = 'all';
      },
      dragover(event) {
        const place = dropPlaceOf(event, dragged);
        mark(place?.element);
        if (!place || !event.dataTransfer) return;
        event.preventDefault();
        event.dataTransfer.dropEffect = 'move';
      },
      drop(event) {
        const place = dropPlaceOf(event, dragged);
        if (!place) return;
        event.preventDefault();
        void moveEntries(dragged, place.folder);
      },
      dragend() {
        dragged = [];
        mark();
      },
      // With Shift, and for a finger's long press, the browser's own menu opens.
      contextmenu(event) {
        const entries = event.shiftKey || isTouchOnly() ? [] : subjectsAt(event);
        if (!toolsFor(entries).length) return;
        event.preventDefault();
        openActions(entries);
      },
    };
    for (const [type, listener] of Object.entries(listeners))
      addEventListener(type, listener as EventListener, { signal: listening.signal });
    return () => listening.abort();
  }, []);
}
