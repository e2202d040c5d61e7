// Mistakes that the checks must refuse, each tried on a copy of the project.
import { copyOfProject, script } from '../support/project-copy.js';
import { expect, test } from '../support/test.js';
import { writeTree } from '../support/trees.js';

test.setTimeout(300_000);

/** Adds these files. The type check must name each line that ends with `// wrong`, and no other of theirs. */
async function expectRefused(files) {
  const { code, output } = await script(writeTree(copyOfProject(), files), 'test/typecheck');
  const wrong = Object.entries(files).flatMap(([path, text]) =>
    text.split('\n').flatMap((line, at) => (line.endsWith('// wrong') ? `${path}(${at + 1}` : [])),
  );
  const named = (output.match(/^\S+\(\d+/gm) ?? []).filter((each) => each.split('(')[0] in files);
  expect([...new Set(named)].sort(), output).toEqual(wrong.sort());
  expect(code).toBe(1);
}

test('the type check refuses a wrong type in a script', () =>
  expectRefused({
    'scripts/build/tried.mjs': `import { ROOT } from '../project.mjs';
      ROOT.trim();
      ROOT.toFixed(); // wrong`,
    'scripts/lint/tried.mjs': 'export const untyped = (value) => value; // wrong',
  }));

test('the type check refuses an unknown element, an unknown attribute, and one of the wrong type', () =>
  expectRefused({
    'client/ui/tried.ts': `import { html } from './html.ts';
      html\`<p onClick=%{() => {}} tabindex="0" data-row=%{1} aria-hidden="true" hidden />\`;
      html\`<p onClik=%{42} />\`; // wrong
      html\`<p onClick=%{42} />\`; // wrong
      html\`<p onClick=%{(event: KeyboardEvent) => event.key} />\`; // wrong
      html\`<p href="/" />\`; // wrong
      html\`<p tabindex="first" />\`; // wrong
      html\`<p aria-lable="a" />\`; // wrong
      html\`<p data-row=%{{}} />\`; // wrong
      html\`<p ...%{{ id: 'a' }} clas="b" />\`; // wrong
      html\`<input disabled="false" />\`; // wrong
      html\`<p><buton /></p>\`; // wrong`.replaceAll('%', '$'),
  }));

test('the type check gives the page, the workers and Node only their own globals', () =>
  expectRefused({
    'client/ui/tried.ts': `document.title.trim();
      Buffer.from(''); // wrong
      process.exit(); // wrong
      importScripts(''); // wrong
      export { readFileSync } from 'node:fs'; // wrong`,
    'client/ui/tried.worker.ts': `import './tried-in-worker.ts';
      importScripts('');
      document.title.trim(); // wrong
      new DOMParser(); // wrong
      Buffer.from(''); // wrong`,
    'client/ui/tried-in-worker.ts': 'export const { length } = localStorage; // wrong',
    'sidecar/tried.ts': `export const bytes = Buffer.from('');
      document.title.trim(); // wrong`,
    'core/tried.ts': `export const bytes = new TextEncoder().encode('');
      Buffer.from(''); // wrong
      document.title.trim(); // wrong`,
  }));

test('the type check refuses the name of a worker that has no file', () =>
  expectRefused({
    'client/viewers/fresh.worker.ts': 'export {};',
    'client/viewers/tried.ts': `import { openRemote, workerPool } from '../source/worker/remote.ts';
      import { useSession } from './table/use-session.ts';
      workerPool('fresh', 1);
      workerPool('frehs', 1); // wrong
      openRemote('frehs', 1); // wrong
      useSession('frehs', async () => {}, []); // wrong`,
  }));

test('the type check refuses a promise that nothing handles', () =>
  expectRefused({
    'client/viewers/tried.ts': `import type { ByteSource } from '../source/bytes/byte-source.ts';
      const load = async (): Promise<void> => {};
      export async function tried(source: ByteSource, video: HTMLVideoElement, maybe?: typeof load) {
        await load();
        void load();
        load().catch(console.warn).finally(console.log);
        load().then(console.log, console.warn);
        load(); // wrong
        load().then(console.log); // wrong
        load().finally(console.log); // wrong
        load().catch(console.warn).then(load); // wrong
        source.read(0, 1, AbortSignal.abort()); // wrong
        video.play(); // wrong
        navigator.clipboard.writeText(''); // wrong
        import('./stage.ts'); // wrong
        maybe?.(); // wrong
        video.paused && load(); // wrong
        video.paused ? load() : video.pause(); // wrong
        [1, 2].map(load); // wrong
      }`,
    'client/viewers/tried.worker.ts': "caches.delete(''); // wrong",
    'sidecar/tried.ts': "import { rm } from 'node:fs/promises'; rm(''); // wrong",
    'scripts/tried.mjs': "import { rm } from 'node:fs/promises'; rm(''); // wrong",
  }));

test('the check of the messages refuses a catalogue that is empty, blank or mostly missing', async () => {
  const copy = writeTree(copyOfProject(), {
    'client/languages/catalogues/de.ts': 'export default {};',
    'client/languages/catalogues/es.ts': `import whole from './it.ts';
      export default Object.fromEntries(Object.keys(whole).map((key) => [key, '']));`,
    'client/languages/catalogues/fr.ts': "export default { cancel: 'Annuler' };",
  });
  const { code, output } = await script(copy, 'build/message-gaps');
  expect([code, output.match(/^\S+(?= has only)/gm)]).toEqual([1, ['de.ts', 'es.ts', 'fr.ts']]);
});
