import { kindOf } from '../../../core/file-kinds.ts';
import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';
import { html } from '../../ui/html.ts';

let code: typeof import('./audio-view.ts') | undefined;

export const audio: Feature = {
  regions: { over: () => code && html`<${code.Bar} />` },
  viewer: {
    matches: (name) => kindOf(name) === 'audio',
    View: lazy(async () => {
      code = await import('./audio-view.ts');
      return code;
    }),
    opensOnClick: true,
    group: 'album',
    isContinuous: true,
  },
};
