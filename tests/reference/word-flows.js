// A document as words in order: those of its body, and apart from them those of its other stories.
import { diffArrays } from 'diff';
import sax from 'sax';

/** Stands for a mark of ours, and for a field that LibreOffice calculates anew. */
export const [MARK, CALCULATED] = ['\uffff', '\ufffe'];

export const wordsIn = (text) =>
  text
    .replace(/[\p{Cf}\ufffc]/gu, '')
    .replace(/[\uffff\ufffe]/g, ' $& ')
    .replaceAll('‑', '-')
    .match(/\S+/g) ?? [];

/** Calls `visit` with each element's name, attributes and flow, and takes the flow for what is inside. */
function flowsOf(xml, visit, isBlock) {
  const flows = { body: [], boxes: [], margins: [], notes: [], comments: [] };
  const open = [{}];
  const parser = sax.parser(true);
  const write = (text) => {
    const last = flows[open.at(-1).flow]?.at(-1);
    if (last) last.text += text;
  };
  parser.onopentag = ({ name, attributes }) => {
    const { text, ...inside } = visit(name, attributes, open.at(-1)) ?? {};
    if (text) write(text);
    open.push({ ...open.at(-1), ...inside });
    const { flow, isListed } = open.at(-1);
    if (isBlock(name)) flows[flow]?.push({ text: '', isListed });
  };
  parser.ontext = (text) => write(open.at(-1).decode?.(text) ?? text);
  parser.onclosetag = (name) => {
    if (isBlock(name)) flows[open.at(-1).flow]?.push({ text: '' });
    open.pop();
  };
  parser.write(xml).close();
  return flows;
}

const OUR_FLOWS = {
  'text-box': 'boxes',
  'page-header': 'margins',
  'page-footer': 'margins',
  footnotes: 'notes',
  endnotes: 'notes',
  comments: 'comments',
};

export function ourFlows(markup) {
  const xml = `<all>${markup.replace(/<(br|hr|img)\b[^>]*>/g, '<$1/>')}</all>`;
  function visit(name, { class: kind }) {
    if (name === 'all') return { flow: 'body' };
    if (kind === 'left-out') return { text: MARK, flow: '' };
    if (kind === 'note' || /^(?:small|cite|rt)$/.test(name)) return { flow: '' };
    return name === 'br' ? { text: ' ' } : OUR_FLOWS[kind] && { flow: OUR_FLOWS[kind] };
  }
  return flowsOf(xml, visit, (name) => /^(?:all|p|li|h\d|blockquote|td|th)$/.test(name));
}

const THEIR_FLOWS = {
  'office:text': 'body',
  'text:note-body': 'notes',
  'office:annotation': 'comments',
};
const NO_TEXT =
  /^(?:text:(?:tracked-changes|note-citation|ruby-text|.*-source|.*-decls)|office:(?:binary-data|forms)|draw:object.*|svg:.*|dc:.*|meta:.*|loext:sender-initials)$/;
const FIELDS =
  /^text:(?:date|time|page-(?:number|count)|.*-ref|sequence|file-name|author-.*|.*-count|(?:creation|modification|print)-.*|editing-.*|initial-creator|creator|title|subject|keywords|description|user-defined|template-name|chapter|database-display|variable-.*|table-formula|conditional-text|hidden-text)$/;

/** The export has deleted text in its place. This makes the deletions, and gives each check box its state. */
function accepted(fodt) {
  const deleted = new Set(
    [...fodt.matchAll(/text:id="([^"]+)">\s*<text:deletion>/g)].map(([, id]) => id),
  );
  const withoutText = (inside) =>
    inside
      .replace(/<text:(?:s|tab|line-break)\b[^>]*>|<\/text:p>\s*<text:p\b[^>]*(?<!\/)>/g, '')
      .replace(/>[^<]+/g, '>');
  return fodt
    .replace(
      /<text:change-start text:change-id="([^"]+)"\/>.*?<text:change-end text:change-id="\1"\/>/gs,
      (all, id) => (deleted.has(id) ? withoutText(all) : all),
    )
    .replace(/<field:fieldmark [^>]*FORMCHECKBOX"(?:\/>|>.*?<\/field:fieldmark>)/gs, (box) =>
      /"Checkbox_Checked" field:value="true"/.test(box) ? '☒' : '☐',
    );
}

