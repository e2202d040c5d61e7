import type { VNode } from 'preact';
import type { Entry } from '../../../core/entry.ts';
import { compileFilter, type Matcher } from '../../../core/filter.ts';
import { SORT_KEYS } from '../../../core/order.ts';
import { sizeText } from '../../browsing/formats.ts';
import { isPlainClick } from '../../browsing/router.ts';
import { state } from '../../browsing/state.ts';
import {
  descriptionOf,
  entryBadges,
  entryButtons,
  entryLabel,
  linkProps,
  measureOf,
  rowControls,
  rowProps,
} from '../../listing/entry-parts.ts';
import { RowWindow, type WindowView } from '../../listing/row-window.ts';
import { offered } from '../../listing/slots.ts';
import { parentLink, sortButton } from '../../listing/table.ts';
import { kindOf } from '../../ui/file-types.ts';
import { html } from '../../ui/html.ts';
import { t } from './messages.ts';
import { Thumbnail } from './thumbnail.ts';
import './grid.lazy.css';

const EXTENSION = /(?:\.tar)?\.\w{1,8}$/;

function Tile({
  entry,
  index,
  matcher,
}: {
  entry: Entry;
  index: number;
  matcher?: Matcher;
}): VNode {
  // In a gallery a click on a picture is expected to enlarge it. Other files open as in the list.
  const onClick = (event: MouseEvent): void => {
    const viewing = offered('entryAction').find(({ name }) => name === 'view');
    if (!isPlainClick(event) || !viewing?.fits(entry) || kindOf(entry.name) !== 'image') return;
    event.preventDefault();
    viewing.run(entry);
  };
  const bytes = entry.size ?? measureOf(entry)?.bytes;
  const detail = descriptionOf(entry) ?? (bytes === undefined ? '' : sizeText(bytes));
  return html`<li aria-posinset=${index + 1}
    aria-setsize=${state.rows.length} ...${rowProps(entry, index)}>
    ${rowControls(entry, index)}
    <a ...${linkProps(entry)}
      onClick=${onClick}><${Thumbnail} entry=${entry} />${entryLabel(entry, matcher, EXTENSION)}</a>
    <span class="tile-detail"><bdi>${detail}</bdi>${entryBadges(entry)}${entryButtons(entry, index)}</span>
  </li>`;
}

export default function Grid(): VNode {
  const { rows, view, path } = state;
  const matcher = view.filter ? compileFilter(view.filter) : undefined;
  const tile = (index: number): VNode => {
    const entry = rows.at(index);
    if (!entry) return html`<li key=${index} aria-hidden="true" />`;
    return html`<${Tile} key=${path + entry.name} ...${{ entry, index, matcher }} />`;
  };
  const tiles = (indexes: number[], container: WindowView): VNode =>
    html`<ul ...${container} class="grid ${container.class}"
      aria-label=${t('entries')}>${indexes.map(tile)}</ul>`;

  return html`
    <div class="grid-head">${parentLink()}<span
      class="grid-sort">${SORT_KEYS.map(sortButton)}</span></div>
    <${RowWindow} rows=${rows} draw=${tiles} />`;
}
