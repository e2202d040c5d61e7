import { decodeText } from '../../source/bytes/decode-text.ts';
import { serve } from '../../source/worker/serve.ts';
import { ansiToHtml } from '../../viewers/text/ansi.ts';
import { lastStates } from '../../viewers/text/terminal.ts';
import { type Piece, parseNotebook } from './parse-notebook.ts';

/** Of a longer output or cell, the middle is left out. */
const MAX_TEXT = 2 ** 16;
const MAX_PIECES = 20_000;

const shortened = (text: string): string =>
  text.length > MAX_TEXT
    ? `${text.slice(0, MAX_TEXT / 2)}\n\n[…]\n\n${text.slice(-MAX_TEXT / 2)}`
    : text;

/** A piece of the kind `text` becomes safe HTML. */
function prepared(piece: Piece): Piece {
  if (piece.kind === 'text')
    return { ...piece, text: ansiToHtml(shortened(lastStates(piece.text))) };
  return piece.kind === 'code' ? { ...piece, text: shortened(piece.text) } : piece;
}

const tasks = {
  parse(bytes: Uint8Array) {
    const { language, pieces } = parseNotebook(decodeText(bytes));
    return { language, pieces: pieces.slice(0, MAX_PIECES).map(prepared) };
  },
};

export type NotebookTasks = typeof tasks;

serve(tasks);
