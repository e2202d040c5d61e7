import { expect, test } from '@playwright/test';
import { marked } from 'marked';
import { parseNotebook } from '../../client/features/notebook/parse-notebook.ts';
import { toMathMl } from '../../client/viewers/markup/math/to-math-ml.ts';
import { parseMarkdown } from '../../client/viewers/markup/parse-markdown.ts';
import { holds, textOf } from '../support/property.js';

const formulasIn = (markup) =>
  [...markup.matchAll(/<code class="math-\w+">(.*?)<\/code>/gs)].map(([, tex]) => tex);

// The text, its formulas in a notebook, and those in a Markdown file.
for (const [text, inNotebook, inFile] of [
  ['So $ y = x $ and $z$.', [' y = x ', 'z'], ['z']],
  ['CO$_2$ and *a*', ['_2'], []],
  ['\\begin{pmatrix} 1 \\\\ 2 \\end{pmatrix}', ['\\begin{pmatrix} 1 \\\\ 2 \\end{pmatrix}'], []],
  ['\\\\(a\\\\) and \\\\[b\\\\]', ['a', 'b'], []],
  ['$$\na\n- b\n$$', ['\na\n- b\n'], ['\na\n- b\n']],
  ['$\\text{if $x$}$ <center>$y$</center>', ['\\text{if $x$}', 'y'], ['y']],
  ['The loss is\n$$\na\n=\nb\n$$', ['\na\n=\nb\n'], ['\na\n=\nb\n']],
  ['*Note $a^*$*, _$b$_ and $`c`$', ['a^*', 'b', '`c`'], ['a^*', 'b', 'c']],
  ['$$\\text{1 if $a$} \\\\ b$$', ['\\text{1 if $a$} \\\\ b'], ['\\text{1 if $a$} \\\\ b']],
  ['> $$\n> a\n> $$', ['\na\n'], ['\na\n']],
  ['1. a\n    ```\n    echo $HOME\n    ```\n    <code>$PATH</code> and $b$', ['b'], ['b']],
  ['`$a` and `$b`, \\$5 and \\$6\n\n```\n$x$\n```\n\n    $y$', [], []],
  ['$5\n\n$6 [a](/$b$)', ['6 [a](/'], []],
])
  test(`the formulas of ${JSON.stringify(text)}`, () => {
    expect(formulasIn(parseMarkdown(text, true))).toEqual(inNotebook);
    expect(formulasIn(parseMarkdown(text)).filter((tex) => tex !== 'x')).toEqual(inFile);
  });

test('what was no formula is put back as it was', () => {
  expect(parseMarkdown('    $a<b$\n\n![$x$](/$y$.png)', true)).toBe(
    '<pre><code>$a&lt;b$\n</code></pre>\n<p><img src="/$y$.png" alt="$x$"></p>\n',
  );
  holds(textOf([...'$$`\\{}\n a', '\\begin{a}', '\\end{a}'], 20), (text) => {
    expect(parseMarkdown(text, true)).not.toContain('\ue000');
  });
});

const drawn = (...formulas) =>
  toMathMl(formulas.map((tex) => [tex, false])).map((markup) =>
    markup?.replace(/<[^>]*>|[\s\u2061]/g, ''),
  );

test('a definition holds for later formulas, and may replace a command', () => {
  const definitions = String.raw`\newcommand{\R}{Q} \newcommand\pair[2][0]{(#1,#2)} \def\one{1} \let\uno\one \DeclareMathOperator*{\best}{best}`;
  expect(drawn(definitions, '\\R \\pair{a} \\pair[b]{c} \\one \\uno \\best')).toEqual([
    '',
    'Q(0,a)(b,c)11best',
  ]);
  expect(drawn('\\one')).toEqual([undefined]);
});

test('what MathJax takes is drawn', () => {
  expect(
    drawn(
      '\\mbox{if } x',
      '\\require{cancel} y',
      '\\begin{eqnarray} a &=& b \\end{eqnarray}',
      '\\begin{align} a &= b \\end{align}',
      '\\eqref{e}',
      'a \\label{e} \\tag{7}',
    ),
  ).toEqual(['ifx', 'y', 'a=b', 'a=b', '(7)', 'a(7)']);
});

test('a formula with a part that would not be drawn stays its source', () => {
  const all = [
    '\\longdiv{3}',
    '\\phase{3}',
    '\\cancelto{0}{x}',
    '\\eqref{none}',
    'x = \\ref{none}',
    '\\nosuch',
    '\\tag{1} {a \\\\ b}',
  ];
  expect(drawn(...all)).toEqual(all.map(() => undefined));
});

test('an output that cannot be drawn is named', () => {
  const outputs = [
    { 'application/vnd.plotly.v1+json': {} },
    { 'text/html': '<div></div><script>plot()</script>', 'text/plain': 'Figure' },
    { 'text/html': '<iframe src="a"></iframe>' },
    { 'text/html': '<table><tr><td>$a$</td></tr></table><script></script>' },
    { 'text/html': '<table><tr><td>a</td><td><svg></svg></td></tr></table>' },
    { 'text/html': '<math></math>' },
    { 'text/latex': '\\[a_1 * b_2\\]' },
  ].map((data) => ({ data }));
  const { pieces } = parseNotebook(JSON.stringify({ cells: [{ cell_type: 'code', outputs }] }));
  expect(
    pieces.slice(1).map(({ kind, text }) => (kind === 'html' ? formulasIn(text) : text)),
  ).toEqual([
    'application/vnd.plotly.v1+json',
    'Figure',
    '<script>',
    '<iframe>',
    ['a'],
    [],
    '<svg>',
    '<math>',
    ['a_1 * b_2'],
  ]);
});

test('a line break, repeated columns and an underscore in text are drawn', () => {
  const [lines] = toMathMl([['a=1 \\\\[1em] b=2 \\\\', true]]);
  expect(lines.match(/<mtr/g)).toHaveLength(2);
  expect(drawn('\\begin{array}{*{2}c} 1 & 2 \\end{array}', '\\text{my_var}')).toEqual([
    '12',
    'my_var',
  ]);
});

test('in a Markdown file, dollars do not pair across rows, items, fences or links', () => {
  for (const text of [
    '|a|b|\n|-|-|\n| x | $$ |\n| y | $$ |\n|$|$|',
    '- Pizza $$\n- Sushi $$',
    'Pid $$ is\n```\necho $$\n```\nafter',
    '[a](/x/$b) and [c](/y/d$)',
  ])
    expect(parseMarkdown(text)).toBe(marked.parse(text));
  expect(
    formulasIn(parseMarkdown('[文档](https://a.b)，$x$\n\n- > $$\n  > a\n  > > b\n  > $$')),
  ).toEqual(['x', '\na\n> b\n']);
});
