import { t } from '../messages.ts';
import { reasonFor } from '../reason-for.ts';

/** Of a long text, each piece is laid out only near the screen. */
const PIECES = /[\s\S]{1,16000}(?:\n|$)|[\s\S]{1,16000}/gu;

export function plainProse(text: string): HTMLElement {
  const pieces = text.match(PIECES) ?? [];
  const pre = Object.assign(document.createElement('pre'), { className: 'plain' });
  const section = (textContent: string): Node =>
    Object.assign(document.createElement('span'), { className: 'section', textContent });
  pre.append(...(pieces.length > 3 ? pieces.map(section) : pieces));
  return pre;
}

/** A line of the page's own among those of a file. */
export const remarkOf = (textContent: string): HTMLElement =>
  Object.assign(document.createElement('p'), { className: 'remark', role: 'status', textContent });

/** Says what is left out, and why. */
export const remark = (
  what: 'shownPlain' | 'noColours' | 'restLeftOut',
  error: unknown,
): HTMLElement => remarkOf(`${t(what)} ${reasonFor(error)}`);

/** For markup that is past a deadline or a cap. */
export function plainInstead(text: string, error: unknown): DocumentFragment {
  const content = new DocumentFragment();
  content.append(remark('shownPlain', error), plainProse(text));
  return content;
}
