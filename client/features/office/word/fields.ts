// A field has an instruction, such as `REF _Ref1`, and mostly the stored result of it. Nothing is calculated.
import { escaped } from '../../../ui/escaped.ts';
import { namesOf } from '../ooxml/namespaces.ts';
import { childAt, childrenNamed, type Element, valueAt } from '../ooxml/tree.ts';
import { type Look, textIn } from './look.ts';
import { attribute, markFor } from './markup.ts';
import type { Field, Place, Story } from './story.ts';
import { isOn } from './styles.ts';

/** These print nothing, or may rightly be empty. */
const MAY_BE_EMPTY = namesOf(`XE TC TA RD SET ASK ADVANCE PRIVATE PRINT ADDIN NEXT NEXTIF SKIPIF IF
  FORMTEXT HYPERLINK MERGEFIELD FILLIN`);

export const isInInstruction = ({ fields }: Story): boolean => fields.some(({ result }) => !result);

const wordsOf = ({ instruction }: Field): string[] =>
  (instruction.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ''));

const after = (words: string[], flag: string): string | undefined =>
  words.includes(flag) ? words[words.indexOf(flag) + 1] : undefined;

export const linkTag = (url = '', anchor = ''): string | undefined =>
  url || anchor
    ? `a${attribute('href', anchor ? `${url.replace(/#.*/, '')}#${anchor}` : url)}`
    : undefined;

/** The start tag of the link that the open fields make. */
export function linkOfFields({ fields }: Story): string | undefined {
  const words = fields.map(wordsOf).findLast(([name]) => name?.toUpperCase() === 'HYPERLINK');
  return words && linkTag(words[1]?.startsWith('\\') ? '' : words[1], after(words, '\\l'));
}

export const checkBox = (isChecked: boolean): string => (isChecked ? '☒' : '☐');

function formValue(form: Element | undefined): string | undefined {
  const [box, list] = [childAt(form, 'checkBox'), childAt(form, 'ddList')];
  if (box) return checkBox(isOn(childAt(box, 'checked') ?? childAt(box, 'default')));
  const chosen = Number(valueAt(list, 'result') ?? valueAt(list, 'default') ?? 0);
  return list && (childrenNamed(list, 'listEntry')[chosen]?.attributes.val ?? '');
}

/** As HTML, for a field without a stored result. */
function ownValue(field: Field, place: Place, look: Look): string {
  const { file } = place.conversion;
  const words = wordsOf(field);
  const [written = '', first = ''] = words;
  const name = written.toUpperCase();
  const value = formValue(field.form);
  if (value !== undefined) return escaped(value);
  if (name === 'MACROBUTTON' || name === 'GOTOBUTTON') return escaped(words.slice(2).join(' '));
  if (name === 'SYMBOL' && Number(first) > 0 && Number(first) < 0x10000) {
    const font = after(words, '\\f');
    return textIn(
      String.fromCharCode(Number(first)),
      font ? { ascii: font, other: font } : look.fonts,
      file,
    );
  }
  if (!name || MAY_BE_EMPTY.has(name) || (name === 'SEQ' && words.includes('\\h'))) return '';
  return markFor(
    name === 'EQ' ? file.leftOut.add('partEquation') : file.leftOut.add('partResult', name),
  );
}

export function beginResult({ fields, line }: Place): void {
  const field = fields.at(-1);
  if (field) field.result = { line, extent: line.extent };
}

export function endField(place: Place, look: Look): void {
  const field = place.fields.pop();
  const { line } = place;
  if (!field || isInInstruction(place) || look.isHidden) return;
  const { result } = field;
  const hasResult = result && (result.line !== line || result.extent !== line.extent);
  if (!hasResult || childAt(field.form, 'checkBox'))
    line.add(ownValue(field, place, look), look.tags);
}

/** A field's begin, the begin of its result, or its end. */
export function readFieldCharacter(element: Element, place: Place, look: Look): void {
  const { fldCharType: type } = element.attributes;
  if (type === 'begin') place.fields.push({ instruction: '', form: childAt(element, 'ffData') });
  else if (type === 'separate') beginResult(place);
  else endField(place, look);
}
