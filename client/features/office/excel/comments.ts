// The comments of a sheet. Excel has old ones, which it calls notes, and threads.
import type { Link } from '../ooxml/links.ts';
import { localOf } from '../ooxml/namespaces.ts';
import type { Part, Parts } from '../ooxml/parts.ts';
import { allNamed, byAttribute, childAt, findAll, readTree } from '../ooxml/tree.ts';
import { unescaped } from './rich-text.ts';

/** By the names of their cells. */
export async function readComments(
  parts: Parts,
  links: Link[],
  people?: Part,
): Promise<Map<string, string>> {
  const treeOf = (wanted: string) =>
    readTree(parts.get(links.find(({ kind }) => kind === wanted)?.path ?? ''));
  const comments = new Map<string, string>();
  for (const comment of allNamed(await treeOf('comments'), 'comment')) {
    const pieces = findAll(childAt(comment, 'text'), ({ name }) => name === 't' || name === 'rPh');
    const text = pieces.map((piece) => (piece.name === 't' ? piece.text : '')).join('');
    comments.set(comment.attributes.ref ?? '', unescaped(text).trim());
  }
  // Each thread also has a note, which only says that old versions cannot show it.
  const threads = new Map<string, string>();
  const { children: replies } = await treeOf('threadedComment');
  const authors = byAttribute(replies.length ? (await readTree(people)).children : [], 'id');
  for (const {
    attributes: { ref = '', personId },
    children,
  } of replies) {
    const text = children.find(({ name }) => localOf(name) === 'text')?.text ?? '';
    const reply = [authors.get(personId)?.attributes.displayName, text].filter(Boolean).join(': ');
    threads.set(ref, [threads.get(ref), reply].filter(Boolean).join('\n'));
  }
  return new Map([...comments, ...threads]);
}
