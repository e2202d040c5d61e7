// What a feature can offer. Everything is optional; app/features.ts names the features.

import type { ComponentChild, FunctionComponent } from 'preact';
import type { Entry } from '../../core/entry.ts';
import type { Layout } from '../browsing/config/config.ts';
import type { Setting } from '../browsing/config/settings.ts';
import type { Pane } from '../browsing/pane.ts';
import type { Archive } from '../source/archives/member.ts';
import type { ByteSource } from '../source/bytes/byte-source.ts';
import type { CommandIcon } from '../ui/command-icons.ts';

export interface Feature {
  /** Its key in the config's `features`. Several features may share one. */
  switch?: string;
  /** Its own config keys; `configOf` reads them. */
  settings?: Record<string, Setting<unknown>>;
  /** Runs once when the features have loaded, even while the feature is switched off. */
  start?(): void;
  /** What it draws in the page's frame. */
  regions?: Partial<Record<Region, FunctionComponent>>;
  /** Another way to draw the rows, for `?view=NAME`. The name is also its switch. */
  layout?: Layout & { View: FunctionComponent };
  /** Takes the place of the rows and all that belongs to them, while the URL asks for it. */
  standIn?: { isAsked(): boolean; pane(): Pane; View: FunctionComponent };
  viewer?: Viewer;
  entryAction?: EntryAction;
  /** Those that come and go while the page runs. */
  moreEntryActions?(): EntryAction[];
  bulkAction?: BulkAction;
  /** Further buttons for what is selected in the open folder. */
  selectionTools?(entries: Entry[]): ComponentChild;
  /** Its items of the menu, as things stand. */
  commands?(): (Command | false)[];
  /** Its lines of the keyboard help. */
  shortcuts?(): [keys: string, label: string][];
  /** What a key does. Features are asked before the listing's own keys. */
  actionFor?(press: KeyPress): KeyAction;
  selecting?: Selecting;
  /** A small sign after a name. */
  badge?(entry: Entry): ComponentChild;
  /** Text beside a name. */
  describe?(entry: Entry): string | undefined;
  /** The size of an entry that has none in the listing. */
  measure?(entry: Entry): Measure | undefined;
}

/** The controls that select rows, in any pane. */
export interface Selecting {
  /** At the start of each row, and above those. */
  forRow(pane: Pane, entry: Entry, index: number): ComponentChild;
  forHead(pane: Pane): ComponentChild;
  /** Starts selecting, where there is neither a mouse nor the menu. */
  button(pane: Pane): ComponentChild;
  /** What can be done with the selection. */
  bar(pane: Pane, within?: Within): ComponentChild;
  actionFor(press: KeyPress): KeyAction;
}

/** The folder of an archive whose members a pane holds. */
export interface Within extends Pick<Inside, 'linkTo'> {
  archive: Archive;
  /** The archive's own. */
  name: string;
  folder: string;
  /** False while more members may come. */
  isWhole: boolean;
}

/** In the order in which they are drawn. `noMatch` is in the message for a filter that leaves no row. */
export type Region = 'toolbar' | 'location' | 'above' | 'noMatch' | 'below' | 'over';

export interface Measure {
  bytes: number;
  files: number;
  /** False for a lower bound. */
  complete: boolean;
}

export interface Viewer {
  matches(name: string): boolean;
  View: FunctionComponent<ViewerProps>;
  /**
   * For a viewer of a whole class of files. Of those that match, the lowest wins. The default is 0,
   * for a viewer of particular formats. Plugins have -1.
   */
  generality?: -1 | 1 | 2 | 3;
  /** A plain click opens it, unless the config's `clickPreviews` is `none`. */
  isText?: boolean;
  /** For any other: whether a plain click opens it under `auto`. A function may look at the file. */
  opensOnClick?: true | ((source: ByteSource) => Promise<boolean>);
  /**
   * Steps keep to the pictures and videos of a gallery, and to the tracks of an album. Among files,
   * they lead into an archive only from another.
   */
  group?: 'gallery' | 'album' | 'archive';
  /** It also tries a file that no viewer matches, where a link asks for one. */
  isFallback?: boolean;
  /** One view goes on from file to file, as a player does. */
  isContinuous?: boolean;
}

export interface ViewerProps {
  source: ByteSource;
  /** The sources beside this one whose names start with `prefix`. */
  neighbours(prefix: string): Promise<ByteSource[]>;
  series: Series;
  /** For a viewer of files that hold others. */
  inside: Inside;
  /** Hands the preview's controls to the member on show, or with undefined takes them back. */
  present(member: Subject | undefined): void;
}

/** What a preview shows: a file, or a member of an archive. */
export interface Subject {
  entry: Entry;
  source: ByteSource;
  series: Series;
}

/** The files, or the members, that a preview steps through. */
export interface Series {
  previous?: ByteSource;
  next?: ByteSource;
  /** Such as "12 of 300". Empty where not all rows are at hand. */
  position: string;
  /** Those that the same viewer matches, this one among them. */
  alike(): ByteSource[];
  /** Goes on to the next of those. */
  advance(): void;
  goTo(source?: { name: string }): void;
  /** Goes back to the rows that the series is made of. */
  close(): void;
}

/** Where the visitor is inside an archive. */
export interface Inside {
  /** A member's path, or '' for the top. */
  path: string;
  linkTo(path: string): string;
  /** With `isStep`, Back leads past the place that is left. */
  go(path: string, isStep?: boolean): void;
  /** Closes a member as Back would, or where a link has led straight to it, goes to `folder`. */
  leave(folder: string): void;
}

/** A button in each row that it fits. `name` is the button's class, which gives it its icon. */
export interface EntryAction {
  name: string;
  label(entry: Entry): string;
  fits(entry: Entry): boolean;
  /** The button shows `shortLabel` in place of an icon. */
  hasText?: boolean;
  /** Whether the button shows without hovering. */
  showsAtRest?(entry: Entry): boolean;
  /** With this label, Details offers it too. */
  shortLabel?(entry: Entry): string;
  /** From a preview, it gets what that shows, which may be a member of an archive. */
  run(entry: Entry, shown?: Subject): void;
  /** With this key, the preview offers it too. */
  previewKey?: string;
}

/** Something to do with chosen entries, folders among them. */
export interface BulkAction {
  label(): string;
  icon: CommandIcon;
  /** With `within`, they are members of an archive. */
  run(entries: Entry[], within?: Within): void;
}

export interface Command {
  label: string;
  /** One of the usual icons, or the shapes of another. */
  icon: CommandIcon | { shapes: string };
  /** What a click does, or the URL that it leads to. */
  target: (() => void) | string;
}

export interface KeyPress {
  pane: Pane;
  key: string;
  shiftKey: boolean;
  /** Ctrl, or Command on a Mac. */
  withControl: boolean;
  /** `rows` is anywhere that keys move among rows; `page` is anywhere else outside a field. */
  where: 'filter' | 'rows' | 'page';
  /** The entry whose row has the focus. */
  entry?: Entry;
}

/** Anything but a function leaves the key to others. */
export type KeyAction = (() => unknown) | false | undefined;
