import type { Feature } from '../../listing/feature.ts';
import { backend } from '../../source/backend/backend.ts';
import { html } from '../../ui/html.ts';
import { UploadControls } from './controls.ts';

export const upload: Feature = {
  switch: 'upload',
  regions: { toolbar: () => backend.can.write && html`<${UploadControls} />` },
};
