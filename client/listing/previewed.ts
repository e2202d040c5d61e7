import { state } from '../browsing/state.ts';

/** The name of the file in the preview, or nothing. */
export const previewed = (): string => state.view.query.get('preview') ?? '';
