import type { Entry } from '../../../core/entry.ts';
import { isRecord } from '../../../core/is-record.ts';
import type { Wording } from '../../languages/catalogue.ts';
import { LANGUAGES } from '../../languages/language-tags.ts';
import { extras, loadExtras } from './load-extras.ts';
import { overridesFor, rawConfig } from './raw-config.ts';
import { flag, mapOf, oneOf, orNull, provisionally, type Rule, shape, text } from './rules.ts';
import { SETTINGS, type Setting, setting, type ValuesOf } from './settings.ts';

/** What a folder may override. */
interface Settings extends ValuesOf<typeof SETTINGS> {
  defaultView: string;
  features: Partial<Record<string, boolean>>;
}

interface SiteConfig extends Settings {
  language: string | null;
  messages: Record<string, Wording>;
  folders: Record<string, Partial<Settings>>;
}

/** The settings in force in one folder. */
export interface Config extends SiteConfig {
  path: string;
  /** Those of them that were set for this folder or an ancestor, and not for the whole site. */
  local: Partial<Settings>;
  /** The values that `view` may have here. */
  layouts: string[];
}

/** Another way to draw the rows than the list. */
export interface Layout {
  name: string;
  /** Whether a folder opens in it where nobody has chosen. `sample` is some of its entries. */
  suits?(sample: Entry[]): boolean;
}

/** What the features add to the config. */
export interface Extensions {
  /** The keys of `features`. */
  switches: string[];
  /** Beside `list`. Each is switched off under its own name. */
  layouts: Layout[];
  settings: Record<string, Setting<unknown>>;
}

let site: SiteConfig;
let layouts: Layout[];

function checkConfig(extensions: Extensions, viewRule?: Rule<string>): void {
  layouts = [{ name: 'list' }, ...extensions.layouts];
  const switches = [...extensions.switches, 'languages'].map((name) => [name, flag]);
  const settings = Object.entries({
    ...SETTINGS,
    ...extensions.settings,
    defaultView: setting(viewRule ?? oneOf([...layouts.map(({ name }) => name), 'auto']), 'auto'),
    features: setting(shape(Object.fromEntries(switches)), {}),
  });
  const column = (part: keyof Setting<unknown>): unknown =>
    Object.fromEntries(settings.map(([key, each]) => [key, each[part]]));

  const raw = rawConfig();
  const added = isRecord(raw) && isRecord(raw.messages) ? Object.keys(raw.messages) : [];
  const rules = column('check') as { [Key in keyof Settings]: Rule<Settings[Key]> };
  const check = shape<SiteConfig>({
    ...rules,
    language: orNull(oneOf([...new Set([...LANGUAGES, ...added])])),
    messages: mapOf((...each) => extras?.wordingRule(...each)),
    folders: mapOf(shape<Settings>(rules)),
  });
  const fallbacks = {
    ...(column('fallback') as Settings),
    language: null,
    messages: {},
    folders: {},
  };
  site = { ...fallbacks, ...check(raw, 'AUTOINDEX_CONFIG') };
}

/** Reads the operator's config as far as the first screen understands it. */
export async function loadConfig(): Promise<void> {
  await loadExtras(rawConfig());
  provisionally(() => checkConfig({ switches: [], layouts: [], settings: {} }, text));
}

/** Checks all of it, and names each mistake in the console. */
export function extendConfig(extensions: Extensions): void {
  checkConfig(extensions);
  if (Object.keys(site.messages).length) extras?.reportSlips(site.messages);
}

export function configFor(path: string): Config {
  const overrides = overridesFor(site.folders, path);
  const local: Partial<Settings> = Object.assign({}, ...overrides);
  const features = Object.assign({}, site.features, ...overrides.map((each) => each.features));
  const offered = layouts.map(({ name }) => name).filter((name) => features[name] !== false);
  return { ...site, ...local, features, path, local, layouts: offered };
}

/** Settles `defaultView: 'auto'` for a folder with such entries. */
export function withSuitedView(config: Config, sample: Entry[]): Config {
  if (config.defaultView !== 'auto') return config;
  return { ...config, defaultView: layouts.find(({ suits }) => suits?.(sample))?.name ?? 'list' };
}
