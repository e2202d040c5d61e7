import { isRecord, type Raw } from '../../../core/is-record.ts';
import { Fault } from '../../source/bytes/fault.ts';

/** A cell, or one of its outputs. Markdown and HTML are not yet safe. */
export interface Piece {
  kind: 'markdown' | 'html' | 'code' | 'text';
  text: string;
  isOutput?: boolean;
  /** A code cell's `[3]`. */
  prompt?: string;
}

const PICTURES = ['image/png', 'image/jpeg', 'image/gif'];
/** Version 3 of the format has short names for the types. */
const OLD_NAMES: Record<string, string> = {
  'image/png': 'png',
  'image/jpeg': 'jpeg',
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

function outputOf(output: Raw): Piece {
  const data = recordOf(output.data ?? output);
  const picture = pictureUrl(data);
  if (picture) return { kind: 'html', text: `<img alt="" src="${picture}">` };
  // A plot that is all script has nothing to show but its plain text.
  const markup = typeIn(data, 'text/html');
  if (markup.replace(/<(script|style)\b.*?<\/\1>|<(?!img)[^<>]*>/gis, '').trim())
    return { kind: 'html', text: markup };
  if (data['text/markdown']) return { kind: 'markdown', text: typeIn(data, 'text/markdown') };
  const text = textOf(output.traceback, '\n') || typeIn(data, 'text/plain');
  return { kind: 'text', text };
}

function piecesOf(cell: Raw): Piece[] {
  const text = textOf(cell.source ?? cell.input);
  if (cell.cell_type === 'code') {
    const count = cell.execution_count ?? cell.prompt_number;
    const outputs = recordsOf(cell.outputs).map((output) => ({
      ...outputOf(output),
      isOutput: true,
    }));
    return [
      { kind: 'code', text, prompt: `[${typeof count === 'number' ? count : ' '}]` },
      ...outputs.filter((each) => each.text),
    ];
  }
  if (cell.cell_type === 'raw') return [{ kind: 'text', text }];
  const attached = (all: string, name: string): string =>
    pictureUrl(recordOf(recordOf(cell.attachments)[name])) ?? all;
  const heading = cell.cell_type === 'heading' ? '## ' : '';
  return [{ kind: 'markdown', text: heading + text.replace(/attachment:([^)"\s]+)/g, attached) }];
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
