import { workerPool } from '../../source/worker/remote.ts';
import { inSlices } from '../../source/worker/slices.ts';
import { fixImages, fixLinks } from './addresses.ts';
import { drawAlerts, drawEmoji } from './decorate.ts';
import { drawCode, takeClasses } from './draw-code.ts';
import { type Budget, spend, wholeBudget } from './limits.ts';
import type { MarkdownTasks } from './markdown.worker.ts';
import { drawMath, type Formulas, formulasAmong } from './math/draw-math.ts';
import { anchorNamer } from './name-anchors.ts';
import { moveSafely, quieted } from './sanitise.ts';
import { cutIntoSections, cutLongTexts } from './sections.ts';

const PATIENCE_MILLISECONDS = 5000;

const withParser = workerPool<MarkdownTasks>('markdown', PATIENCE_MILLISECONDS);

export interface Rendering {
  isHtml?: boolean;
  /** For HTML that the page has written itself. */
  keepsClasses?: boolean;
  signal?: AbortSignal;
  /** For a piece of a larger document. */
  budget?: Budget;
  /** For a piece of a notebook. Its formulas are added to these, and drawn with them. */
  formulas?: Formulas;
}

/**
 * Untrusted Markdown or HTML as inert nodes. Relative links start at `base`, the file's URL.
 * It throws a Fault past the deadline or the cap on elements.
 */
export async function renderMarkup(
  source: string,
  base: string,
  how: Rendering = {},
): Promise<DocumentFragment> {
  const { isHtml, keepsClasses, formulas, signal, budget = wholeBudget() } = how;
  const markup = isHtml
    ? source
    : await withParser(signal, (call) => call('parse', source, Boolean(formulas)));
  spend(budget, markup);
  const { body } = new DOMParser().parseFromString(
    `<!doctype html><body>${quieted(markup)}`,
    'text/html',
  );
  const content = body.ownerDocument.createDocumentFragment();
  const [nameAnchors, rest] = [anchorNamer(), inSlices(signal)];
  const classes = new Map<Element, string>();
  await rest();
  for (const batch of moveSafely(body, content, body.ownerDocument)) {
    if (!keepsClasses) takeClasses(batch, classes);
    nameAnchors(batch);
    fixImages(batch, base);
    fixLinks(batch, base);
    // What scrolls sideways must be reachable by keyboard.
    for (const block of batch.querySelectorAll<HTMLElement>('pre, table')) block.tabIndex = 0;
    if (!isHtml) {
      drawAlerts(batch);
      await drawEmoji(batch);
    }
    await rest();
  }
  const own = formulasAmong(classes);
  for (const formula of own) formulas?.push(formula);
  await Promise.all([
    drawCode(content, classes, budget, signal),
    formulas ?? drawMath(content, own, budget, signal),
  ]);
  await rest();
  cutLongTexts(content);
  cutIntoSections(content);
  return content;
}

export { colour } from './draw-code.ts';
export { drawMath } from './math/draw-math.ts';
export { purified, quieted } from './sanitise.ts';
// They are in this file's bundle, where the notebook's viewer gets them too.
export { cutIntoSections } from './sections.ts';
