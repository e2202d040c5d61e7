import cross from 'lucide-static/icons/x.svg';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import { compileFilter, type Matcher } from '../../../core/filter.ts';
import { decodeName } from '../../../core/links.ts';
import { leaveOverlay } from '../../browsing/leave-overlay.ts';
import { state } from '../../browsing/state.ts';
import { entryIcon, entryLabel, linkProps } from '../../listing/entry-parts.ts';
import { dateCell, sizeCell } from '../../listing/row.ts';
import { columnWidths } from '../../listing/table.ts';
import { button } from '../../ui/button.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';
import { iconButton } from '../../ui/icon.ts';
import { t } from './messages.ts';
import { type Hit, MAX_RESULTS, useSearch } from './use-search.ts';
import { wanted } from './wanted.ts';
import './search.lazy.css';

function hitRow({ folder, entry }: Hit, matcher: Matcher): VNode {
  const below = decodeName(folder.slice(state.path.length));
  return html`<tr>
    <td class="name">
      <a ...${linkProps(entry, folder)}>${entryIcon(entry)}${entryLabel(entry, matcher)}</a>
      ${
        below &&
        html`<span class="description"><a dir="ltr"
        href=${folder} data-folder>${drawName(below)}</a></span>`
      }
    </td>
    ${sizeCell(entry)}${dateCell(entry)}
  </tr>`;
}

/** Up and down move between the results, and down from the filter into them. */
function moveFocus(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step || event.altKey || document.querySelector('dialog[open]')) return;
  const links = [...document.querySelectorAll<HTMLElement>('.results [data-entry]')];
  links[links.indexOf(document.activeElement as HTMLElement) + step]?.focus();
  event.preventDefault();
}

export default function Search(): VNode {
  const matcher = useMemo(() => compileFilter(wanted()), []);
  const { hits, isFull, report, phase, cancel } = useSearch(matcher);
  useLayoutEffect(() => {
    addEventListener('keydown', moveFocus);
    return () => removeEventListener('keydown', moveFocus);
  }, []);
  const skipped = report?.unreadable.length ?? 0;
  const remarks = [
    t('found', { count: hits.length }),
    t('foldersRead', { count: report?.folders ?? 0 }),
    skipped && t('foldersSkipped', { count: skipped }),
    report?.ownPages.length && t('pagesSkipped', { count: report.ownPages.length }),
    isFull && t('resultLimit', { count: MAX_RESULTS }),
    !isFull &&
      report?.unvisited.length &&
      t('folderLimit', { count: state.config.searchMaxFolders }),
    phase === 'cancelled' && t('cancelled'),
    phase === 'failed' && t('loadFailed'),
  ];

  return html`<div class="card results">
    <div class="results-head">
      <h2>${t('searchSubfolders')}: <bdi>${wanted()}</bdi></h2>
      <p role="status" aria-busy=${phase === 'running'}>${remarks.filter(Boolean).join(' · ')}</p>
      ${
        phase === 'running' &&
        html`
        <progress aria-label=${t('searchSubfolders')} />
        ${button(t('cancel'), cancel)}`
      }
      ${iconButton(cross, t('close'), () => leaveOverlay('search'))}
    </div>
    ${
      hits.length > 0 &&
      html`<table class="table" style=${columnWidths()} aria-label=${t('entries')}>
      <tbody>${hits.map((hit) => hitRow(hit, matcher))}</tbody>
    </table>`
    }
    ${
      !hits.length &&
      phase === 'done' &&
      html`<div
      class="message"><h2>${t('noMatch', { filter: wanted() })}</h2></div>`
    }
  </div>`;
}
