// How much one document may draw. Markup is measured before the browser parses it.
import { Fault } from '../../source/bytes/fault.ts';

export const MAX_ELEMENTS = 50_000;
const MAX_DEPTH = 100;
/** The browser lays one block out in one go. */
const MAX_BLOCK_ELEMENTS = 8000;

/** What is left to a document, which may have many pieces of markup. */
export interface Budget {
  elements: number;
}

export const wholeBudget = (): Budget => ({ elements: MAX_ELEMENTS });

/** These have no end tag, or end where the next begins. */
const UNNESTED =
  /^(?:a|p|br|hr|li|d[dt]|t[dhr]|t(?:body|head)|img|input|wbr|col|meta|link|source|option)$/;
/** The parser opens these again in each block until they are closed. */
const FORMATTING = /^(?:[bisu]|big|code|em|font|nobr|small|strike|strong|tt)$/;

/** Takes the elements of `markup` from the budget, or throws. */
export function spend(budget: Budget, markup: string): void {
  const open = new Map<string, number>();
  let [elements, depth, formatting] = [0, 0, 0];
  for (const [, slash, tag = ''] of markup.matchAll(/<(\/?)([a-z][^\s/<>]{0,30}|!)/gi)) {
    const name = tag.toLowerCase();
    const step = slash
      ? -Math.min(open.get(name) ?? 0, 1)
      : Number(name !== '!' && !UNNESTED.test(name));
    open.set(name, (open.get(name) ?? 0) + step);
    depth += step;
    if (FORMATTING.test(name)) formatting += step;
    else if (!slash) elements += formatting;
    // A stray end tag makes work too.
    elements += slash ? Number(!step) / 8 : 1;
    if (depth > MAX_DEPTH || elements > budget.elements) throw new Fault('tooComplex');
  }
  budget.elements -= elements;
}

export function spendOnBlock(budget: Budget, markup: string): void {
  spend({ elements: MAX_BLOCK_ELEMENTS }, markup);
  spend(budget, markup);
}
