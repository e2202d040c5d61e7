// Terminal output as HTML.
import Anser from 'anser';
import { escaped } from '../../ui/escaped.ts';
import { ESC, withColoursOnly } from './terminal.ts';

/** The colours past the first sixteen: a cube of six levels, and then greys. */
function paletteColour(number: number): string {
  if (number >= 232) return `${Array(3).fill(8 + 10 * (number - 232))}`;
  return `${[36, 6, 1].map((unit) => Math.floor((number - 16) / unit) % 6).map((level) => level && 55 + 40 * level)}`;
}

/** A CSP forbids `style`, so a colour without a name waits in `data-fg` or `data-bg`. */
function colour(layer: 'fg' | 'bg', name: string | null, exact: string | null): string {
  if (!name) return '';
  const [, palette] = /^ansi-palette-(\d+)$/.exec(name) ?? [];
  const value = palette
    ? paletteColour(Number(palette))
    : name === 'ansi-truecolor'
      ? exact
      : name.slice(5);
  return ` data-${layer}="${value?.replace(/[^\w,-]/g, '')}"`;
}

/** Terminal output with its colours, and without its other codes. */
export function ansiToHtml(text: string): string {
  if (!text.includes(ESC)) return escaped(text);
  return Anser.ansiToJson(withColoursOnly(text), { use_classes: true, remove_empty: true })
    .map(({ content, fg, bg, fg_truecolor, bg_truecolor, decorations }) => {
      const looks = decorations.length ? ` data-look="${decorations.join(' ')}"` : '';
      const marks = colour('fg', fg, fg_truecolor) + colour('bg', bg, bg_truecolor) + looks;
      return marks ? `<span${marks}>${escaped(content)}</span>` : escaped(content);
    })
    .join('');
}

/** Gives the elements of ansiToHtml the colours that have no name. */
export function paintExactColours(container: Element): void {
  for (const { dataset, style } of container.querySelectorAll<HTMLElement>(
    '[data-fg*=","], [data-bg*=","]',
  )) {
    if (dataset.fg?.includes(',')) style.color = `rgb(${dataset.fg})`;
    if (dataset.bg?.includes(',')) style.backgroundColor = `rgb(${dataset.bg})`;
  }
}
