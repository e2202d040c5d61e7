import type { ComponentChild, VNode } from 'preact';
import { type Entry, extensionOf, isFolder } from '../../core/entry.ts';
import { parseHttpDate } from '../../core/http-date.ts';
import { dateText, exactDateText, exactSizeText, sizeText } from '../browsing/formats.ts';
import type { Pane } from '../browsing/pane.ts';
import { preferences } from '../browsing/preferences.ts';
import { state } from '../browsing/state.ts';
import { t } from '../languages/translate.ts';
import { html } from '../ui/html.ts';
import { rowControls, rowProps } from './entry-parts.ts';
import type { Measure } from './feature.ts';

export const showsType = ({ state: { view } }: Pane): boolean =>
  Boolean(preferences.showType ?? state.config.showType) || view.sort === 'type';

function typeCell(entry: Entry): VNode {
  const own = entry.name.slice(entry.name.lastIndexOf('/') + 1);
  return html`<td class="type">${isFolder(entry) ? t('folder') : extensionOf(own).toUpperCase()}</td>`;
}

export const filesText = ({ files, complete }: Measure): string =>
  (complete ? '' : '≥ ') + t('files', { count: files });

function sizeCell(entry: Entry, measured?: Measure): VNode {
  const bytes = entry.size ?? measured?.bytes;
  if (bytes === undefined) return html`<td class="size no-size">—</td>`;
  const about = entry.isRounded ? '≈ ' : '';
  return html`<td class="size" title=${about + exactSizeText(bytes)}>
    <bdi dir="ltr">${measured?.complete === false ? '≥ ' : about}${sizeText(bytes)}</bdi>
  </td>`;
}

function dateCell(entry: Entry): VNode {
  if (!entry.mtime) return html`<td class="mtime">—</td>`;
  const time = parseHttpDate(entry.mtime);
  return html`<td class="mtime">
    <time dir="auto" datetime=${new Date(time).toISOString()}>${dateText(time)}</time>
  </td>`;
}

/** For the element around the rows. Formatting each exact date in advance would slow the first draw. */
export function explainDate({ target }: Event): void {
  if (target instanceof HTMLTimeElement) target.title = exactDateText(Date.parse(target.dateTime));
}

/** How the rows of one kind of pane look. */
export interface RowLook {
  pane: Pane;
  /** The entry's link, and what stands beside it. */
  nameOf(entry: Entry, index: number): ComponentChild;
  measureOf?(entry: Entry): Measure | undefined;
}

export function drawRow(look: RowLook, entry: Entry, index: number, rowIndex: number): VNode {
  const { pane } = look;
  const measured = look.measureOf?.(entry);
  return html`<tr key="/${entry.name}" aria-rowindex=${rowIndex} ...${rowProps(pane, entry, index)}>
    <td class="name">${rowControls(pane, entry, index)}${look.nameOf(entry, index)}${measured && html`<span class="file-count">${filesText(measured)}</span>`}</td>
    ${showsType(pane) && typeCell(entry)}
    ${sizeCell(entry, measured)}
    ${dateCell(entry)}
  </tr>`;
}
