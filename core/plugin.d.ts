// What a plugin gets. Later releases only add to it. It is shipped as `dirlight/plugin`.

/** A plugin is an ES module, and this is its default export. */
export type Plugin = (dirlight: PluginApi) => unknown;

export interface PluginApi {
  addViewer(viewer: PluginViewer): void;
  addAction(action: PluginAction): void;
}

/** It comes before Dirlight's own viewers, and before those of later plugins. */
export interface PluginViewer {
  /** `name` has no folder. */
  matches(name: string): boolean;
  /** Draws into the empty `element`. It may be async. If it throws, the preview says so. */
  mount(element: HTMLElement, file: PluginFile): unknown;
}

export interface PluginFile {
  name: string;
  /** In bytes. Undefined for a compressed file whose size is known only at its end. */
  size?: number;
  /** Absolute. A member of an archive has none, so prefer `read`. */
  url?: string;
  /** The bytes from `start` up to but not including `end`, or all of them. It fails if the file has been replaced. */
  read(start?: number, end?: number): Promise<Uint8Array<ArrayBuffer>>;
  /** Aborts when the preview closes or goes to another file. */
  signal: AbortSignal;
}

/** A button in each row that it matches, and for a selection of which it matches all. */
export interface PluginAction {
  label: string;
  /** Without it, the action is for every entry. */
  matches?(entry: PluginEntry): boolean;
  /** It may be async. If it throws, the page says so. */
  run(entries: PluginEntry[]): unknown;
}

export interface PluginEntry {
  name: string;
  type: 'file' | 'directory' | 'other';
  /** In bytes. Undefined for a folder, and where nginx lists only a rounded size. */
  size?: number;
  /** As in the JSON listing, such as `Mon, 02 Mar 2026 10:00:00 GMT`. */
  mtime: string;
  /** Absolute. */
  url: string;
}
