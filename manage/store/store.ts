// The writable folder, and all that is kept about it.

import { appendFile } from 'node:fs/promises';
import { chargeFor } from '../../core/manage.ts';
import type Dirlight from '../../sidecar/types.d.cts';
import { openStateFolder } from '../disk/state-folder.ts';
import { Tree } from '../disk/tree.ts';
import { pathOf } from '../names.ts';
import type { Settings } from '../options.ts';
import { Links } from './links.ts';
import { Trash } from './trash.ts';
import { Uploads } from './uploads.ts';

const TIDY_MILLISECONDS = 600_000;

export class Store {
  readonly settings: Settings;
  readonly tree: Tree;
  readonly trash: Trash;
  readonly links: Links;
  readonly uploads: Uploads;
  readonly #logFile: string;

  constructor(settings: Settings) {
    const state = openStateFolder(settings.state, settings.root);
    this.settings = settings;
    this.tree = new Tree(settings.root);
    this.trash = new Trash(this.tree, state, settings.trashDays);
    this.links = new Links(this.tree, state);
    this.uploads = new Uploads(settings, state);
    this.#logFile = `${state.path}/actions.log`;
    void this.#keepTidy();
  }

  /** It never fails, since the action has happened by now. */
  async log(what: Omit<Dirlight.ManageEvent, 'time'>): Promise<void> {
    const event = { time: new Date().toISOString(), ...what };
    const warn = (error: unknown): void =>
      process.emitWarning(`dirlight: an action was not logged: ${error}`);
    await appendFile(this.#logFile, `${JSON.stringify(event)}\n`, { mode: 0o600 }).catch(warn);
    try {
      this.settings.logger?.(event);
    } catch (error) {
      warn(error);
    }
  }

  async dropUpload(id: string): Promise<void> {
    const record = await this.uploads.remove(id);
    if (record?.linkId) await this.links.charge(record.linkId, -chargeFor(record.size));
  }

  async #keepTidy(): Promise<void> {
    try {
      for (const id of [...this.uploads.expiredIds(), ...this.uploads.orphanIds()])
        await this.dropUpload(id);
      await this.links.tidy();
      for (const { names, type } of await this.trash.tidy())
        await this.log({ user: '', action: 'expire', path: pathOf(names, type === 'directory') });
    } catch (error) {
      process.emitWarning(`dirlight: expired uploads, links or trash were not removed: ${error}`);
    }
    setTimeout(() => this.#keepTidy(), TIDY_MILLISECONDS).unref();
  }
}
