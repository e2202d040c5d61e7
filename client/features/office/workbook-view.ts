import type { ComponentChild, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { state } from '../../browsing/state.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { savesData } from '../../source/requests/saves-data.ts';
import { html } from '../../ui/html.ts';
import { CannotShow } from '../../viewers/cannot-show.ts';
import { FRESH_TABLE, noteInUrl } from '../../viewers/preview-url.ts';
import { TableView, useSession } from '../../viewers/table/table.ts';
import type { Tab } from './excel/workbook.ts';
import { t, wordsForWorker } from './messages.ts';

const MAX_TABS = 1000;

function Tabs({
  all,
  chosen,
  choose,
}: {
  all: Tab[];
  chosen: string;
  choose(name: string): void;
}): VNode {
  const list = useRef<HTMLElement>(null);
  const names = all.map(({ name }) => name);
  const current = Math.max(names.indexOf(chosen), 0);
  function onKeyDown(event: KeyboardEvent): void {
    const forward = document.dir === 'rtl' ? -1 : 1;
    const to = { ArrowLeft: current - forward, ArrowRight: current + forward, Home: 0, End: -1 }[
      event.key
    ];
    if (to === undefined) return;
    event.preventDefault();
    choose(names.at(to % names.length) as string);
  }
  // The tabs are drawn anew with each sheet, and the keyboard stays on them.
  useLayoutEffect(() => {
    if (chosen) list.current?.querySelector<HTMLElement>('[aria-selected=true]')?.focus();
  }, []);
  return html`<div class="sheet-tabs" role="tablist" aria-label=${t('sheets')} ref=${list} onKeyDown=${onKeyDown}>
    ${all.slice(0, MAX_TABS).map(
      (
        { name, isHidden },
        at,
      ) => html`<button type="button" role="tab" aria-selected=${at === current}
        tabindex=${at === current ? 0 : -1} onClick=${() => at === current || choose(name)}><bdi>${isHidden ? t('hiddenSheet', { name }) : name}</bdi></button>`,
    )}
  </div>`;
}

export function Workbook({
  source,
  choice,
}: {
  source: ByteSource;
  choice: ComponentChild;
}): VNode {
  const [chosen, setChosen] = useState(state.view.query.get('sheet') ?? '');
  const [all, setAll] = useState<Tab[]>([]);
  const session = useSession(
    'xlsx',
    async (opening, lifetime) => {
      await opening.open(opening.lend(source, lifetime), chosen, wordsForWorker(), setAll);
      if (!savesData()) void opening.cover();
    },
    [source, chosen],
  );
  function choose(sheet: string): void {
    noteInUrl({ sheet, ...FRESH_TABLE });
    setChosen(sheet);
  }
  if (session.error && !session.shape)
    return html`<${CannotShow} source=${source} error=${session.error}>${choice}<//>`;
  if (!session.shape) return html`<progress aria-label=${source.name} />`;
  const isMissing = chosen && !all.some(({ name }) => name === chosen);
  const tabs = html`<${Tabs} ...${{ all, chosen, choose }} />
    ${isMissing && html`<span class="count problem" role="alert">${t('noSuchSheet', { name: chosen })}</span>`}`;
  return html`<${TableView} key=${chosen} ...${{ source, session, tabs }} controls=${choice} />`;
}
