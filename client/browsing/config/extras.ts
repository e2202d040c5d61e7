// The code behind the config keys that few sites set. It loads only on those.
import type { Wording } from '../../languages/catalogue.ts';

export { createDateFormatter } from '../../../core/format-date.ts';
export { configuredIcon, iconRule } from './icons.ts';
export { wordingRule } from './wording-rule.ts';

/** The check needs a whole catalogue, which the page does not wait for. */
export function reportSlips(messages: Record<string, Wording>): void {
  import('./check-messages.ts').then((code) => code.checkMessages(messages), console.warn);
}
