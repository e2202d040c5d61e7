// MathML for TeX, from a worker that loads only for a text that needs it.
import { Fault } from '../../../source/bytes/fault.ts';
import { workerPool } from '../../../source/worker/remote.ts';
import { inSlices } from '../../../source/worker/slices.ts';
import { type Budget, spendOnBlock } from '../limits.ts';
import { t } from '../messages.ts';
import { remarkOf } from '../plain-prose.ts';
import { purified } from '../sanitise.ts';
import type { MathTasks } from './math.worker.ts';
import './math.lazy.css';

const PATIENCE_MILLISECONDS = 5000;
const MATH_ML = {
  USE_PROFILES: { mathMl: true },
  ADD_TAGS: ['none'],
  ADD_ATTR: ['class', 'data-style', 'form'],
  // DOMPurify would take "color:" for the scheme of a URL. drawable.ts has checked each rule.
  ADD_URI_SAFE_ATTR: ['data-style'],
  FORBID_ATTR: ['href', 'id', 'style', 'xlink:href'],
};

const withMath = workerPool<MathTasks>('math', PATIENCE_MILLISECONDS);

/** The `code` elements that hold TeX, each with whether it has a line of its own. */
export type Formulas = [code: Element, isDisplay: boolean][];

export const formulasAmong = (classes: Map<Element, string>): Formulas =>
  [...classes].flatMap(([code, name]) =>
    /^(?:math-|language-math$)/.test(name)
      ? [[code, name !== 'math-inline'] as Formulas[number]]
      : [],
  );

function nodesOf(markup: string): DocumentFragment {
  const nodes = purified(markup, MATH_ML);
  // What the sanitiser takes away would be missing unseen. Text has no bare quotes.
  const kept = [...nodes.querySelectorAll('*')].reduce(
    (sum, each) => sum + 1 + each.attributes.length,
    0,
  );
  if (kept !== markup.match(/<[a-z]|="/g)?.length) throw new Fault('tooComplex');
  for (const element of nodes.querySelectorAll<MathMLElement>('[data-style]')) {
    for (const rule of element.getAttribute('data-style')?.split(';') ?? []) {
      const [name = '', value = ''] = rule.split(':');
      element.style.setProperty(name.trim(), value);
    }
    element.removeAttribute('data-style');
  }
  return nodes;
}

/** For all formulas of a document, since one may define what a later one uses. One that cannot be drawn stays as its source. */
export async function drawMath(
  content: DocumentFragment,
  formulas: Formulas,
  budget: Budget,
  signal?: AbortSignal,
): Promise<void> {
  if (!formulas.length) return;
  const rest = inSlices(signal);
  const results = await withMath(signal, (call) =>
    call(
      'render',
      formulas.map(([code, isDisplay]): [string, boolean] => [code.textContent, isDisplay]),
    ),
  ).catch(() => signal?.throwIfAborted());
  let drawn = 0;
  for (const [at, [code]] of formulas.entries()) {
    const markup = results?.[at];
    if (!markup) continue;
    try {
      spendOnBlock(budget, markup);
      (code.closest('pre') ?? code).replaceWith(nodesOf(markup));
      drawn++;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
    }
    await rest();
  }
  if (drawn < formulas.length) content.prepend(remarkOf(t('mathAsSource')));
}
