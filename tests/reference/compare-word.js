import { existsSync, readFileSync } from 'node:fs';
import { diffArrays } from 'diff';
import { ours } from './readers.js';
import { addLabels, CALCULATED, MARK, ourFlows, theirFlows, wordsIn } from './word-flows.js';

/** A bullet is no word. */
const withoutBullet = ({ text }) => text.replace(/^\s*(?:[^\p{L}\p{N}\s☐☒\uffff\ufffe]|o)\s/u, '');

const wordsOf = (paragraphs) => paragraphs.flatMap((each) => wordsIn(withoutBullet(each)));

/** Each stretch where two lists of words differ. */
function hunksOf(mine, theirs) {
  const hunks = [];
  let [isOpen, before] = [false, ''];
  for (const { added, removed, value } of diffArrays(mine, theirs)) {
    if (!isOpen && (added || removed)) hunks.push({ mine: [], theirs: [], before });
    isOpen = added || removed;
    if (isOpen) hunks.at(-1)[added ? 'theirs' : 'mine'] = value;
    else before = value.slice(-6).join(' ');
  }
  return hunks;
}

const isUnexplained = ({ mine, theirs }) => !mine.includes(MARK) && !theirs.includes(CALCULATED);

/** For paragraphs whose order is a matter of layout: each that the other side does not have. */
function unmatched(mine, theirs) {
  const textsOf = (paragraphs) =>
    new Set(paragraphs.map((each) => wordsOf([each]).join(' ')).filter(Boolean));
  const [own, other] = [textsOf(mine), textsOf(theirs)];
  const [onlyMine, onlyTheirs] = [
    [...own].filter((text) => !other.has(text)),
    [...other].filter((text) => !own.has(text)),
  ];
  const split = (text) => text.match(/\S+/g) ?? [];
  const agree = (a, b) => !hunksOf(split(a), split(b)).some(isUnexplained);
  return [
    ...onlyMine
      .filter((text) => ![...other, ''].some((each) => agree(text, each)))
      .map((text) => [text, '']),
    ...onlyTheirs
      .filter((text) => ![...own, ''].some((each) => agree(each, text)))
      .map((text) => ['', text]),
  ];
}

/** `stem` is the path of the exports, without their endings. */
export async function compareWord(bytes, stem) {
  if (!existsSync(`${stem}.fodt`)) return undefined;
  const { markup, notice, hasChanges } = await ours.convert(bytes, ours.words);
  const mine = ourFlows(markup);
  const theirs = theirFlows(readFileSync(`${stem}.fodt`, 'utf8'), ours.symbolFor);
  addLabels(theirs.body, readFileSync(`${stem}.txt`, 'utf8'));
  // LibreOffice puts floating paragraphs and tables into frames.
  const keyOf = ({ text }) => wordsIn(text).join(' ');
  const framed = new Set(theirs.boxes.map(keyOf));
  const isFixed = (paragraph) => !framed.has(keyOf(paragraph));
  const loose = ({ body, boxes, margins, notes, comments }) => [
    ...body.filter((each) => !isFixed(each)),
    ...boxes,
    ...margins,
    ...notes,
    ...comments,
  ];
  const hunks = hunksOf(wordsOf(mine.body.filter(isFixed)), wordsOf(theirs.body.filter(isFixed)));
  const differences = hunks
    .filter(isUnexplained)
    .map((hunk) => [hunk.mine.join(' '), hunk.theirs.join(' '), `after ${hunk.before}`]);
  return {
    isMarked: Boolean(notice || hasChanges),
    differences: [...differences, ...unmatched(loose(mine), loose(theirs))],
  };
}
