import type { ComponentChild, VNode } from 'preact';
import { entryPath } from '../../../core/links.ts';
import { failureText, remedies } from '../../browsing/explain.ts';
import { sizeText } from '../../browsing/formats.ts';
import { readText } from '../../browsing/read-text.ts';
import { configOf, state } from '../../browsing/state.ts';
import { useFailureNotice } from '../../browsing/use-failure-notice.ts';
import { previewed } from '../../listing/previewed.ts';
import { isInterruption } from '../../source/answers/failure.ts';
import { backend } from '../../source/backend/backend.ts';
import { assetUrl, urlOf } from '../../source/urls.ts';
import { html } from '../../ui/html.ts';
import { t } from '../../ui/messages.ts';
import { useAsync } from '../../ui/use-async.ts';
import { Prose } from '../../viewers/markup/prose.ts';
import { parseDescriptions } from './descriptions.ts';
import { descriptions } from './descriptions-state.ts';
import { keptNote, keyOf, loadNote, MAX_NOTE_BYTES, type NoteSource } from './load-note.ts';
import { SETTINGS } from './settings.ts';
import './notes.lazy.css';

/** The folder's first file of these names, in any letter case. */
function listed(...names: string[]): NoteSource | undefined {
  const { companions } = state.rows;
  const [entry] = names.flatMap((name) =>
    companions.filter((each) => each.name.toLowerCase() === name),
  );
  if (!entry?.size) return undefined;
  return {
    url: urlOf(entryPath(state.path, entry)),
    title: entry.name,
    listed: entry,
  };
}

function configured(value: string | null): NoteSource | undefined {
  if (!value) return undefined;
  const url = /^\S+\.(?:md|txt|html?)$/i.test(value) && assetUrl(value);
  return url ? { url } : { url: urlOf(state.path), text: value };
}

function NoteCard({ source, titled }: { source: NoteSource; titled?: boolean }): ComponentChild {
  const known = keptNote(source);
  const {
    value: note = known,
    error,
    retry,
  } = useAsync(async () => known ?? loadNote(source), [keyOf(source)]);
  const link = html`<a href=${source.url}>${source.title ?? source.url}</a>`;
  if (error)
    return html`<p class="note banner stopped" data-own-keys>
      <span role="alert">${link}: ${failureText(error)}</span>${remedies(error, retry)}
    </p>`;
  if (!note) return null;
  return html`<div class="note ${titled ? 'card' : ''}" data-own-keys>
    ${titled && html`<p class="note-title">${link}</p>`}
    <${Prose} content=${note.content} followsUrl=${!previewed()} />
    ${
      note.isCut &&
      html`<p
      class="note-cut">${t('firstPart', { size: sizeText(MAX_NOTE_BYTES) })} ${link}</p>`
    }
  </div>`;
}

function useDescriptions(source: NoteSource | undefined): void {
  const { error, retry } = useAsync(
    async (signal) => {
      const file =
        source && readText(backend.open(source.url, { name: 'descript.ion' }), MAX_NOTE_BYTES);
      // Always after an `await`, because no drawing may begin inside another.
      const read = await file?.catch((failure: unknown) =>
        isInterruption(failure) ? Promise.reject(failure) : undefined,
      );
      const text = read?.text;
      if (!signal.aborted && (text || descriptions.get()))
        descriptions.set(parseDescriptions(text ?? ''));
    },
    [source && keyOf(source)],
  );
  useFailureNotice(error, retry);
}

function Above(): VNode {
  useDescriptions(listed('descript.ion'));
  const sources = [
    configured(configOf(SETTINGS).header),
    listed('header.md', 'header.html', 'header.txt', 'header'),
  ];
  return html`${sources.map((source) => source && html`<${NoteCard} source=${source} />`)}`;
}

function Below(): VNode {
  const sources = [
    listed('readme.md', 'readme.markdown', 'readme.txt', 'readme'),
    listed('footer.md', 'footer.html', 'footer.txt', 'footer'),
    configured(configOf(SETTINGS).footer),
  ];
  return html`${sources.map(
    (source, at) =>
      source &&
      html`<${NoteCard} source=${source}
    titled=${at === 0} />`,
  )}`;
}

export function Notes({ region }: { region: 'above' | 'below' }): VNode {
  return html`<${region === 'above' ? Above : Below} />`;
}
