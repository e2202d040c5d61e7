// The HTML that the reader writes. Its classes are styled in office.lazy.css.
import { escaped } from '../../../ui/escaped.ts';

export const attribute = (name: string, value: string | number | undefined): string =>
  value === undefined ? '' : ` ${name}="${escaped(`${value}`).replaceAll('"', '&quot;')}"`;

/** `start` is what stands in the start tag, such as `p dir="rtl"`. */
export const tagged = (start: string, content: string): string =>
  `<${start}>${content}</${start.split(' ', 1)[0]}>`;

/** Stands where something is left out. */
export const markFor = (name: string): string =>
  tagged('span class="left-out"', `[${escaped(name)}]`);

/** The content of one paragraph, as its runs come. */
export class Line {
  /** Text boxes and rules, which follow the paragraph. */
  readonly asides: string[] = [];
  /** The targets of links, which count as no content. */
  anchors = '';
  #pieces: { html: string; tags: string[] }[] = [];

  /** `tags` are starts of tags, from the outermost. Neighbours that look alike share theirs. */
  add(html: string, tags: string[] = []): void {
    const last = this.#pieces.at(-1);
    if (last && `${last.tags}` === `${tags}`) last.html += html;
    else if (html) this.#pieces.push({ html, tags });
  }

  /** A drawing of many lines gets one mark. */
  addMark(name: string): void {
    if (!this.#pieces.at(-1)?.html.endsWith(markFor(name))) this.add(markFor(name));
  }

  /** It changes whenever something is added. */
  get extent(): string {
    return `${this.#pieces.length} ${this.#pieces.at(-1)?.html.length} ${this.asides.length}`;
  }

  get isBlank(): boolean {
    return this.#pieces.every(({ html }) => /^(?:\s|<br>)*$/.test(html));
  }

  get html(): string {
    const pieces = this.#pieces.map(({ html, tags }) =>
      tags.reduceRight((inner, tag) => tagged(tag, inner), html),
    );
    return this.anchors + pieces.join('');
  }
}

/** For a document that is too large to draw. */
export const plainTextOf = (markup: string): string =>
  markup
    .replace(/<br>|<\/(?:p|h\d|li|tr)>|<[ou]l>/g, '\n')
    .replace(/<[^>]*>/g, '')
    .replaceAll('&lt;', '<')
    .replaceAll('&amp;', '&');
