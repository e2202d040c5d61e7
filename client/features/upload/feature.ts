import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';
import { serverOffers } from '../../source/server.ts';
import { html } from '../../ui/html.ts';

const UploadControls = lazy(() => import('./controls.ts'));

export const upload: Feature = {
  switch: 'upload',
  places: { toolbar: () => serverOffers('upload') && html`<${UploadControls} />` },
};
