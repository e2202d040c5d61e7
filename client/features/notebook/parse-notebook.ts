import { isRecord, type Raw } from '../../../core/is-record.ts';
import { encodeName } from '../../../core/links.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { mathInHtml, mathInText } from '../../viewers/markup/math/find-math.ts';

/** A cell, or one of its outputs. Markdown, HTML and SVG are not yet safe. */
export interface Piece {
  kind: 'markdown' | 'html' | 'svg' | 'code' | 'text' | 'leftOut';
  /** Of what is left out, its type. */
  text: string;
  isOutput?: boolean;
  /** A code cell's `[3]`. */
  prompt?: string;
}

const PICTURES = ['image/png', 'image/jpeg', 'image/gif', 'image/webp'];
const DRAWN = /^(?:text\/(?:plain|html|markdown|latex)|image\/svg\+xml)$/;
/** Colab's note on the type of a value. */
const MEANINGLESS = /colaboratory\.intrinsic/;
/** One picture may be named any number of times. */
const MAX_ATTACHED = 2 ** 26;
/** Version 3 of the format has short names for the types. */
const OLD_NAMES: Record<string, string> = {
  'image/png': 'png',
  'image/jpeg': 'jpeg',
  'image/svg+xml': 'svg',
  'text/latex': 'latex',
  'text/html': 'html',
  'text/plain': 'text',
};

const recordOf = (value: unknown): Raw => (isRecord(value) ? value : {});
const recordsOf = (value: unknown): Raw[] => (Array.isArray(value) ? value.map(recordOf) : []);
const textOf = (value: unknown, between = ''): string =>
  [value]
    .flat()
    .filter((each) => typeof each === 'string')
    .join(between);
const typeIn = (data: Raw, type: string): string =>
  textOf(data[type] ?? data[OLD_NAMES[type] ?? type]);

function pictureUrl(data: Raw): string | undefined {
  const type = PICTURES.find((each) => typeIn(data, each));
  return type && `data:${type};base64,${typeIn(data, type).replace(/[^\w+/=]/g, '')}`;
}

/** The richest form of an output that the page can draw, other than its plain text. */
function richForm(data: Raw): Piece | undefined {
  const picture = pictureUrl(data);
  if (picture) return { kind: 'html', text: `<img alt="" src="${picture}">` };
  const drawing = typeIn(data, 'image/svg+xml');
  if (drawing) return { kind: 'svg', text: drawing };
  const markup = typeIn(data, 'text/html');
  if (markup.replace(/<(script|style)\b.*?(?:<\/\1>|$)|<(?!img)[^<>]*>/gis, '').trim())
    return { kind: 'html', text: mathInHtml(markup) };
  if (data['text/markdown']) return { kind: 'markdown', text: typeIn(data, 'text/markdown') };
  const formula = typeIn(data, 'text/latex');
  return formula ? { kind: 'html', text: mathInText(formula) } : undefined;
}

/** An element that is removed with what it would have shown. */
function embeddedIn(markup: string, isShown: boolean): string | undefined {
  // Beside a table that is shown, a script and icons only add buttons.
  const [, table] = (isShown && /<table\b(.*)<\/table>/is.exec(markup)) || [];
  const found =
    /<(iframe|video|audio|canvas|object|embed|math)\b/i.exec(markup) ??
    /<(script|svg)\b/i.exec(table ?? markup);
  return found?.[1];
}

function piecesOfOutput(output: Raw): Piece[] {
  const data = recordOf(output.data ?? output);
  const rich = richForm(data);
  const plain =
    textOf(output.traceback, '\n') ||
    typeIn(data, 'text/plain') ||
    textOf([output.ename, output.evalue], ': ');
  const embedded =
    !pictureUrl(data) &&
    rich?.kind !== 'svg' &&
    embeddedIn(typeIn(data, 'text/html'), Boolean(rich));
  const other = Object.keys(data).find(
    (type) =>
      /\/|^(?:javascript|json|pdf)$/.test(type) && !DRAWN.test(type) && !MEANINGLESS.test(type),
  );
  const leftOut = (!rich && other) || (embedded && `<${embedded}>`) || '';
  return [rich ?? { kind: 'text', text: plain }, { kind: 'leftOut', text: leftOut }];
}

/** A name may have spaces, and be written with them or with escapes. */
function withAttachments(text: string, attachments: Raw): string {
  let room = MAX_ATTACHED;
  return text.replace(/attachment:([^"'<>\n]{1,300})/g, (all, rest: string) => {
    const [written, name] =
      Object.keys(attachments)
        .flatMap((each) =>
          [each, each.replaceAll(' ', '%20'), encodeName(each)].map((form) => [form, each]),
        )
        .filter(([form = '']) => rest.startsWith(form))
        .sort(([a = ''], [b = '']) => b.length - a.length)[0] ?? [];
    const url = name && pictureUrl(recordOf(attachments[name]));
    room -= url?.length ?? 0;
    if (room < 0) throw new Fault('tooComplex');
    return url ? url + withAttachments(rest.slice(written?.length), attachments) : all;
  });
}

function piecesOf(cell: Raw): Piece[] {
  const text = textOf(cell.source ?? cell.input);
  if (cell.cell_type === 'code') {
    const count = cell.execution_count ?? cell.prompt_number;
    const outputs = recordsOf(cell.outputs)
      .flatMap(piecesOfOutput)
      .map((piece) => ({ ...piece, isOutput: true }));
    return [
      { kind: 'code', text, prompt: `[${typeof count === 'number' ? count : ' '}]` },
      ...outputs.filter((each) => each.text),
    ];
  }
  if (cell.cell_type === 'raw') return [{ kind: 'text', text }];
  const heading = cell.cell_type === 'heading' ? '## ' : '';
  return [{ kind: 'markdown', text: heading + withAttachments(text, recordOf(cell.attachments)) }];
}

export function parseNotebook(json: string): { language: string; pieces: Piece[] } {
  let notebook: Raw;
  try {
    notebook = recordOf(JSON.parse(json));
  } catch {
    throw new Fault(/^\s*\{/.test(json) && !/\n\}\s*$/.test(json) ? 'truncated' : 'damaged');
  }
  const cells = notebook.cells ?? recordsOf(notebook.worksheets)[0]?.cells;
  if (!Array.isArray(cells)) throw new Fault('damaged');
  const { language_info: info, kernelspec: kernel } = recordOf(notebook.metadata);
  const language = textOf(recordOf(info).name ?? recordOf(kernel).language) || 'python';
  return { language, pieces: recordsOf(cells).flatMap(piecesOf) };
}
