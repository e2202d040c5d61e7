// Colours for code, from a worker that loads only for a text that needs it.
import { Fault } from '../../source/bytes/fault.ts';
import { inSlices } from '../../source/worker/slices.ts';
import { withHighlighter } from '../highlight/highlight.ts';
import { type Budget, spendOnBlock } from './limits.ts';
import { remark } from './plain-prose.ts';

type Classes = Map<Element, string>;

/** Takes every class away, and notes those of code: they were kept only for this. */
export function takeClasses(batch: DocumentFragment, classes: Classes): void {
  for (const element of batch.querySelectorAll('[class]')) {
    if (element.matches('code')) classes.set(element, element.className);
    element.removeAttribute('class');
  }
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
