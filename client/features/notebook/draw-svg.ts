// A notebook's SVG output, as a picture that runs no script.
import { Fault } from '../../source/bytes/fault.ts';
import type { Budget } from '../../viewers/markup/limits.ts';
import { policyAllows } from '../../viewers/media/object-url.ts';

const MAX_ELEMENTS = 20_000;

/** Shapes and text only: nothing that runs, loads, animates or filters. */
const SHAPES = {
  ALLOWED_TAGS:
    'svg g defs use path rect circle ellipse line polyline polygon text tspan title clipPath linearGradient radialGradient stop'.split(
      ' ',
    ),
  ADD_ATTR: ['data-style'],
  // DOMPurify would take "fill:" for the scheme of a URL. `repaint` checks each value.
  ADD_URI_SAFE_ATTR: ['data-style'],
  FORBID_ATTR: ['style', 'class', 'tabindex', 'filter', 'mask', 'cursor'],
};
const PAINT = /^(?:fill|stroke|stop|font|opacity|text-anchor|dominant-baseline|clip-path)/;
const leavesPicture = (value: string): boolean => /url\((?!["']?#)|\\/i.test(value);

/** A CSP forbids the `style` attribute, but not the same properties from a script. */
function repaint(element: SVGElement): void {
  for (const rule of element.getAttribute('data-style')?.split(';') ?? []) {
    const [name = '', value = ''] = rule.split(':').map((part) => part.trim());
    if (PAINT.test(name) && !leavesPicture(value)) element.style.setProperty(name, value);
  }
  for (const { name, value } of [...element.attributes]) {
    const isOutward = name.endsWith('href') ? !value.startsWith('#') : leavesPicture(value);
    if (isOutward || name === 'data-style') element.removeAttribute(name);
  }
}

/** For a policy that allows no `data:` picture. */
async function inline(markup: string, budget: Budget): Promise<Element> {
  const { purified, quieted } = await import('../../viewers/markup/render-markup.ts');
  const tags = markup.split('<', MAX_ELEMENTS + 1).length;
  budget.elements -= tags;
  if (tags > MAX_ELEMENTS || budget.elements < 0) throw new Fault('tooComplex');
  const svg = purified(quieted(markup.slice(markup.indexOf('<svg'))), SHAPES).querySelector('svg');
  if (!svg) throw new Fault('damaged');
  // Ids must not meet those of the page, or of another picture.
  const prefix = `svg-${Math.random().toString(36).slice(2)}-`;
  const ids = new Map([...svg.querySelectorAll('[id]')].map((each) => [`#${each.id}`, each]));
  // A copy of a copy could grow without end.
  for (const use of svg.querySelectorAll('use')) {
    const copied = ids.get(use.href.baseVal);
    if (
      !copied ||
      copied.matches('use') ||
      copied.querySelector('use') ||
      copied.children.length > 20
    )
      use.remove();
  }
  for (const element of [svg, ...svg.querySelectorAll<SVGElement>('*')]) {
    for (const attribute of element.attributes) {
      const start =
        attribute.name === 'id' ? /^/ : attribute.name.endsWith('href') ? /^#/ : /url\(["']?#/g;
      attribute.value = attribute.value.replace(start, `$&${prefix}`);
    }
    repaint(element);
  }
  svg.setAttribute('role', 'img');
  svg.setAttribute('aria-label', 'SVG');
  return svg;
}

export async function drawSvg(markup: string, budget: Budget): Promise<Element> {
  if (!(await policyAllows('img-src', 'data:'))) return inline(markup, budget);
  if (markup.split('<', 5 * MAX_ELEMENTS).length >= 5 * MAX_ELEMENTS) throw new Fault('tooComplex');
  const named = markup.includes('xmlns=')
    ? markup
    : markup.replace('<svg', '$& xmlns="http://www.w3.org/2000/svg"');
  return Object.assign(new Image(), {
    alt: 'SVG',
    src: `data:image/svg+xml,${encodeURIComponent(named)}`,
  });
}