/** `symbolFor` reads a character in a symbol font: the export only names the font. */
export function theirFlows(fodt, symbolFor) {
  const styles = new Map(
    [...fodt.matchAll(/<style:style style:name="([^"]+)"[^>]*(?<!\/)>.*?<\/style:style>/gs)].map(
      ([all, name]) => [name, all],
    ),
  );
  function property(name, key) {
    const style = styles.get(name) ?? '';
    const [, parent] = /parent-style-name="([^"]+)"/.exec(style) ?? [];
    return new RegExp(` ${key}="([^"]+)"`).exec(style)?.[1] ?? (parent && property(parent, key));
  }
  function visit(name, attributes, outer) {
    if (outer.flow === '') return undefined;
    if (NO_TEXT.test(name)) return { flow: '' };
    if (FIELDS.test(name)) return { text: outer.isHidden ? '' : CALCULATED, flow: '' };
    if (/^text:(?:s|tab|line-break)$/.test(name)) return { text: outer.isHidden ? '' : ' ' };
    if (/^style:(?:header|footer)(?:-left|-first)?$|^loext:(?:header|footer)-first$/.test(name))
      return { flow: attributes['style:display'] === 'false' ? '' : 'margins' };
    if (THEIR_FLOWS[name]) return { flow: THEIR_FLOWS[name], isListed: false };
    if (/^draw:(?!a$)/.test(name)) return { flow: 'boxes' };
    if (name === 'text:list-item' || name === 'text:h')
      return { ...styled(attributes, outer), isListed: true };
    return /^text:(?:p|span)$/.test(name) ? styled(attributes, outer) : undefined;
  }
  function styled({ 'text:style-name': style }, outer) {
    const isHidden = (property(style, 'text:display') ?? (outer.isHidden && 'none')) === 'none';
    const font = property(style, 'style:font-name')?.replace(/(?<! )\d$/, '') ?? outer.font;
    const isSymbol = /^(?:Symbol|Webdings|Wingdings)/.test(font);
    const decode = (text) =>
      isSymbol ? text.replace(/./gu, (char) => symbolFor(char, font) ?? char) : text;
    return { isHidden, font, decode: isHidden ? () => '' : decode };
  }
  return flowsOf(accepted(fodt), visit, (name) => name === 'text:p' || name === 'text:h');
}

/** Only the plain text has the numbers of lists. This puts each before its paragraph. */
export function addLabels(paragraphs, text) {
  const squeezed = (some) => wordsIn(some).join('');
  const lines = text.split('\n').map((line) => {
    const [, label = '', rest = line] = /^\s*(\S+(?: [\dIVX.]+[.:]?)?) (.*)$/.exec(line) ?? [];
    const [, first = '', second = ''] = /^(\S*) ?(.*)$/.exec(label);
    return [
      ['', line],
      [first, `${second}${rest}`],
      [label, rest],
    ].map(([own, after]) => [own, squeezed(after)]);
  });
  const labelIn = (line, { text: own, isListed }) => {
    const whole = squeezed(own);
    const start = whole.split(CALCULATED)[0].slice(0, 12);
    const ways = isListed && (whole || !/^\p{L}{5,}$/u.test(line[1][0])) ? line : line.slice(0, 1);
    const found =
      ways.find(([, rest]) => rest === whole) ??
      (start.length > 3 && ways.find(([, rest]) => rest.startsWith(start)));
    return found ? found[0] : undefined;
  };
  const filled = paragraphs.filter((each) => each.isListed || each.text.trim());
  const used = lines.filter(([[, whole]]) => whole);
  let [line, paragraph] = [0, 0];
  const comparator = (own, other) => labelIn(own, other) !== undefined;
  for (const { added, removed, count } of diffArrays(used, filled, { comparator })) {
    for (let at = 0; at < count && !added && !removed; at++) {
      const own = filled[paragraph + at];
      own.text = `${labelIn(used[line + at], own)} ${own.text}`;
    }
    [line, paragraph] = [line + (added ? 0 : count), paragraph + (removed ? 0 : count)];
  }
}
