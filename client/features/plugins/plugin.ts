// One plugin: loading it, and calling its code so that no mistake there harms the page.

import type { PluginAction, PluginApi, PluginViewer } from '../../../core/plugin.d.ts';
import { notify } from '../../browsing/notify.ts';
import { update } from '../../browsing/state.ts';
import { viewerChanges } from '../../listing/slots.ts';
import { importUrl } from '../../source/requests/import-url.ts';
import { assetUrl } from '../../source/urls.ts';
import { t } from './messages.ts';

/** A preview waits no longer for a plugin. One that comes later still counts. */
const PATIENCE_MILLISECONDS = 8000;

function requireKinds(call: string, given: unknown, kinds: Record<string, string>): void {
  for (const [key, kind] of Object.entries(kinds))
    if (!kind.includes(typeof Object(given)[key]))
      throw new TypeError(`"${key}" of ${call} must be a ${kind}`);
}

export class LoadedPlugin {
  readonly viewers: PluginViewer[] = [];
  readonly actions: PluginAction[] = [];
  isPending = true;
  /** As the config has it. */
  readonly #name: string;
  #hasBadTest = false;

  constructor(name: string) {
    this.#name = name;
    const url = assetUrl(name);
    // Its own listeners and timers throw past us.
    addEventListener('error', ({ filename, error }) => filename === url && this.report(error));
    addEventListener(
      'unhandledrejection',
      ({ reason }) => reason instanceof Error && reason.stack?.includes(url) && this.report(reason),
    );
    const timer = setTimeout(
      () => this.#settle(new Error('it has not loaded in time')),
      PATIENCE_MILLISECONDS,
    );
    this.#load(url)
      .then(
        () => this.#settle(),
        (error: unknown) => this.#settle(error ?? 'undefined'),
      )
      .finally(() => clearTimeout(timer));
  }

  async #load(url: string): Promise<void> {
    const { default: start } = await importUrl(url);
    if (typeof start !== 'function') throw new TypeError('its default export is no function');
    const api: PluginApi = {
      addViewer: (viewer) => {
        requireKinds('addViewer', viewer, { matches: 'function', mount: 'function' });
        this.viewers.push(viewer);
        viewerChanges.count++;
        queueMicrotask(update);
      },
      addAction: (action) => {
        requireKinds('addAction', action, {
          label: 'string',
          matches: 'function or undefined',
          run: 'function',
        });
        this.actions.push(action);
        queueMicrotask(update);
      },
    };
    await start(Object.freeze(api));
  }

  #settle(error?: unknown): void {
    this.isPending = false;
    viewerChanges.count++;
    if (error === undefined) update();
    else this.report(error);
  }

  /** The sentence for the visitor. The console gets the error itself. */
  explain(error: unknown): string {
    console.error(`Dirlight: the plugin ${this.#name} has failed.`, error);
    return t('pluginFailed', {
      name: this.#name,
      cause: error instanceof Error ? error.message : String(error),
    });
  }

  report(error: unknown): void {
    const text = this.explain(error);
    // The caller may be inside a drawing.
    queueMicrotask(() => notify(text));
  }

  /** For its `matches`. Each row calls that, so a failure is reported once. */
  test(matches: () => unknown): boolean {
    try {
      const answer = matches();
      if (answer instanceof Promise) throw new TypeError('"matches" must not be async');
      return Boolean(answer);
    } catch (error) {
      if (!this.#hasBadTest) this.report(error);
      this.#hasBadTest = true;
      return false;
    }
  }
}
