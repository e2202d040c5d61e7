/** Formulas with a mark, each beside the same without it. The two must look different. */
export const MARKED = [
  ...[
    'overline',
    'underline',
    'cancel',
    'bcancel',
    'xcancel',
    'sout',
    'boxed',
    'fbox',
    'hat',
    'vec',
    'tilde',
    'bar',
    'dot',
    'widehat',
    'overrightarrow',
    'overbrace',
    'underbrace',
    'mathbf',
    'boldsymbol',
    'pmb',
    'sqrt',
    'textcircled',
  ].map((command) => [`0.\\${command}{3}`, '0.{3}']),
  ['\\overline{\\overline{A}}', '\\overline{A}'],
  ['\\cancel{3}', '\\bcancel{3}'],
  ['a \\not\\equiv b', 'a \\equiv b'],
  ['\\color{red}{x}', 'x'],
  ['\\mathrm{d}', 'd'],
  ['\\begin{array}{c|c} 1 & 2 \\end{array}', '\\begin{array}{cc} 1 & 2 \\end{array}'],
  ['\\begin{array}{c} 1 \\\\ \\hline 2 \\end{array}', '\\begin{array}{c} 1 \\\\ 2 \\end{array}'],
  ['\\begin{array}{r} 1 \\\\ 1000 \\end{array}', '\\begin{array}{l} 1 \\\\ 1000 \\end{array}'],
  [
    '\\begin{aligned} a &= b \\\\ c + d &= e \\end{aligned}',
    '\\begin{aligned} a &= b \\\\ &c + d = e \\end{aligned}',
  ],
  ['\\frac{n}{k}', '{n \\atop k}'],
  ['x \\tag{1}', 'x'],
];

/** Markdown with a paragraph for each formula. The first is there twice, to show that equal ones look equal. */
export const markedFormulas = () =>
  [[MARKED[0][0], MARKED[0][0]], ...MARKED]
    .flat()
    .map((tex) => `> $$${tex}$$\n\n`)
    .join('');
