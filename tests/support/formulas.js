const COMMANDS = `overline underline cancel bcancel xcancel sout boxed hat vec tilde bar dot widehat
  overrightarrow overbrace underbrace mathbf pmb sqrt textcircled`.split(/\s+/);

/** Formulas with a mark, each beside the same without it. The first must have more ink. */
export const MARKED = [
  ...COMMANDS.map((command) => [`\\${command}{3}`, '3']),
  ['\\widehat{111}', '1\\hat{1}1'],
  ['\\fbox{3}', '\\text{3}'],
  ['\\overline{\\overline{3}}', '\\overline{3}'],
  ['\\xcancel{3}', '\\cancel{3}'],
  ['\\not\\equiv', '\\equiv'],
  ['\\begin{array}{c|c} 1 & 2 \\end{array}', '\\begin{array}{cc} 1 & 2 \\end{array}'],
  ['\\begin{array}{c} 1 \\\\ \\hline 2 \\end{array}', '\\begin{array}{c} 1 \\\\ 2 \\end{array}'],
  ['\\frac{n}{k}', '{n \\atop k}'],
  ['x \\tag{1}', 'x'],
];

/** These have the same ink, in other places. */
export const MOVED = [
  ['\\cancel{3}', '\\bcancel{3}'],
  ['\\overline{3}', '\\underline{3}'],
  ['\\begin{array}{r} 1 \\\\ 1000 \\end{array}', '\\begin{array}{l} 1 \\\\ 1000 \\end{array}'],
  [
    '\\begin{aligned} 1 & \\\\ 1000 & \\end{aligned}',
    '\\begin{aligned} & 1 \\\\ & 1000 \\end{aligned}',
  ],
];

export const FORMULAS = [...MARKED, ...MOVED].flat();

/** Each formula in a quotation of its own. */
export const formulasAsMarkdown = () => FORMULAS.map((tex) => `> $$${tex}$$\n\n`).join('');

/** A dot adds about 4%. */
const LEAST_GAIN = 1.025;

/**
 * Gives the formulas whose marks are missing. `look(index)` shows that formula alone, or none, and gives
 * the sum of the screen's bytes and a hash of them.
 */
export async function unmarked(look) {
  const missing = [];
  let blank = await look(-1);
  for (let [at, tries] = [0, 0]; at < FORMULAS.length; ) {
    const [before, own, other] = [blank, await look(at), await look(at + 1)];
    blank = await look(-1);
    // A browser may show a bar of its own meanwhile.
    if (blank.hash !== before.hash) {
      if (++tries > 5) throw new Error('Something else on the screen keeps changing.');
      continue;
    }
    const gain = (blank.sum - own.sum) / (blank.sum - other.sum);
    if (at < 2 * MARKED.length ? !(gain > LEAST_GAIN) : own.hash === other.hash)
      missing.push(`${FORMULAS[at]} (${gain.toFixed(3)} times the ink)`);
    at += 2;
  }
  return missing;
}

/** Runs in the page. */
export function showOnly(quotations, shown) {
  for (const [at, each] of quotations.entries()) {
    each.style.cssText = `border: 0; color: #000; font-size: 2em; display: ${at === shown ? 'block' : 'none'}`;
  }
}
