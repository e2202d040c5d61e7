import { DATE_STYLES } from '../../../core/date-styles.ts';
import type { Entry } from '../../../core/entry.ts';
import { SIZE_FORMATS } from '../../../core/format-size.ts';
import { DIRECTIONS, SORT_KEYS } from '../../../core/order.ts';
import { SHIPPED_THEMES } from '../appearance/theme.ts';
import { extras } from './load-extras.ts';
import {
  amount,
  flag,
  isString,
  mapOf,
  oneOf,
  orNull,
  type Rule,
  rule,
  text,
  texts,
} from './rules.ts';

const namedDateFormats: unknown[] = [...DATE_STYLES, 'iso'];

const dateFormat = rule<string>(
  `one of ${namedDateFormats.join(', ')}, or a strftime pattern`,
  (value) => namedDateFormats.includes(value) || (isString(value) && value.includes('%')),
);
const locale = rule<string>(
  'null or a locale such as en-GB',
  (value) => isString(value) && new Intl.Locale(value),
);
const zone = rule<string>(
  'null, UTC or a zone such as Europe/Oslo',
  (timeZone) => isString(timeZone) && new Intl.DateTimeFormat('en', { timeZone }),
);
const encoding = rule<string>(
  'null or an encoding such as gbk',
  (value) => isString(value) && new TextDecoder(value),
);
const colour = rule<string>(
  'a CSS colour',
  (value) => isString(value) && CSS.supports('color', value),
);
const icon: Rule<string> = (value, key) => extras?.iconRule(value, key);
const labeller = rule<(entry: Entry) => unknown>(
  'a function',
  (value) => typeof value === 'function',
);
const indexPlaces = rule<boolean | string | string[]>(
  'auto, true, false, or the URL paths of the folders that have an index',
  (value) =>
    typeof value === 'boolean' ||
    value === 'auto' ||
    [value].flat().every((each) => isString(each) && each.startsWith('/')),
);

export interface Setting<T> {
  check: Rule<T>;
  fallback: T;
}

export type ValuesOf<Table> = {
  [Key in keyof Table]: Table[Key] extends Setting<infer T> ? T : never;
};

export const setting = <T>(check: Rule<T>, fallback: NoInfer<T>): Setting<T> => ({
  check,
  fallback,
});

/** The listing's own config keys that a folder may override too; docs/configuration.md describes them. */
export const SETTINGS = {
  siteTitle: setting(orNull(text), null),
  logo: setting(orNull(text), null),
  favicon: setting(orNull(text), null),
  showCredits: setting(flag, false),
  theme: setting(text, 'auto'),
  themes: setting(texts, [...SHIPPED_THEMES]),
  accent: setting(orNull(colour), null),
  stylesheet: setting(orNull(text), null),
  listingRoot: setting(orNull(text), null),
  hideParentLink: setting(flag, false),
  showType: setting(flag, false),
  defaultSort: setting(oneOf(SORT_KEYS), 'name'),
  defaultOrder: setting(oneOf(DIRECTIONS), 'asc'),
  foldersFirst: setting(flag, true),
  caseSensitive: setting(flag, false),
  naturalSort: setting(flag, true),
  ignoreEntries: setting(texts, []),
  hide: setting(texts, []),
  sizeFormat: setting(oneOf(SIZE_FORMATS), 'binary'),
  dateFormat: setting(dateFormat, 'medium'),
  dateTimeLocale: setting(orNull(locale), null),
  timeZone: setting(orNull(zone), null),
  textEncoding: setting(orNull(encoding), null),
  fileTypes: setting(mapOf(texts), {}),
  fileIcons: setting(mapOf(icon), {}),
  descriptions: setting(mapOf(text), {}),
  formatLabel: setting(orNull(labeller), null),
  manageUrl: setting(orNull(text), null),
  searchMaxFolders: setting(amount, 5000),
  searchIndex: setting(indexPlaces, 'auto'),
};
