import type { VNode } from 'preact';
import { type Entry, extensionOf, isFolder } from '../../core/entry.ts';
import type { Matcher } from '../../core/filter.ts';
import { parseHttpDate } from '../../core/http-date.ts';
import { dateText, exactDateText, exactSizeText, sizeText } from '../browsing/formats.ts';
import { preferences } from '../browsing/preferences.ts';
import { state } from '../browsing/state.ts';
import { t } from '../languages/translate.ts';
import { html } from '../ui/html.ts';
import {
  descriptionOf,
  entryBadges,
  entryButtons,
  entryIcon,
  entryLabel,
  linkProps,
  measureOf,
  rowControls,
  rowProps,
} from './entry-parts.ts';
import type { Measure } from './feature.ts';

export const showsType = (): boolean =>
  Boolean(preferences.showType ?? state.config.showType) || state.view.sort === 'type';

export function typeCell(entry: Entry): VNode | false {
  const type = isFolder(entry) ? t('folder') : extensionOf(entry.name).toUpperCase();
  return showsType() && html`<td class="type">${type}</td>`;
}

export function sizeCell(entry: Entry, measured?: Measure): VNode {
  const bytes = entry.size ?? measured?.bytes;
  if (bytes === undefined) return html`<td class="size no-size">—</td>`;
  const about = entry.isRounded ? '≈ ' : '';
  return html`<td class="size" title=${about + exactSizeText(bytes)}>
    <bdi dir="ltr">${measured?.complete === false ? '≥ ' : about}${sizeText(bytes)}</bdi>
  </td>`;
}

export function dateCell(entry: Entry): VNode {
  if (!entry.mtime) return html`<td class="mtime">—</td>`;
  const time = parseHttpDate(entry.mtime);
  const explain = (event: Event): void => {
    (event.target as HTMLElement).title = exactDateText(time);
  };
  return html`<td class="mtime">
    <time dir="auto" datetime=${new Date(time).toISOString()}
      onPointerEnter=${explain}>${dateText(time)}</time>
  </td>`;
}

interface Props {
  entry: Entry;
  index: number;
  rowIndex: number;
  matcher?: Matcher;
}

export function Row({ entry, index, rowIndex, matcher }: Props): VNode {
  const description = descriptionOf(entry);
  return html`<tr aria-rowindex=${rowIndex} ...${rowProps(entry, index)}>
    <td class="name">
      ${rowControls(entry, index)}
      <a ...${linkProps(entry)}>${entryIcon(entry)}${entryLabel(entry, matcher)}</a>
      ${entryBadges(entry)}
      ${
        description &&
        html`<span class="description" dir="auto"
        title=${description}>${description}</span>`
      }
      ${entryButtons(entry, index)}
    </td>
    ${typeCell(entry)}
    ${sizeCell(entry, measureOf(entry))}
    ${dateCell(entry)}
  </tr>`;
}
