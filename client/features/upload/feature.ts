import type { Feature } from '../../listing/feature.ts';
import { serverOffers } from '../../source/server.ts';
import { html } from '../../ui/html.ts';
import { UploadControls } from './controls.ts';

export const upload: Feature = {
  switch: 'upload',
  places: { toolbar: () => serverOffers('upload') && html`<${UploadControls} />` },
};
