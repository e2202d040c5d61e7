import type { VNode } from 'preact';
import { ENCODINGS } from '../../source/bytes/encodings.ts';
import { html } from '../../ui/html.ts';
import { t } from '../messages.ts';

export function encodingPicker(
  current: string,
  choose: (encoding: string) => void,
  more: Record<string, string> = {},
): VNode {
  const onChange = (event: Event): void => choose((event.target as HTMLSelectElement).value);
  return html`<select aria-label=${t('encoding')} title=${t('encoding')} onChange=${onChange}>
    ${Object.entries({ [current]: current, ...ENCODINGS, ...more })
      .sort(([, a], [, b]) => a.localeCompare(b, 'en', { numeric: true }))
      .map(
        ([label, name]) =>
          html`<option key=${label} value=${label} selected=${label === current}>${name}</option>`,
      )}
  </select>`;
}
