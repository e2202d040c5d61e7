import type { ComponentChild } from 'preact';
import type { Entry } from '../../core/entry.ts';
import type { Listing } from '../source/listings/listing.ts';
import type { Rows } from '../source/listings/rows.ts';
import type { FolderSizes } from '../source/listings/whole-rows.ts';
import type { Config } from './config/config.ts';
import type { ValuesOf } from './config/settings.ts';
import type { View } from './view.ts';

/** What the visitor has picked among a pane's rows. */
export interface Picks {
  /** The row that the keyboard is on, or -1. */
  cursor: number;
  /** By name. Undefined until the visitor starts selecting. */
  selected?: Map<string, Entry>;
}

/** What is being browsed. A feature keeps its own state itself. */
export interface State extends Picks {
  /** The folder's URL path, as folderPath spells it. */
  path: string;
  /** A new object each time that another folder opens. */
  visit: object;
  config: Config;
  view: View;
  listing: Listing;
  rows: Rows;
  /** Set when the folder could not be read; `rows` is then empty. */
  error?: unknown;
  busy: boolean;
  /** A folder has just opened: until that is painted, only the rows of one screen are drawn. */
  isOpening: boolean;
  /** Once they have been measured, a sort by size orders the folders too. */
  folderSizes?: FolderSizes;
  /** Draws the dialog that is open. */
  dialog?: () => ComponentChild;
  /** An upgrade has removed code that the page has asked for. */
  isOutdated?: boolean;
  /** A passing message. */
  notice?: string;
  /** Its button. */
  noticeAction?: { label: string; run(): unknown };
  /** What has failed, where no view of its own says so. It stays until the visitor acts. */
  failure?: { error: unknown; retry?(): unknown };
}

/** It is filled before the first draw, and a change shows at the next `update`. */
export const state = {} as Readonly<State>;

const drawers: (() => void)[] = [];

/** Adds a step to each draw. */
export function drawWith(drawer: () => void): void {
  drawers.push(drawer);
}

/** Changes the state without drawing: inside a draw, or where the next one is soon enough. */
export function setQuietly(changes: Partial<State>): void {
  Object.assign(state, changes);
}

/** Changes the state and draws at once, so that the caller can go on to scroll or focus. */
export function update(changes: Partial<State> = {}): void {
  setQuietly(changes);
  for (const draw of drawers) draw();
}

export function drawWhole(): void {
  if (state.isOpening) update({ isOpening: false });
}

/** What the router, the folder flow and the cursor are given of all this. */
export const store = { state, update, drawWhole };
export type Store = typeof store;

export const openDialog = (dialog: () => ComponentChild): void => update({ dialog });

export const closeDialog = (): void => update({ dialog: undefined });

/** The values that a feature's settings have in the open folder, or in another's config. */
export const configOf = <Own>(_settings: Own, config = state.config): ValuesOf<Own> =>
  config as ValuesOf<Own>;

/** A place for a feature's state that is emptied when another folder opens. */
export function perFolder<T>(): { get(): T | undefined; set(value: T | undefined): void } {
  const values = new WeakMap<object, T | undefined>();
  return {
    get: () => values.get(state.visit),
    set(value) {
      values.set(state.visit, value);
      update();
    },
  };
}
