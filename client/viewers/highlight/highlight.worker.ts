import hljs from 'highlight.js/lib/core';
import bash from 'highlight.js/lib/languages/bash';
import cpp from 'highlight.js/lib/languages/cpp';
import csharp from 'highlight.js/lib/languages/csharp';
import css from 'highlight.js/lib/languages/css';
import diff from 'highlight.js/lib/languages/diff';
import dockerfile from 'highlight.js/lib/languages/dockerfile';
import go from 'highlight.js/lib/languages/go';
import ini from 'highlight.js/lib/languages/ini';
import java from 'highlight.js/lib/languages/java';
import javascript from 'highlight.js/lib/languages/javascript';
import json from 'highlight.js/lib/languages/json';
import kotlin from 'highlight.js/lib/languages/kotlin';
import lua from 'highlight.js/lib/languages/lua';
import makefile from 'highlight.js/lib/languages/makefile';
import nginx from 'highlight.js/lib/languages/nginx';
import php from 'highlight.js/lib/languages/php';
import powershell from 'highlight.js/lib/languages/powershell';
import python from 'highlight.js/lib/languages/python';
import ruby from 'highlight.js/lib/languages/ruby';
import rust from 'highlight.js/lib/languages/rust';
import shell from 'highlight.js/lib/languages/shell';
import sql from 'highlight.js/lib/languages/sql';
import typescript from 'highlight.js/lib/languages/typescript';
import xml from 'highlight.js/lib/languages/xml';
import yaml from 'highlight.js/lib/languages/yaml';
import { serve } from '../../source/worker/serve.ts';
import { splitMarkedLines } from '../text/split-lines.ts';

const GRAMMARS = {
  bash,
  cpp,
  css,
  diff,
  dockerfile,
  csharp,
  kotlin,
  lua,
  makefile,
  nginx,
  powershell,
  console: shell,
  go,
  ini,
  java,
  javascript,
  json,
  php,
  python,
  ruby,
  rust,
  sql,
  typescript,
  xml,
  yaml,
};
for (const [name, grammar] of Object.entries(GRAMMARS)) hljs.registerLanguage(name, grammar);
hljs.registerAliases(['c', 'h'], { languageName: 'cpp' });
hljs.registerAliases(['cfg', 'conf'], { languageName: 'ini' });
hljs.registerAliases('shell', { languageName: 'bash' });
hljs.registerAliases('htm', { languageName: 'xml' });

/** Grammars are slow on very long lines, such as minified code. */
const MAX_LINE = 2000;

/** Code as escaped HTML with `hljs-` classes, or undefined where it is best left plain. */
function highlight(code: string, extension: string): string | undefined {
  if (!hljs.getLanguage(extension) || code.split('\n').some((line) => line.length > MAX_LINE))
    return undefined;
  return hljs.highlight(code, { language: extension, ignoreIllegals: true }).value;
}

const tasks = {
  blocks: (blocks: [code: string, language: string][]) =>
    blocks.map((block) => highlight(...block)),
  lines(code: string, language: string): string[] | undefined {
    const marked = highlight(code, language);
    return marked === undefined ? undefined : splitMarkedLines(marked);
  },
};

export type HighlightTasks = typeof tasks;

serve(tasks, 'tooComplex');
