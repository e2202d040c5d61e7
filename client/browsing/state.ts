import type { Entry } from '../../core/entry.ts';
import type { Listing, ListingError } from '../source/parse-listing.ts';
import type { Rows } from '../source/rows.ts';
import type { Config } from './config/config.ts';
import type { Feature } from './config/settings.ts';
import type { View } from './view.ts';

export interface State {
  /** The folder's URL path, as folderPath spells it. */
  path: string;
  config: Config;
  view: View;
  listing: Listing;
  rows: Rows;
  /** Set when the folder could not be read; `rows` is then empty. */
  error?: ListingError;
  busy: boolean;
  /** The row that the keyboard is on, or -1. */
  cursor: number;
  /** Undefined until the visitor starts selecting. */
  selected?: Map<string, Entry>;
  dialog?: 'menu' | 'help' | 'details' | 'download';
  /** What the details or download dialog is about. */
  subjects?: Entry[];
  /** Text beside a name, from `descript.ion`. */
  descriptions?: Map<string, string>;
  /** Measured folders: their bytes, and whether everything below could be counted. */
  folderSizes?: Map<string, { bytes: number; complete: boolean }>;
  /** A passing message. */
  notice?: string;
}

/** The one state of the page. It is filled before the first draw, and a change shows at the next `update`. */
export const state = {} as State;

let draw: () => void;

export function drawWith(drawer: () => void): void {
  draw = drawer;
}

/** Changes the state and draws at once, so that the caller can go on to scroll or focus. */
export function update(changes: Partial<State> = {}): void {
  Object.assign(state, changes);
  draw();
}

export const isOn = (feature: Feature): boolean => state.config.features[feature] !== false;

export const closeDialog = (): void => update({ dialog: undefined });
