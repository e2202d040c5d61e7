import { overridesFor, rawConfig } from './raw-config.ts';
import { mapOf, type Rule, shape } from './rules.ts';
import { languageRule, SETTINGS, type Settings } from './settings.ts';

interface SiteConfig extends Settings {
  language: string | null;
  folders: Record<string, Partial<Settings>>;
}

/** The settings in force in one folder. */
export interface Config extends SiteConfig {
  /** Those of them that were set for this folder or an ancestor, and not for the whole site. */
  local: Partial<Settings>;
}

const column = (part: 'check' | 'fallback'): unknown =>
  Object.fromEntries(Object.entries(SETTINGS).map(([key, setting]) => [key, setting[part]]));

let site: SiteConfig | undefined;

function loadSiteConfig(): SiteConfig {
  const rules = column('check') as { [K in keyof Settings]: Rule<Settings[K]> };
  const check = shape<SiteConfig>({
    ...rules,
    language: languageRule,
    folders: mapOf(shape<Settings>(rules)),
  });
  return {
    ...(column('fallback') as Settings),
    language: null,
    folders: {},
    ...check(rawConfig(), 'AUTOINDEX_CONFIG'),
  };
}

export function configFor(path: string): Config {
  site ??= loadSiteConfig();
  const overrides = overridesFor(site.folders, path);
  const local: Partial<Settings> = Object.assign({}, ...overrides);
  const features = Object.assign({}, site.features, ...overrides.map((each) => each.features));
  return { ...site, ...local, features, local };
}
