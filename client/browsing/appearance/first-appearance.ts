import { isRecord } from '../../../core/is-record.ts';
import { overridesFor, rawConfig } from '../config/raw-config.ts';
import { preferences } from '../preferences.ts';
import { applyAppearance, reportMissingSheet } from './apply-appearance.ts';

/** Call it while the head is being parsed, after the config's script, so that the first paint has the theme. */
export function applyFirstAppearance(): void {
  const site: Record<string, unknown> = Object.assign({}, rawConfig());
  const overrides = overridesFor(isRecord(site.folders) ? site.folders : {}, location.pathname);
  document.addEventListener('error', reportMissingSheet, true);
  // Only a link that the parser meets holds back the first paint in every browser.
  applyAppearance(Object.assign(site, ...overrides, { chosen: preferences.theme }), (link) =>
    document.write(link.outerHTML),
  );
}
