// `npm run typecheck`. TypeScript cannot see into an htm template, so it checks a copy of the source
// in which each template is a typed call. Paths and line numbers are those of the source.
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compileTemplates, hasTemplates } from '../build/compile-templates.mjs';
import { ROOT } from '../project.mjs';

/** A template with several roots compiles to an array. This keeps its type, and the use of `html`. */
const wrapTemplates = ({ types }) => ({
  visitor: {
    TaggedTemplateExpression(path) {
      if (path.node.tag.name !== 'html' || path.parent.callee?.name === 'checkedTemplate') return;
      const args = [types.identifier('html'), path.node];
      path.replaceWith(types.callExpression(types.identifier('checkedTemplate'), args));
    },
  },
});

function writeCopy(copy) {
  const { include } = JSON.parse(readFileSync(join(ROOT, 'tsconfig.json')));
  for (const name of [...include, 'tsconfig.json', 'package.json'])
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  cpSync(join(ROOT, 'scripts/test/template-types.d.ts'), join(copy, 'client/template-types.d.ts'));
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'), 'junction');
  const names = readdirSync(join(copy, 'client'), { recursive: true });
  for (const name of names.filter((each) => each.endsWith('.ts'))) {
    const path = join(copy, 'client', name);
    const source = readFileSync(path, 'utf8');
    const options = { plugins: [wrapTemplates], retainLines: true };
    if (hasTemplates(source))
      writeFileSync(path, compileTemplates(source, path, 'checkedNode', options));
  }
}

const copy = mkdtempSync(join(tmpdir(), 'dirlight-types-'));
try {
  writeCopy(copy);
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const { status } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], {
    cwd: copy,
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
} finally {
  rmSync(copy, { recursive: true, force: true });
}
