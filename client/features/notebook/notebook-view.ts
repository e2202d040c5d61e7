import type { ComponentChild } from 'preact';
import type { ViewerProps } from '../../listing/feature.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { readWhole } from '../../source/bytes/pieces.ts';
import { workerPool } from '../../source/worker/remote.ts';
import { inSlices } from '../../source/worker/slices.ts';
import { html } from '../../ui/html.ts';
import { useAsync } from '../../ui/use-async.ts';
import { CannotShow } from '../../viewers/cannot-show.ts';
import { spend, wholeBudget } from '../../viewers/markup/limits.ts';
import type { Formulas } from '../../viewers/markup/math/draw-math.ts';
import { plainInstead, remark, remarkOf } from '../../viewers/markup/plain-prose.ts';
import { Prose } from '../../viewers/markup/prose.ts';
import type { Rendering } from '../../viewers/markup/render-markup.ts';
import { renderSource } from '../../viewers/render-source.ts';
import { drawSvg } from './draw-svg.ts';
import { t } from './messages.ts';
import type { NotebookTasks } from './notebook.worker.ts';
import type { Piece } from './parse-notebook.ts';
import '../../viewers/text/lines.lazy.css';
import './notebook.lazy.css';

const MAX_NOTEBOOK_BYTES = 32 * 2 ** 20;
const PATIENCE_MILLISECONDS = 15_000;
/** Of a piece that cannot be drawn, so much is shown as text. */
const MAX_PLAIN = 2 ** 14;
const MAX_TYPE = 100;
/** What the boxes around a piece take of the budget. */
const PIECE_ELEMENTS = 3;

const withParser = workerPool<NotebookTasks>('notebook', PATIENCE_MILLISECONDS);

async function contentOf(
  { kind, text }: Piece,
  source: ByteSource,
  how: Required<Pick<Rendering, 'budget' | 'formulas' | 'signal'>>,
): Promise<Node> {
  const { budget } = how;
  if (kind === 'leftOut') return remarkOf(t('outputLeftOut', { name: text.slice(0, MAX_TYPE) }));
  if (kind === 'svg') return drawSvg(text, budget);
  if (kind === 'markdown' || kind === 'html')
    return renderSource(text, source, { ...how, isHtml: kind === 'html' });
  const pre = Object.assign(document.createElement('pre'), { tabIndex: 0 });
  if (kind === 'code') return Object.assign(pre, { textContent: text });
  spend(budget, text);
  return Object.assign(pre, { innerHTML: text });
}

async function load(source: ByteSource, signal: AbortSignal): Promise<DocumentFragment> {
  const [bytes, { colour, cutIntoSections, drawMath }] = await Promise.all([
    readWhole(source, MAX_NOTEBOOK_BYTES, signal),
    import('../../viewers/markup/render-markup.ts'),
  ]);
  const { language, pieces } = await withParser(signal, (call) => call('parse', bytes));
  const [content, budget, rest] = [new DocumentFragment(), wholeBudget(), inSlices(signal)];
  const formulas: Formulas = [];
  for (const piece of pieces) {
    budget.elements -= PIECE_ELEMENTS;
    if (budget.elements < 0) {
      content.append(remark('restLeftOut', new Fault('tooComplex')));
      break;
    }
    const box = content.appendChild(document.createElement('div'));
    box.className = piece.isOutput ? 'output' : piece.kind;
    if (piece.prompt) box.dataset.prompt = piece.prompt;
    const instead = (error: unknown): Promise<Node> | Node =>
      error instanceof Fault
        ? plainInstead(piece.text.slice(0, MAX_PLAIN), error)
        : Promise.reject(error);
    box.append(await contentOf(piece, source, { budget, formulas, signal }).catch(instead));
    await rest();
  }
  await drawMath(content, formulas, budget, signal);
  const code = [...content.querySelectorAll('.code > pre')];
  await colour(
    code.map((pre) => [pre, language]),
    budget,
    signal,
  ).catch((error: unknown) => content.prepend(remark('noColours', error)));
  cutIntoSections(content);
  return content;
}

export default function NotebookView({ source }: ViewerProps): ComponentChild {
  const { value, error } = useAsync((signal) => load(source, signal), [source]);
  if (error) return html`<${CannotShow} source=${source} error=${error} />`;
  if (!value) return html`<progress aria-label=${source.name} />`;
  return html`<div class="document notebook">
    <div class="scroller" dir="ltr" tabindex="0"><${Prose} content=${value} archive=${source.inArchive} followsUrl /></div>
  </div>`;
}
