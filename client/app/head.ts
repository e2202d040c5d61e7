import { decodeName } from '../../core/links.ts';
import { readableName } from '../../core/name-bytes.ts';
import { applyAppearance } from '../browsing/appearance/apply-appearance.ts';
import { preferences } from '../browsing/preferences.ts';
import { state } from '../browsing/state.ts';
import { assetUrl } from '../source/urls.ts';

export const siteTitle = (): string => state.config.siteTitle || location.hostname;

// The page's own link is relative, and would point elsewhere once another folder is open.
let defaultIcon: string | undefined;

/** Brings the title, favicon and theme into line with the folder on show. */
export function updateHead(): void {
  const title = `${readableName(decodeName(state.path))} – ${siteTitle()}`;
  if (document.title !== title) document.title = title;
  const iconLink = document.querySelector<HTMLLinkElement>('link[rel=icon]');
  defaultIcon ??= iconLink?.href ?? '';
  const favicon = assetUrl(state.config.favicon ?? defaultIcon);
  if (iconLink?.getAttribute('href') !== favicon) iconLink?.setAttribute('href', favicon);
  applyAppearance({ ...state.config, chosen: preferences.theme }, (link) =>
    document.head.append(link),
  );
}
