import type { Entry } from '../../../core/entry.ts';
import { changeView } from '../../browsing/router.ts';
import { state } from '../../browsing/state.ts';
import { viewerFor } from '../../listing/slots.ts';

/** The name of the file in the preview, or nothing. */
export const previewed = (): string => state.view.query.get('preview') ?? '';

export const canPreview = ({ type, name }: Entry): boolean =>
  type === 'file' && Boolean(viewerFor(name));

export const openPreview = ({ name }: Entry): void => changeView({ preview: name }, true);
