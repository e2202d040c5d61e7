import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import { kindOf } from '../../../core/file-kinds.ts';
import type { Matcher } from '../../../core/filter.ts';
import { positions, SORT_KEYS } from '../../../core/order.ts';
import { isPlainClick } from '../../browsing/clicks.ts';
import { sizeText } from '../../browsing/formats.ts';
import { folderPane } from '../../browsing/pane.ts';
import { state } from '../../browsing/state.ts';
import {
  descriptionOf,
  entryBadges,
  entryButtons,
  entryLabel,
  linkProps,
  matcherOf,
  measureOf,
  rowControls,
  rowProps,
} from '../../listing/entry-parts.ts';
import { parentLink } from '../../listing/folder-table.ts';
import { filesText } from '../../listing/row.ts';
import { RowWindow, type WindowView } from '../../listing/row-window.ts';
import { offered } from '../../listing/slots.ts';
import { sortButton } from '../../listing/table.ts';
import type { Rows } from '../../source/listings/rows.ts';
import { html } from '../../ui/html.ts';
import { t } from './messages.ts';
import { Thumbnail } from './thumbnail.ts';
import './grid.lazy.css';
import './dense.lazy.css';

const EXTENSION = /(?:\.tar)?\.\w{1,8}$/;

const isVisual = ({ name, type }: Entry): boolean =>
  type === 'file' && ['image', 'video'].includes(kindOf(name) ?? '');

/** Whether most of the first files are pictures. */
function isOfPictures(rows: Rows): boolean {
  const files = positions(Math.min(rows.length, 200))
    .flatMap((at) => rows.at(at) ?? [])
    .filter(({ type }) => type === 'file');
  return files.filter(({ name }) => kindOf(name) === 'image').length > files.length / 2;
}

function Tile({
  entry,
  index,
  matcher,
}: {
  entry: Entry;
  index: number;
  matcher?: Matcher;
}): VNode {
  // In a gallery a click on a picture or video is expected to enlarge it. Other files open as in the list.
  const onClick = (event: MouseEvent): void => {
    const viewing = offered('entryAction').find(({ name }) => name === 'view');
    if (!isPlainClick(event) || !viewing?.fits(entry) || !isVisual(entry)) return;
    event.preventDefault();
    viewing.run(entry);
  };
  const measured = measureOf(entry);
  const bytes = entry.size ?? measured?.bytes;
  const size =
    bytes === undefined ? '' : (measured?.complete === false ? '≥ ' : '') + sizeText(bytes);
  const detail =
    descriptionOf(entry) ??
    (measured ? `${size} · ${filesText({ ...measured, complete: true })}` : size);
  return html`<li class=${isVisual(entry) ? 'visual' : undefined} aria-posinset=${index + 1}
    aria-setsize=${state.rows.length} ...${rowProps(folderPane, entry, index)}>
    ${rowControls(folderPane, entry, index)}
    <a ...${linkProps(entry)}
      onClick=${onClick}><${Thumbnail} key="${entry.mtime} ${entry.size}" entry=${entry} />${entryLabel(entry, matcher, EXTENSION)}</a>
    <span class="tile-detail"><bdi>${detail}</bdi>${entryBadges(entry)}${entryButtons(folderPane, entry, index)}</span>
  </li>`;
}

export function Grid(): VNode {
  const { rows, view, path, selected } = state;
  // A filter does not change the look of the folder.
  const isDense = useMemo(() => isOfPictures(rows), [state.listing]);
  const matcher = matcherOf(view.filter);
  const tile = (index: number): VNode => {
    const entry = rows.at(index);
    if (!entry) return html`<li key=${index} aria-hidden="true" />`;
    return html`<${Tile} key=${path + entry.name} ...${{ entry, index, matcher }} />`;
  };
  const tiles = (indexes: number[], container: WindowView): VNode =>
    html`<ul ...${container} class="grid ${container.class} ${isDense ? 'dense' : ''} ${selected ? 'selecting' : ''}"
      aria-label=${t('entries')}>${indexes.map(tile)}</ul>`;

  return html`
    <div class="grid-head">${parentLink()}<span
      class="grid-sort">${SORT_KEYS.map((key) => sortButton(folderPane, key))}</span></div>
    <${RowWindow} key=${isDense} pane=${folderPane} draw=${tiles} />`;
}
