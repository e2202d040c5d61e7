import { kindOf } from '../../../core/file-kinds.ts';
import type { Feature } from '../../listing/feature.ts';
import { html } from '../../ui/html.ts';
import { TextDocument } from '../../viewers/text/text-document.ts';

/** What has no known kind is text or, if its first bytes say otherwise, gets a hex view. */
export const text: Feature = {
  viewer: {
    matches: (name) => ['text', 'key'].includes(kindOf(name) ?? 'text'),
    View: ({ source }) => html`<${TextDocument} source=${source} />`,
    isText: true,
    isFallback: true,
  },
};
