import type { VNode } from 'preact';
import { html } from '../ui/html.ts';
import { t } from '../ui/messages.ts';
import { exactDateText } from './formats.ts';

const UNITS = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const;

/** Such as "Index updated 3 hours ago". */
export function indexAge(time: number): VNode {
  const age = Math.max(Date.now() - time, 0);
  const [unit, length] = UNITS.find(([, each]) => age >= each) ?? ['second', Infinity];
  const words = new Intl.RelativeTimeFormat(document.documentElement.lang, {
    numeric: length < Infinity ? 'always' : 'auto',
  });
  return html`<time datetime=${new Date(time).toISOString()} title=${exactDateText(time)}>
    ${t('indexAge', { age: words.format(-Math.floor(age / length), unit) })}
  </time>`;
}
