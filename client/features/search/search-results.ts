import cross from 'lucide-static/icons/x.svg';
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import type { Matcher } from '../../../core/filter.ts';
import { readableName } from '../../../core/name-bytes.ts';
import { failureText, remedies } from '../../browsing/explain.ts';
import { shownEntry } from '../../browsing/history/entry.ts';
import { restorePlace } from '../../browsing/history/places.ts';
import { relativeUrl } from '../../browsing/neighbours.ts';
import type { Pane } from '../../browsing/pane.ts';
import { leaveLayer } from '../../browsing/router.ts';
import { state } from '../../browsing/state.ts';
import { writeView } from '../../browsing/view.ts';
import {
  entryButtons,
  entryIcon,
  entryLabel,
  linkProps,
  matcherOf,
} from '../../listing/entry-parts.ts';
import { folderOfFound } from '../../listing/folder-of-found.ts';
import { Table } from '../../listing/table.ts';
import { ownOf } from '../../source/listings/found-rows.ts';
import { recovery } from '../../source/requests/request.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { iconButton } from '../../ui/icon.ts';
import { MAX_RESULTS } from './create-search.ts';
import { t } from './messages.ts';
import { type Shown, store } from './searches.ts';
import { wanted } from './wanted.ts';
import './search.lazy.css';

function resultName(pane: Pane, entry: Entry, index: number, matcher?: Matcher): VNode {
  const own = ownOf(entry);
  const linkTo = (below: string): object => ({
    href: state.path + relativeUrl(below) + writeView('', { at: own.name }),
    'data-folder': '',
  });
  return html`
    <a ...${linkProps(entry)} title=${readableName(own.name)}>${entryIcon(own)}${entryLabel(own, matcher)}</a>
    ${folderOfFound(entry, linkTo)}
    ${entryButtons(pane, entry, index)}`;
}

export function closeResults(): void {
  // Where Back closes them, it also brings the folder's own place.
  if (!shownEntry().depth) scrollTo(0, 0);
  leaveLayer('search');
}

/** Runs the search for as long as the calling component is drawn. */
function useRunning(shown: Shown): () => Promise<void> {
  const { search, pane } = shown;
  const run = (): Promise<void> => search.run().then(() => store(shown));
  useLayoutEffect(() => {
    const untouched = new AbortController();
    for (const type of ['wheel', 'keydown', 'pointerdown'])
      addEventListener(type, () => untouched.abort(), { signal: untouched.signal });
    // After a reload, the visitor's place is there only once the results are.
    if (search.phase === 'paused')
      void run().then(() => untouched.signal.aborted || restorePlace());
    return () => {
      untouched.abort();
      search.stop('paused');
      pane.setQuietly({ selected: undefined });
      // What had the focus has gone with the results.
      queueMicrotask(() => {
        if (document.activeElement === document.body)
          document.querySelector('main')?.focus({ preventScroll: true });
      });
    };
  }, []);
  return run;
}

export function SearchResults({ shown }: { shown: Shown }): VNode {
  const { search, pane } = shown;
  const { found, isFull, report } = search;
  const goOn = useRunning(shown);
  const isRunning = search.phase !== 'ended';
  const matcher = matcherOf(wanted());
  const nameOf = (entry: Entry, index: number): VNode => resultName(pane, entry, index, matcher);
  const skipped = report.unreadable.length;
  const isStopped = !isRunning && !isFull && report.owed.length > 0;
  const remarks = [
    t('found', { count: found.length }),
    t('foldersRead', { count: report.folders }),
    skipped && t('foldersSkipped', { count: skipped }),
    report.ownPages.length && t('pagesSkipped', { count: report.ownPages.length }),
    isFull && t('resultLimit', { count: MAX_RESULTS }),
    !isFull &&
      report.unvisited.length &&
      t('folderLimit', { count: state.config.searchMaxFolders }),
    isRunning && recovery.outage() && t('searchWaits'),
  ];

  return html`<div class="card listing results">
    <div class="results-head">
      <h2>${t('searchSubfolders')}: <bdi>${wanted()}</bdi></h2>
      <p role="status" aria-busy=${isRunning}>${remarks.filter(Boolean).join(' · ')}</p>
      ${
        isRunning &&
        html`
        <progress aria-label=${t('searchSubfolders')} />
        ${button(t('cancel'), () => search.stop('ended'))}`
      }
      ${iconButton(cross, t('close'), closeResults)}
    </div>
    ${
      isStopped &&
      html`<p class="banner stopped" role="alert">
      <span>${t('incomplete', { count: report.owed.length })} · ${failureText(report.error)}</span>
      ${remedies(report.error, goOn)}
    </p>`
    }
    ${found.length > 0 && html`<${Table} pane=${pane} nameOf=${nameOf} />`}
    ${
      !found.length &&
      !isRunning &&
      !isStopped &&
      html`<div
      class="message"><h2>${t('noMatch', { filter: wanted() })}</h2></div>`
    }
  </div>`;
}
