import { managedAt, sessionHere, sessions } from '../../browsing/managed.ts';
import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';
import { backend } from '../../source/backend/backend.ts';
import { html } from '../../ui/html.ts';
import { UploadControls } from './controls.ts';

const DropBox = lazy(async () => ({ default: (await import('./uploader.ts')).DropBox }));

export const upload: Feature = {
  switch: 'upload',
  regions: {
    // The list of uploads stays on show in a folder that takes none.
    toolbar: () =>
      (backend.can.write || managedAt() || sessions.size > 0) && html`<${UploadControls} />`,
    above: () => sessionHere()?.room !== undefined && html`<${DropBox} />`,
  },
};
