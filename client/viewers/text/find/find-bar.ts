import down from 'lucide-static/icons/chevron-down.svg';
import up from 'lucide-static/icons/chevron-up.svg';
import magnifier from 'lucide-static/icons/search.svg';
import cross from 'lucide-static/icons/x.svg';
import type { ComponentChild, RefObject, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { sizeText } from '../../../browsing/formats.ts';
import { button } from '../../../ui/button.ts';
import { escaped } from '../../../ui/escaped.ts';
import { html } from '../../../ui/html.ts';
import { icon, iconButton } from '../../../ui/icon.ts';
import { Problem } from '../../problem.ts';
import { toggle } from '../../toggle.ts';
import { useSettled } from '../../use-settled.ts';
import type { Decorate } from '../lines.ts';
import { withoutCodes } from '../terminal.ts';
import type { TextWindow } from '../text-window.ts';
import type { LineLinking } from '../use-line-link.ts';
import type { Moves } from '../use-moves.ts';
import type { TextState } from '../use-text.ts';
import { t } from './messages.ts';
import { patternOf, withMarks } from './pattern.ts';
import { MAX_LINES } from './search.ts';
import { useCurrent } from './use-current.ts';
import { type Searching, useSearch } from './use-search.ts';

const MAX_QUERY = 256;

/** What a search changes of the lines that are drawn. */
export interface Found {
  marks: { decorate: Decorate; sought?: number };
  only?: {
    lines: string[];
    numbers: number[];
    firstLine: 0;
    isNumbered: true;
    onPick(line: number): void;
  };
}

interface Props {
  text: TextState;
  moves: Moves;
  linking: LineLinking;
  scroller: RefObject<HTMLElement>;
  /** When this changes, the field gets the focus. */
  asked: object;
  asShown(text: string): string;
  isFollowing: boolean;
  show(found: Found | undefined): void;
  close(): void;
}

function countOf({ search: { count }, phase }: Searching, index: number): string {
  if (!count) return phase === 'done' ? t('noMatches') : '';
  const counted =
    index < 0 ? t('matchCount', { count }) : t('matchOf', { number: index + 1, count });
  return phase === 'done' ? counted : `${counted}…`;
}

function progressOf(
  searching: Searching,
  { size, source }: TextWindow,
  retry: () => void,
): ComponentChild {
  const { phase, search, error, goOn, stop } = searching;
  if (phase === 'done') return null;
  const { done = search.end, total = size } = source.progress?.() ?? {};
  const amount = total < Infinity ? { value: done, max: total } : {};
  return html`<div class="find-progress">
    ${
      phase === 'searching'
        ? html`<progress aria-label=${source.name} ...${amount} />`
        : html`<span role="status">${t('searchedPart', { size: sizeText(search.end) })}</span>`
    }
    <${Problem} error=${error} retry=${retry} />
    ${phase === 'asking' && goOn && button(t('searchOn'), goOn, undefined, 'primary')}
    ${phase !== 'stopped' && button(t('cancel'), stop)}
  </div>`;
}

/** It is loaded with the viewer, so that the keys that follow Ctrl+F reach its field. */
export function FindBar({
  text,
  moves,
  linking,
  scroller,
  asked,
  asShown,
  isFollowing,
  show,
  close,
}: Props): VNode {
  const window = text.window as TextWindow;
  const { encoding = 'utf-8' } = text.shown ?? {};
  const field = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState('');
  const [matchesCase, setMatchesCase] = useState(false);
  const [isOnly, setOnly] = useState(false);
  const [tries, setTries] = useState(0);
  const query = useSettled(typed);
  const keepsLatest = isOnly && isFollowing;

  const wanted = useMemo(() => {
    const { origin, breaksAtCr } = window;
    const visible = (part: string): string =>
      withoutCodes(asShown(breaksAtCr ? part.replaceAll('\r', '\n') : part));
    return query
      ? { pattern: patternOf(query, matchesCase), encoding, origin, visible, keepsLatest }
      : undefined;
  }, [query, matchesCase, encoding, asShown, keepsLatest, window.restarts, tries]);
  const searching = useSearch(window, wanted);
  const { search } = searching ?? {};
  const { index, position, goTo } = useCurrent(search, text, moves, scroller, linking.link);

  useLayoutEffect(() => field.current?.select(), [asked]);
  useLayoutEffect(() => field.current?.focus(), [asked]);
  useLayoutEffect(() => void (isFollowing && searching?.catchUp?.(window.size)), [text.shown]);
  useLayoutEffect(
    () => (index < 0 && !isFollowing ? goTo(0) : undefined),
    [search, Boolean(search?.count)],
  );
  useLayoutEffect(() => {
    if (!search) return show(undefined);
    const decorate: Decorate = (line, number) =>
      withMarks(line, search.wanted.pattern, position?.[0] === number ? position[1] : -1);
    const onPick = (line: number): void => {
      setOnly(false);
      goTo(search.lines.find(({ number }) => number === line)?.index ?? 0);
    };
    const only: Found['only'] | false = isOnly && {
      lines: search.lines.map((line) => `${escaped(line.text)}\n`),
      numbers: search.lines.map(({ number }) => number),
      firstLine: 0,
      isNumbered: true,
      onPick,
    };
    show({ marks: { decorate, sought: position?.[0] }, only: only || undefined });
  }, [search, isOnly && search?.end, isOnly && search?.count, `${position}`]);
  useLayoutEffect(() => () => show(undefined), []);

  async function step(by: number): Promise<void> {
    // Past the last match, the file may have gained another.
    if (index + by >= (search?.count ?? 0) && searching?.phase === 'done' && !isFollowing)
      await searching.catchUp?.();
    // The bar may have been closed meanwhile.
    if (field.current) goTo(index < 0 && by < 0 ? -1 : index + by);
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Escape') close();
    else if (event.key === 'Enter' && event.target === field.current) {
      if (typed === query) void step(event.shiftKey ? -1 : 1);
    } else return;
    event.preventDefault();
  }
  const disabled = { 'aria-disabled': !search?.count };

  return html`<div class="document-head find" role="search" onKeyDown=${onKeyDown}>
    <div class="filter">
      ${icon(magnifier)}
      <input type="search" ref=${field} aria-label=${t('findInFile')} placeholder=${t('findInFile')} value=${typed}
        maxlength=${MAX_QUERY} autocomplete="off" autocapitalize="off" spellcheck=${false} enterkeyhint="search"
        onInput=${() => setTyped(field.current?.value ?? '')} />
    </div>
    <span class="count" role="status">${searching && countOf(searching, index)}</span>
    ${iconButton(up, t('previousMatch'), () => step(-1), disabled)}
    ${iconButton(down, t('nextMatch'), () => step(1), disabled)}
    <div class="choices">
      ${toggle(t('matchCase'), matchesCase, setMatchesCase)}
      ${toggle(t('onlyMatching'), isOnly, setOnly)}
      ${iconButton(cross, t('closeFind'), close)}
    </div>
    ${isOnly && search?.hasMoreLines && html`<span class="find-progress">${t('linesKept', { count: MAX_LINES })}</span>`}
    ${searching && progressOf(searching, window, () => setTries(tries + 1))}
  </div>`;
}
