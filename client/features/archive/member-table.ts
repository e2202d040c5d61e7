// A folder of an archive, with the listing's rows, sort and keys.
import arrow from 'lucide-static/icons/arrow-up.svg';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { compileFilter } from '../../../core/filter.ts';
import { positions, type SortKey } from '../../../core/order.ts';
import type { View } from '../../browsing/view.ts';
import { entryIcon, entryLabel } from '../../listing/entry-parts.ts';
import type { Inside } from '../../listing/feature.ts';
import { heightOf } from '../../listing/list-height.ts';
import { dateCell, sizeCell } from '../../listing/row.ts';
import { isWindowed } from '../../listing/row-window.ts';
import { columnWidths, sortedBy } from '../../listing/table.ts';
import { scrollFor, windowAt } from '../../listing/window-geometry.ts';
import type { Member } from '../../source/archives/member.ts';
import type { Rows } from '../../source/listings/rows.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { memberLink } from './member-link.ts';
import { t } from './messages.ts';

export type Choices = Pick<View, 'sort' | 'order' | 'filter'>;

interface Props {
  rows: Rows;
  /** The open folder. The hits of a search may lie below it. */
  folder: string;
  inside: Inside;
  choices: Choices;
  choose(sorting: Omit<Choices, 'filter'>): void;
  /** The row to start on. */
  cameFrom?: string;
}

function header(key: SortKey, { choices, choose }: Props): VNode {
  const order = choices.sort === key ? choices.order : '';
  return html`<th scope="col" class=${key} aria-sort=${order ? `${order}ending` : 'none'}>
    <button type="button" class="sort ${order}" onClick=${() => choose(sortedBy(key, choices))}>
      ${t(key)}${icon(arrow)}
    </button>
  </th>`;
}

function row(index: number, { rows, folder, inside, choices: { filter } }: Props): VNode {
  const member = rows.at(index) as Member;
  const { path, name, target, type } = member;
  const label = entryLabel(member, filter ? compileFilter(filter) : undefined, undefined, name);
  const link = type === 'other' ? { tabindex: -1 } : memberLink(inside, path, name);
  const below = path.slice(folder.length, path.lastIndexOf(name));
  return html`<tr key=${path} data-member=${index} aria-rowindex=${index + 2}>
    <td class="name">
      <a ...${link}>${entryIcon(member)}${label}</a>
      ${below && html`<span class="description" dir="ltr">${drawName(below)}</span>`}
      ${target && html`<span class="description" dir="ltr">→ ${drawName(target)}</span>`}
    </td>
    ${sizeCell(member)}${dateCell(member)}
  </tr>`;
}

export function MemberTable(props: Props): VNode {
  const { rows, cameFrom, choices } = props;
  const scroller = useRef<HTMLElement>(null);
  const body = useRef<HTMLElement>(null);
  /** The row that gets the focus once it is drawn. */
  const wanted = useRef<number>();
  const [, redraw] = useState({});

  const lineHeight =
    (body.current && Number.parseFloat(getComputedStyle(body.current).gridAutoRows)) || 40;
  const geometry = { lines: rows.length, lineHeight, viewport: innerHeight };
  const windowed = isWindowed(rows);
  const { first, end, top } = windowed
    ? windowAt(geometry, scroller.current?.scrollTop ?? 0)
    : { first: 0, end: rows.length, top: 0 };
  const linkAt = (index: number) =>
    body.current?.querySelector<HTMLElement>(`[data-member="${index}"] a`);

  function focusRow(index: number): void {
    wanted.current = Math.max(Math.min(index, rows.length - 1), 0);
    if (!linkAt(wanted.current))
      scroller.current?.scrollTo(
        0,
        scrollFor(geometry, wanted.current * lineHeight - innerHeight / 3),
      );
    redraw({});
  }

  useLayoutEffect(() => {
    scroller.current?.scrollTo(0, 0);
    redraw({});
  }, [choices, windowed]);
  useLayoutEffect(() => {
    if (!document.activeElement?.matches('input')) scroller.current?.focus();
    // After the first draw, which tells the height of a row.
    if (cameFrom)
      queueMicrotask(() =>
        scroller.current?.dispatchEvent(
          new CustomEvent('focusrow', { detail: rows.indexOf(cameFrom) }),
        ),
      );
  }, []);
  useLayoutEffect(() => {
    const link = wanted.current !== undefined && linkAt(wanted.current);
    if (!link) return;
    wanted.current = undefined;
    link.scrollIntoView({ block: 'nearest' });
    link.focus({ preventScroll: true });
  });

  function onKeyDown(event: KeyboardEvent): void {
    const target = event.target as HTMLElement;
    const at = Number(target.closest<HTMLElement>('[data-member]')?.dataset.member ?? -1);
    const page = Math.floor((scroller.current?.clientHeight ?? 0) / lineHeight) - 1;
    const moves: Record<string, number> = {
      ArrowDown: at + 1,
      ArrowUp: at - 1,
      PageDown: at + page,
      PageUp: at - page,
      Home: 0,
      End: rows.length,
    };
    const to = moves[event.key];
    if (event.altKey || (to === undefined && !(event.key === ' ' && at >= 0))) return;
    event.preventDefault();
    if (to === undefined) target.click();
    else focusRow(to);
  }

  return html`<div class="scroller members" tabindex="-1" ref=${scroller} onKeyDown=${onKeyDown}
    onScroll=${() => windowed && redraw({})} onfocusrow=${(event: CustomEvent) => focusRow(event.detail)}>
    <table class="table" style=${columnWidths()} aria-label=${t('entries')} aria-rowcount=${rows.length + 1}>
      <thead><tr aria-rowindex="1">${(['name', 'size', 'mtime'] as const).map((key) => header(key, props))}</tr></thead>
      <tbody ref=${body} class=${windowed ? 'windowed' : ''}
        style=${windowed ? { height: `${heightOf(geometry)}px`, paddingTop: `${top}px` } : {}}>
        ${positions(Math.max(end - first, 0)).map((step) => row(first + step, props))}
      </tbody>
    </table>
  </div>`;
}
