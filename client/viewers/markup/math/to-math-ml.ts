import temml from 'temml';
import { drawable } from './drawable.ts';
import { freshMacros, inTemmlTerms } from './macros.ts';
import { referencesIn } from './references.ts';

export type Formula = [tex: string, isDisplay: boolean];

/** MathJax allows these in a line of text too, and gives them a line of their own. */
const DISPLAY_ONLY = /\\begin\{(?:equation|align|alignat|gather|multline|split|CD)\*?\}|\\tag\b/;

/** The formulas of one document, in their order. Undefined for each that cannot be drawn. */
export function toMathMl(formulas: Formula[]): (string | undefined)[] {
  const macros = freshMacros();
  const withReferences = referencesIn(formulas.map(([tex]) => tex));
  return formulas.map(([tex, isDisplay]) => {
    const displayMode = isDisplay || DISPLAY_ONLY.test(tex);
    try {
      const options = {
        displayMode,
        macros,
        throwOnError: true,
        maxSize: [20, 200] as [number, number],
      };
      return drawable(temml.renderToString(inTemmlTerms(withReferences(tex)), options));
    } catch {
      return undefined;
    }
  });
}
