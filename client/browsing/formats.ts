import { styledDates } from '../../core/date-styles.ts';
import { formatSize } from '../../core/format-size.ts';
import { LOCALE, numbers } from '../languages/locale.ts';
import { server } from '../source/backend/server.ts';
import { extras } from './config/load-extras.ts';
import { preferences } from './preferences.ts';
import { state } from './state.ts';

// Making an Intl formatter costs as much as using it a hundred times.
const dateFormatters = new Map<string, (time: number) => string>();

function formatDateAs(format: string, time: number): string {
  const { dateTimeLocale, timeZone } = state.config;
  const settings = {
    format,
    locale: dateTimeLocale ?? LOCALE,
    timeZone: timeZone ?? undefined,
  };
  const key = JSON.stringify(settings);
  const formatter =
    dateFormatters.get(key) ?? (extras?.createDateFormatter ?? styledDates)(settings);
  dateFormatters.set(key, formatter);
  return formatter(time);
}

export const dateFormat = (): string => (preferences.exact ? 'exact' : state.config.dateFormat);
export const sizeFormat = (): typeof state.config.sizeFormat =>
  preferences.exact ? 'exact' : state.config.sizeFormat;

export const dateText = (time: number): string => formatDateAs(dateFormat(), time);
export const exactDateText = (time: number): string =>
  formatDateAs(server.can.giveSeconds ? 'full' : 'long', time);
export const sizeText = (bytes: number): string => formatSize(bytes, sizeFormat(), numbers);
export const exactSizeText = (bytes: number): string => formatSize(bytes, 'exact', numbers);
