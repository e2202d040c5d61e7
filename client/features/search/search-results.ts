import cross from 'lucide-static/icons/x.svg';
import type { ComponentChild, VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import { type Matcher, meantBy } from '../../../core/filter.ts';
import { readableName } from '../../../core/name-bytes.ts';
import { compileSearch } from '../../../core/search.ts';
import { failureText, remedies } from '../../browsing/explain.ts';
import { shownEntry } from '../../browsing/history/entry.ts';
import { restorePlace } from '../../browsing/history/places.ts';
import { indexAge } from '../../browsing/index-age.ts';
import { relativeUrl } from '../../browsing/neighbours.ts';
import type { Pane } from '../../browsing/pane.ts';
import { leaveLayer } from '../../browsing/router.ts';
import { state } from '../../browsing/state.ts';
import { writeView } from '../../browsing/view.ts';
import { entryButtons, entryIcon, entryLabel, linkProps } from '../../listing/entry-parts.ts';
import { folderOfFound } from '../../listing/folder-of-found.ts';
import { Table } from '../../listing/table.ts';
import { ownOf } from '../../source/listings/found-rows.ts';
import { recovery } from '../../source/requests/request.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { iconButton } from '../../ui/icon.ts';
import { MAX_RESULTS } from './collectors.ts';
import type { Search } from './create-search.ts';
import { t } from './messages.ts';
import { type Shown, searchAgain, store } from './searches.ts';
import { keepToFolder } from './typing.ts';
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
  keepToFolder();
  leaveLayer(...(wanted() ? ['search'] : ['recent', 'recentSort', 'recentOrder']));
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
      void run().then(() => untouched.signal.aborted || shown.typedAfter || restorePlace());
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

function remarksOn({ found, isFull, report, phase }: Search): ComponentChild[] {
  const { indexed } = report;
  // An index counts its folders before they have been searched.
  const isCounted = !indexed || (phase === 'ended' && !isFull && !report.owed.length);
  const skipped = report.unreadable.length + (isCounted ? (indexed?.closed ?? 0) : 0);
  const pages = report.ownPages.length + (isCounted ? (indexed?.pages ?? 0) : 0);
  return [
    t(wanted() ? 'found' : 'newestFiles', { count: found.length }),
    isCounted && t('foldersRead', { count: report.folders }),
    indexed && indexAge(indexed.time),
    skipped && t('foldersSkipped', { count: skipped }),
    pages && t('pagesSkipped', { count: pages }),
    isFull && t('resultLimit', { count: MAX_RESULTS }),
    !isFull &&
      report.unvisited.length &&
      t('folderLimit', { count: state.config.searchMaxFolders }),
    report.isIndexUnused && t('indexUnused'),
    phase !== 'ended' && recovery.outage() && t('searchWaits'),
  ]
    .filter(Boolean)
    .flatMap((remark, at) => (at ? [' · ', remark] : [remark]));
}

function ResultsHead({ shown }: { shown: Shown }): VNode {
  const { search, typedAfter, signsIn } = shown;
  const isRunning = search.phase !== 'ended';
  const title = t(wanted() ? 'searchSubfolders' : 'recent');
  return html`<div class="results-head">
    <h2>${title}${wanted() && html`: <bdi>${wanted()}</bdi>`}</h2>
    <p role="status" aria-busy=${isRunning}>${remarksOn(search)}</p>
    ${isRunning && html`<progress aria-label=${title} />`}
    ${isRunning && !typedAfter && button(t('cancel'), () => search.stop('ended'))}
    ${!isRunning && search.report.locked > 0 && !signsIn && button(t('signIn'), () => searchAgain(true))}
    ${typedAfter && button(t('thisFolderOnly'), closeResults, undefined, 'folder-only')}
    ${iconButton(cross, t('close'), closeResults)}
  </div>`;
}

export function SearchResults({ shown }: { shown: Shown }): VNode {
  const { search, pane } = shown;
  const { isFull, report } = search;
  const goOn = useRunning(shown);
  const isRunning = search.phase !== 'ended';
  const filter = wanted() || meantBy(state.view.filter);
  const matcher = filter ? compileSearch(filter) : undefined;
  const nameOf = (entry: Entry, index: number): VNode => resultName(pane, entry, index, matcher);
  const isStopped = !isRunning && !isFull && report.owed.length > 0;
  const hasRows = pane.state.rows.length > 0;

  return html`<div class="card listing results">
    <${ResultsHead} shown=${shown} />
    ${
      isStopped &&
      html`<p class="banner stopped" role="alert">
      <span>${t('incomplete', { count: report.owed.length })} · ${failureText(report.error)}</span>
      ${remedies(report.error, goOn)}
    </p>`
    }
    ${hasRows && html`<${Table} pane=${pane} nameOf=${nameOf} />`}
    ${
      !hasRows &&
      !isRunning &&
      !isStopped &&
      html`<div class="message"><h2>${filter ? t('noMatch', { filter }) : t('noFiles')}</h2></div>`
    }
  </div>`;
}
