// Colours for code, and MathML for TeX. Each has a worker that loads only for a text that needs it.
import { Fault } from '../../source/bytes/fault.ts';
import { workerPool } from '../../source/worker/remote.ts';
import { inSlices } from '../../source/worker/slices.ts';
import { withHighlighter } from '../highlight/highlight.ts';
import { type Budget, spend } from './limits.ts';
import type { MathTasks } from './math.worker.ts';
import { remark } from './plain-prose.ts';
import { purified, quieted } from './sanitise.ts';

const PATIENCE_MILLISECONDS = 5000;
/** The browser lays one block out in one go. */
const MAX_BLOCK_ELEMENTS = 8000;

const withMath = workerPool<MathTasks>('math', PATIENCE_MILLISECONDS);

type Classes = Map<Element, string>;

/** Takes every class away, and notes those of code: they were kept only for this. */
export function takeClasses(batch: DocumentFragment, classes: Classes): void {
  for (const element of batch.querySelectorAll('[class]')) {
    if (element.matches('code')) classes.set(element, element.className);
    element.removeAttribute('class');
  }
}

function spendOnBlock(budget: Budget, markup: string): void {
  spend({ elements: MAX_BLOCK_ELEMENTS }, markup);
  spend(budget, markup);
}

/** Puts colours into elements, each of which holds code in a language. */
export async function colour(
  blocks: [Element, string][],
  budget: Budget,
  signal?: AbortSignal,
): Promise<void> {
  if (!blocks.length) return;
  const texts = blocks.map(([code, language]): [string, string] => [code.textContent, language]);
  const results = await withHighlighter(signal, (call) => call('blocks', texts));
  const rest = inSlices(signal);
  for (const [at, [code]] of blocks.entries()) {
    const marked = results[at];
    if (!marked) continue;
    spendOnBlock(budget, marked);
    code.innerHTML = marked;
    await rest();
  }
}

export async function drawCode(
  content: DocumentFragment,
  classes: Classes,
  budget: Budget,
  signal?: AbortSignal,
): Promise<void> {
  const blocks = [...classes].flatMap(([code, name]): [Element, string][] => {
    const language = /^language-([\w+#-]+)/.exec(name)?.[1];
    return language && language !== 'math' && code.parentElement?.matches('pre')
      ? [[code, language]]
      : [];
  });
  // Without its colours the text is still whole.
  await colour(blocks, budget, signal).catch((error: unknown) =>
    error instanceof Fault ? content.prepend(remark('noColours', error)) : signal?.throwIfAborted(),
  );
}

const MATH_ML = {
  USE_PROFILES: { mathMl: true },
  FORBID_ATTR: ['href', 'id', 'style', 'xlink:href'],
};

/** A formula that cannot be drawn stays as its source. */
export async function drawMath(
  classes: Classes,
  budget: Budget,
  signal?: AbortSignal,
): Promise<void> {
  const found = [...classes].filter(([, name]) => /^(?:math-|language-math$)/.test(name));
  if (!found.length) return;
  const formulas = found.map(([code, name]): [string, boolean] => [
    code.textContent,
    name !== 'math-inline',
  ]);
  const rest = inSlices(signal);
  try {
    const results = await withMath(signal, (call) => call('render', formulas));
    for (const [at, [code]] of found.entries()) {
      const markup = results[at];
      if (!markup) continue;
      spendOnBlock(budget, markup);
      (code.closest('pre') ?? code).replaceWith(purified(quieted(markup), MATH_ML));
      await rest();
    }
  } catch {
    signal?.throwIfAborted();
  }
}
