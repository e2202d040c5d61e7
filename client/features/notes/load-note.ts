import { extensionOf } from '../../../core/entry.ts';
import { readText } from '../../browsing/read-text.ts';
import type { Listed } from '../../source/answers/version.ts';
import { backend } from '../../source/backend/backend.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { plainInstead, plainProse } from '../../viewers/markup/plain-prose.ts';

export const MAX_NOTE_BYTES = 256 * 1024;
const MAX_KEPT = 12;

/** A note to show: a file at `url`, or the config's own `text`, whose links start at `url`. */
export interface NoteSource {
  url: string;
  text?: string;
  /** Shown above the note. */
  title?: string;
  /** Changes when the file does. */
  listed?: Omit<Listed, 'name'>;
}

export interface Note {
  content: Node;
  isCut: boolean;
}

const kept = new Map<string, Note>();

export const keyOf = (source: NoteSource): string => JSON.stringify(source);

/** A recent note, so that Back draws the page at its full height at once. */
export const keptNote = (source: NoteSource): Note | undefined => kept.get(keyOf(source));

async function render(text: string, url: string, extension: string): Promise<Node> {
  if (!/^(?:md|markdown|html?)$/.test(extension)) return plainProse(text);
  const { renderMarkup } = await import('../../viewers/markup/render-markup.ts');
  return renderMarkup(text, url, { isHtml: extension.startsWith('htm') }).catch((error: unknown) =>
    error instanceof Fault ? plainInstead(text, error) : Promise.reject(error),
  );
}

export async function loadNote(source: NoteSource): Promise<Note> {
  const { url, text } = source;
  const name = url.slice(url.lastIndexOf('/') + 1);
  const file =
    text === undefined
      ? await readText(backend.open(url, { name, ...source.listed }), MAX_NOTE_BYTES)
      : undefined;
  const extension = file ? extensionOf(name) : 'md';
  const content = await render(file?.text ?? text ?? '', url, extension);
  const note = { content, isCut: Boolean(file && file.size > file.length) };
  if (kept.size >= MAX_KEPT) kept.delete(kept.keys().next().value ?? '');
  kept.set(keyOf(source), note);
  return note;
}
