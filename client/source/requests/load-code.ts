// Loads the page's own code. The build turns each `import()` into `importCode`.
// Plain scripts carry the code, because a browser never tries a failed module again.

import { ASSET_BASE } from '../urls.ts';
import type { WorkerName } from '../worker-name.ts';
import { loadingOf } from './loading-of.ts';
import { retryPlainly } from './retry-plainly.ts';

/** One file of code. */
interface Bundle {
  file: string;
  /** The other bundles that it imports from. */
  needs: string[];
  /** The ids of the modules that can be imported from it on demand. */
  modules: string[];
}

/** What a bundle gives once it has run: the modules that it shares, and the bundles that it knows of. */
export interface Code {
  modules: Record<string, object>;
  bundles: Record<string, Bundle>;
}

type Factory = (require: (id: string) => object | undefined, module: { exports?: Code }) => void;

/** An upgrade has removed a file of the version that this page is. */
export class CodeGone extends Error {}

const known: Code = { modules: {}, bundles: {} };
const factories = new WeakMap<object, Factory>();
const loading = new Map<string, Promise<void>>();
/** `load` makes an element fetch the code at `url`. */
let loadCode: (url: string, load: () => Promise<unknown>) => Promise<unknown> = retryPlainly;

/** Step two brings the request queue, which then loads all code. */
export function loadCodeWith(loader: typeof loadCode): void {
  loadCode = loader;
}

/** What is known already stays, so that a module never has two copies in use. */
export function addCode({ modules, bundles }: Code): void {
  known.modules = { ...modules, ...known.modules };
  known.bundles = { ...bundles, ...known.bundles };
}

// Each bundle is one call of this.
Object.assign(globalThis, {
  dirlightBundle: (factory: Factory) => factories.set(document.currentScript as object, factory),
});

const urlOf = (name: string): string => `${ASSET_BASE}assets/${known.bundles[name]?.file}`;

async function fetchFactory(src: string): Promise<Factory> {
  let factory: Factory | undefined;
  await loadCode(src, async () => {
    const script = Object.assign(document.createElement('script'), { src });
    // nginx's page under the overlay may declare any charset.
    script.setAttribute('charset', 'utf-8');
    await loadingOf(document.head.appendChild(script)).finally(() => script.remove());
    factory = factories.get(script);
    // A browser also loads a login page as a script.
    if (!factory) throw new Error(`${src} did not run`);
  });
  return factory as Factory;
}

async function runBundle(name: string): Promise<void> {
  const [factory] = await Promise.all([
    fetchFactory(urlOf(name)),
    ...(known.bundles[name]?.needs ?? []).map(loadBundle),
  ]);
  const module: Parameters<Factory>[1] = {};
  factory((id) => known.modules[id], module);
  addCode(module.exports as Code);
}

function loadBundle(name: string): Promise<void> {
  const run = loading.get(name) ?? runBundle(name);
  loading.set(name, run);
  run.catch(() => loading.get(name) === run && loading.delete(name));
  return run;
}

const bundleOf = (id: string): string | undefined =>
  Object.keys(known.bundles).find((name) => known.bundles[name]?.modules.includes(id));

/** The first screen knows only its own bundles. Any other module is in `page`, or known to that. */
export async function importCode(id: string): Promise<object | undefined> {
  if (!known.modules[id] && !bundleOf(id)) await loadBundle('page');
  if (!known.modules[id]) await loadBundle(bundleOf(id) ?? 'page');
  return known.modules[id];
}

/** Starts a `NAME.worker.ts`, and waits for its first message. */
export async function startWorker(name: WorkerName): Promise<Worker> {
  const url = urlOf(`${name}-worker`);
  let worker: Worker | undefined;
  const start = (): Promise<unknown> => {
    worker = new Worker(url);
    return loadingOf(worker, 'message');
  };
  await loadCode(url, start);
  return worker as Worker;
}
