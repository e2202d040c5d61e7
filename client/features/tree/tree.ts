import chevron from 'lucide-static/icons/chevron-right.svg';
import folder from 'lucide-static/icons/folder.svg';
import lock from 'lucide-static/icons/folder-lock.svg';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { decodeName, parentPath, segmentsOf } from '../../../core/links.ts';
import { rootPath } from '../../browsing/ancestors.ts';
import { closeDialog, state } from '../../browsing/state.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { type Item, itemsOf, reveal, setOpen } from './branches.ts';
import { t } from './messages.ts';

/** Rows that are drawn beyond each end of the screen. A tree of up to so many is always whole. */
const SPARE_ROWS = 40;

export function Tree(): VNode {
  const ref = useRef<HTMLElement>(null);
  const [version, setVersion] = useState({});
  const [scrolled, setScrolled] = useState(0);
  const redraw = (): void => setVersion({});
  const root = rootPath();
  const items = useMemo(() => itemsOf(root), [root, version]);
  const indexOf = (path: string): number => items.findIndex((item) => item.path === path);
  /** The one row that Tab stops at. It is kept in sight until the visitor scrolls or opens another. */
  const [active, setActive] = useState({ path: state.path, isFollowed: true, wantsFocus: false });

  const rowHeight = ref.current?.querySelector('a')?.offsetHeight || 36;
  const first = Math.max(Math.floor(scrolled / rowHeight) - SPARE_ROWS, 0);
  const end = Math.min(first + 2 * SPARE_ROWS + Math.ceil(innerHeight / rowHeight), items.length);
  const activeAt = Math.max(indexOf(active.path), 0);

  useLayoutEffect(() => {
    reveal(root, redraw);
  }, [state.path, state.listing]);
  useLayoutEffect(
    () => setActive({ path: state.path, isFollowed: true, wantsFocus: false }),
    [state.path],
  );
  useLayoutEffect(() => {
    const box = ref.current;
    const link = box?.querySelector<HTMLElement>('[tabindex="0"]');
    if (!box || !link || !active.isFollowed) return;
    const top = activeAt * link.offsetHeight;
    box.scrollTop = Math.min(
      Math.max(box.scrollTop, top + link.offsetHeight - box.clientHeight),
      top,
    );
    if (active.wantsFocus) link.focus({ preventScroll: true });
    active.wantsFocus = false;
  }, [active, items]);

  function toggle({ path, branch }: Item, isFollowed: boolean): void {
    setActive({ path, isFollowed, wantsFocus: isFollowed });
    setOpen(path, !branch.isOpen, redraw);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const item = items[activeAt] as Item;
    const go = (at: number) => () => {
      const { path } = items[Math.min(Math.max(at, 0), items.length - 1)] as Item;
      setActive({ path, isFollowed: true, wantsFocus: true });
    };
    const isOpen = item.branch.isOpen && !item.isLeaf;
    const [inward, outward] =
      document.dir === 'rtl' ? ['ArrowLeft', 'ArrowRight'] : ['ArrowRight', 'ArrowLeft'];
    const page = Math.floor((ref.current?.clientHeight ?? 0) / rowHeight);
    const actions: Record<string, () => unknown> = {
      ArrowDown: go(activeAt + 1),
      ArrowUp: go(activeAt - 1),
      PageDown: go(activeAt + page),
      PageUp: go(activeAt - page),
      Home: go(0),
      End: go(items.length),
      [inward]: item.isLeaf ? go(activeAt) : isOpen ? go(activeAt + 1) : () => toggle(item, true),
      [outward]: isOpen ? () => toggle(item, true) : go(indexOf(parentPath(item.path))),
    };
    const action = !event.altKey && !event.ctrlKey && !event.metaKey && actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  function row(at: number): VNode {
    const item = items[at] as Item;
    const { path, level, position, siblings, branch, isLeaf } = item;
    const isHere = path === state.path;
    const name = segmentsOf(path).at(-1);
    const onClick = (event: Event): void => {
      const isOnArrow = (event.target as Element).closest('.twist') && !isLeaf;
      if (isOnArrow || isHere) event.preventDefault();
      if (isOnArrow) toggle(item, false);
      else if (isHere) closeDialog();
    };
    return html`<a key=${path} role="treeitem" href=${path} data-folder onClick=${onClick}
      onFocus=${() => path !== active.path && setActive({ path, isFollowed: false, wantsFocus: false })}
      tabindex=${at === activeAt ? 0 : -1} style=${{ '--at': at, '--level': level - 1 }}
      aria-level=${level} aria-posinset=${position} aria-setsize=${siblings} aria-selected=${isHere}
      aria-expanded=${isLeaf ? undefined : Boolean(branch.isOpen)} aria-busy=${branch.isLoading}>
      <span class="twist">${!isLeaf && icon(chevron, 'mirrored')}</span>
      ${branch.isLocked ? icon(lock) : icon(folder, 'kind-folder')}
      <bdi>${name ? drawName(decodeName(name)) : t('home')}</bdi>
    </a>`;
  }

  // The active row is always drawn, so that it keeps the focus.
  const drawn = new Set([
    activeAt,
    ...Array.from({ length: Math.max(end - first, 0) }, (_, step) => first + step),
  ]);
  return html`<div class="tree" ref=${ref} data-own-keys onScroll=${() => setScrolled(ref.current?.scrollTop ?? 0)}
    onWheel=${() => Object.assign(active, { isFollowed: false })}>
    <div role="tree" aria-label=${t('tree')} style=${{ '--count': items.length }} onKeyDown=${onKeyDown}>
      ${[...drawn].sort((a, b) => a - b).map(row)}
    </div>
  </div>`;
}
