import { extensionOf } from '../../../core/entry.ts';
import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';
import { kindOf } from '../../ui/file-types.ts';

/** A name without an extension is usually text. */
export const text: Feature = {
  viewer: {
    matches: (name) => ['text', 'key'].includes(kindOf(name) ?? '') || !extensionOf(name),
    View: lazy(async () => (await import('./text-view.ts')).TextView),
    isText: true,
    isFallback: true,
  },
};
