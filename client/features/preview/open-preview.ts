import type { Entry } from '../../../core/entry.ts';
import { pushView } from '../../browsing/router.ts';
import { viewerFor } from '../../listing/slots.ts';

export const canPreview = ({ type, name }: Entry): boolean =>
  type === 'file' && Boolean(viewerFor(name));

export const isArchive = ({ name }: Entry): boolean => viewerFor(name)?.group === 'archive';

/** A visitor might expect these to open as documents. */
export const isDocumentArchive = (entry: Entry): boolean =>
  isArchive(entry) && /\.(?:od[tsp]|pptx|epub)$/i.test(entry.name);

export const openPreview = ({ name }: Entry): void => pushView({ preview: name }, 'over');
