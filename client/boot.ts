// A small blocking script that owns the page's appearance, so that it is right from the first paint.

import { isRecord } from '../core/is-record.ts';
import { applyAppearance, reportMissingSheet } from './browsing/appearance/apply-appearance.ts';
import { APPEARANCE_EVENT, type Appearance } from './browsing/appearance/theme.ts';
import { overridesFor, rawConfig } from './browsing/config/raw-config.ts';
import { preferences } from './browsing/preferences.ts';

const site: Record<string, unknown> = Object.assign({}, rawConfig());
const overrides = overridesFor(isRecord(site.folders) ? site.folders : {}, location.pathname);
const base = new URL('..', (document.currentScript as HTMLScriptElement).src);

document.addEventListener('error', reportMissingSheet, true);
document.addEventListener(APPEARANCE_EVENT, (event) =>
  applyAppearance((event as CustomEvent<Appearance>).detail, base, (link) =>
    document.head.append(link),
  ),
);
// Only a link that the parser meets holds back the first paint in every browser.
applyAppearance(Object.assign(site, ...overrides, { chosen: preferences.theme }), base, (link) =>
  document.write(link.outerHTML),
);
// The first use of Intl takes some 20 ms. They pass here while the larger module is still arriving.
new Intl.NumberFormat();
