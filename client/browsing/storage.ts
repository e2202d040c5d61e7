import { isRecord, type Raw } from '../../core/is-record.ts';

type Area = 'localStorage' | 'sessionStorage';

// A browser may block storage or run out of it. The page then works, and only forgets.

export function readStored(area: Area, key: string): Raw {
  try {
    const value: unknown = JSON.parse(window[area].getItem(key) ?? '{}');
    return isRecord(value) ? value : {};
  } catch {
    return {};
  }
}

export function writeStored(area: Area, key: string, value: Raw): void {
  try {
    window[area].setItem(key, JSON.stringify(value));
  } catch {
    // Forgotten, as said above.
  }
}
