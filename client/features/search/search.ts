import cross from 'lucide-static/icons/x.svg';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import { compileFilter, type Matcher } from '../../../core/filter.ts';
import { decodeName } from '../../../core/links.ts';
import { arrangementOf } from '../../browsing/arrangement.ts';
import { failureText, remedies } from '../../browsing/explain.ts';
import { leaveLayer } from '../../browsing/router.ts';
import { state } from '../../browsing/state.ts';
import {
  entryButtons,
  entryIcon,
  entryLabel,
  linkProps,
  rowControls,
  rowProps,
} from '../../listing/entry-parts.ts';
import { dateCell, sizeCell, typeCell } from '../../listing/row.ts';
import { columnWidths, tableHead } from '../../listing/table.ts';
import { recovery } from '../../source/requests/request.ts';
import { button } from '../../ui/button.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';
import { iconButton } from '../../ui/icon.ts';
import { arrangeHits } from './arrange-hits.ts';
import { t } from './messages.ts';
import { useLentRows } from './use-lent-rows.ts';
import { type Hit, MAX_RESULTS, useSearch } from './use-search.ts';
import { wanted } from './wanted.ts';
import './search.lazy.css';

/** `row` is the hit's entry under its path. */
function hitRow({ folder, entry }: Hit, row: Entry, index: number, matcher: Matcher): VNode {
  const below = decodeName(folder.slice(state.path.length));
  return html`<tr key=${row.name} ...${rowProps(row, index)}>
    <td class="name">
      ${rowControls(row, index)}
      <a ...${linkProps(entry, folder)}>${entryIcon(entry)}${entryLabel(entry, matcher)}</a>
      ${
        below &&
        html`<span class="description"><a dir="ltr"
        href=${folder} data-folder>${drawName(below)}</a></span>`
      }
      ${entryButtons(row, index)}
    </td>
    ${typeCell(entry)}${sizeCell(entry)}${dateCell(entry)}
  </tr>`;
}

export function Search(): VNode {
  const matcher = useMemo(() => compileFilter(wanted()), []);
  const { hits: found, isFull, report, isRunning, cancel, goOn } = useSearch(matcher);
  const { config, view } = state;
  const hits = useMemo(
    () => arrangeHits(found, arrangementOf(config, view)),
    [found.length, view.sort, view.order],
  );
  const rows = useLentRows(hits);
  const skipped = report.unreadable.length;
  const isStopped = !isRunning && !isFull && report.owed.length > 0;
  const remarks = [
    t('found', { count: hits.length }),
    t('foldersRead', { count: report.folders }),
    skipped && t('foldersSkipped', { count: skipped }),
    report.ownPages.length && t('pagesSkipped', { count: report.ownPages.length }),
    isFull && t('resultLimit', { count: MAX_RESULTS }),
    !isFull &&
      report.unvisited.length &&
      t('folderLimit', { count: state.config.searchMaxFolders }),
    isRunning && recovery.outage() && t('searchWaits'),
  ];

  return html`<div class="card listing results ${state.selected ? 'selecting' : ''}">
    <div class="results-head">
      <h2>${t('searchSubfolders')}: <bdi>${wanted()}</bdi></h2>
      <p role="status" aria-busy=${isRunning}>${remarks.filter(Boolean).join(' · ')}</p>
      ${
        isRunning &&
        html`
        <progress aria-label=${t('searchSubfolders')} />
        ${button(t('cancel'), cancel)}`
      }
      ${iconButton(cross, t('close'), () => leaveLayer('search'))}
    </div>
    ${
      isStopped &&
      html`<p class="banner stopped" role="alert">
      <span>${t('incomplete', { count: report.owed.length })} · ${failureText(report.error)}</span>
      ${remedies(report.error, goOn)}
    </p>`
    }
    ${
      hits.length > 0 &&
      html`<table class="table" style=${columnWidths()} aria-label=${t('entries')}>
      ${tableHead()}
      <tbody>${hits.map((hit, at) => hitRow(hit, rows.at(at) as Entry, at, matcher))}</tbody>
    </table>`
    }
    ${
      !hits.length &&
      !isRunning &&
      !isStopped &&
      html`<div
      class="message"><h2>${t('noMatch', { filter: wanted() })}</h2></div>`
    }
  </div>`;
}
