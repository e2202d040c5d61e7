// Temml's MathML leans on its own stylesheet, on style attributes and on `menclose`, which Chromium
// lacks. This makes it fit math.lazy.css, or refuses it: a mark that is not drawn changes a formula.

const ELEMENTS =
  /^(?:math|mi|mn|mo|mtext|mspace|mrow|mstyle|mpadded|mphantom|mfrac|msqrt|mroot|msub|msup|msubsup|munder|mover|munderover|mmultiscripts|mprescripts|none|mtable|mtr|mtd)$/;
const ATTRIBUTES =
  /^(?:accent|accentunder|columnalign|depth|display|displaystyle|fence|form|height|largeop|linethickness|lspace|mathbackground|mathcolor|mathsize|maxsize|minsize|movablelimits|rowspacing|rspace|scriptlevel|separator|stretchy|symmetric|voffset|width)$/;
const PROPERTIES =
  /^(?:(?:padding|margin|border)(?:-(?:top|right|bottom|left))?|outline|color|width|height|math-depth|text-align|white-space|font-(?:weight|style|family)|transform|display|justify-content)$/;
const NOTATIONS =
  /^(?:top|bottom|box|circle|actuarial|updiagonalstrike|downdiagonalstrike|horizontalstrike)$/;
const STYLED = /^tml-(?:left|right|jot|small|vec|(?:hat|tilde)-\d)$/;
/** Temml's own way to draw a notation, and corrections by a fraction of a letter. */
const NEEDLESS =
  /^(?:tml-(?:overline|underline|cancel|xcancel|fbox|display|prime|label|tag|tageqn|(?:sml|med|lrg)-pad|shift-left)|upstrike|downstrike|sout|circle-pad|textcircle|actuarial|mathcal|mathscr|special-fraction|(?:chr|wbk|ff)-[a-z-]+)$/;

class Undrawable extends Error {}

function checked(names: string[], known: RegExp): string[] {
  if (!names.every((name) => known.test(name))) throw new Undrawable();
  return names;
}

const listIn = (value = ''): string[] => value.split(' ').filter(Boolean);

/** A policy forbids the attribute, so the page sets these from `data-style`. */
function rulesIn(style: string, element: string): string {
  // Older browsers draw no border around a row.
  const rules = (element === 'mrow' ? style.replace(/(^|;)\s*border:/, '$1outline:') : style).split(
    ';',
  );
  const own = rules.filter((rule) => rule.trim() && element !== 'math');
  checked(
    own.map((rule) => rule.split(':')[0]?.trim() ?? ''),
    PROPERTIES,
  );
  if (/url\(|\\/i.test(style)) throw new Undrawable();
  return own.join(';');
}

function drawableTag(slash: string, written: string, rest: string): string {
  const [element = ''] = checked([written === 'menclose' ? 'mrow' : written], ELEMENTS);
  if (slash) return `</${element}>`;
  const all = Object.fromEntries(
    [...rest.matchAll(/([\w-]+)="([^"]*)"/g)].map(([, name, value]) => [name, value]),
  );
  const {
    class: classes,
    style = '',
    notation,
    id: _,
    mathvariant,
    linebreak,
    ...others
  } = all as Record<string, string | undefined>;
  checked(Object.keys(others), ATTRIBUTES);
  // Chromium knows no other variant, and no browser breaks a line inside a group.
  if ((mathvariant && mathvariant !== 'normal') || linebreak === 'newline') throw new Undrawable();
  const kept = [
    ...checked(
      listIn(classes).filter((name) => !NEEDLESS.test(name)),
      STYLED,
    ),
    ...checked(listIn(notation), NOTATIONS).map((name) => `enclose-${name}`),
  ];
  // Not every font can stretch a wide accent, so the stylesheet does.
  if (/hat|tilde/.test(`${kept}`)) others.stretchy = 'false';
  const attributes = {
    ...others,
    mathvariant,
    class: kept.join(' '),
    'data-style': rulesIn(style, element),
  };
  const list = Object.entries(attributes).map(([name, value]) =>
    value ? ` ${name}="${value}"` : '',
  );
  return `<${element}${list.join('')}>`;
}

/** Older browsers ignore padding, and would draw two overlines as one. So an empty script makes the room. */
function withRoomForLines(markup: string): string {
  const open: (string | undefined)[] = [];
  return markup.replace(/<(\/?)menclose\b[^<>]*>/g, (tag, slash) => {
    const side = /notation="(top|bottom)"/.exec(tag)?.[1];
    const script = slash ? open.pop() : side && (side === 'top' ? 'mover' : 'munder');
    if (!slash) open.push(script);
    if (!script) return tag;
    return slash
      ? `</mrow><mspace height="0.08em"></mspace></${script}>${tag}`
      : `${tag}<${script}><mrow>`;
  });
}

/** Undefined if some part of it would not be drawn. */
export function drawable(markup: string): string | undefined {
  // This is what is left of a line break inside a group.
  if (markup.includes('<mo></mo>')) return undefined;
  try {
    return withRoomForLines(markup)
      .replace(/<span class="tml-eqn"><\/span>/g, '')
      .replace(/<(\/?)([^\s<>]+)([^<>]*)>/g, (_, slash, element, rest) =>
        drawableTag(slash, element, rest),
      );
  } catch (error) {
    if (error instanceof Undrawable) return undefined;
    throw error;
  }
}
