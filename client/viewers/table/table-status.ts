// What a table says below its rows.

import left from 'lucide-static/icons/chevron-left.svg';
import right from 'lucide-static/icons/chevron-right.svg';
import type { ComponentChild } from 'preact';
import { sizeText } from '../../browsing/formats.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { iconButton } from '../../ui/icon.ts';
import { Problem as Stopped } from '../problem.ts';
import { reasonFor } from '../reason-for.ts';
import { t } from './messages.ts';
import { PAGE_COLUMNS, type Session } from './session.ts';
import type { Choices, Problem } from './sheet.ts';

const asFault = (problem?: Problem): Fault | undefined =>
  problem && new Fault(problem.kind, problem.detail);

export function extentOf(
  { count, shape, arranged }: Session,
  [first, end]: [number, number],
): string {
  const isCounted = arranged || shape?.isCounted;
  if (!count) return isCounted && (arranged || !shape?.notices?.length) ? t('noRows') : '';
  return t(isCounted ? 'rowsOf' : 'rowsOfMore', {
    from: Math.min(first + 1, count),
    to: Math.max(end, 1),
    count,
  });
}

/** What the sort cannot do, and what the sheet has to say. */
export function noticesOf(
  { shape, arranged, columns }: Session,
  { sort, readings }: Choices,
): string {
  const sorted = columns.find(({ index }) => index === sort?.column);
  const isAmbiguous = arranged && sorted?.decision.unclear && !readings[sorted.index];
  return [
    arranged &&
      !(shape?.isCounted && arranged.covered === shape.count) &&
      t('rowsCovered', { count: arranged.covered }),
    isAmbiguous && t('sortedAsText'),
    arranged?.misfits && t('misfits', { count: arranged.misfits }),
    shape?.isHeaderShort && t('shortHeader'),
    ...(shape?.notices ?? []),
  ]
    .filter(Boolean)
    .join(' ');
}

export function offerToCover(session: Session): ComponentChild {
  const { shape, arranged, isLoading, isArranging, error } = session;
  const canGoOn = arranged && (shape?.canLoad || arranged.covered < (shape?.held ?? 0));
  return (
    canGoOn &&
    !isLoading &&
    !isArranging &&
    !error &&
    button(t('coverAll'), () => void session.coverAll(), undefined, 'primary')
  );
}

/** `readError` is why the file stopped coming, for a sheet that the page feeds. */
export function problemsOf(session: Session, readError: unknown): ComponentChild {
  const bad = session.columns.filter(({ problem }) => problem);
  const name = bad.map((column) => column.name.text).join(', ');
  const error = session.error ?? readError ?? asFault(session.shape?.problem);
  const lead = [
    bad.length > 0 && `${t('badColumn', { name })} ${reasonFor(asFault(bad[0]?.problem))}`,
    Boolean(error) && t('restLeftOut'),
  ]
    .filter(Boolean)
    .join(' ');
  if (error) return html`<${Stopped} error=${error} lead=${lead} />`;
  return lead && html`<span class="problem" role="alert">${lead}</span>`;
}

export const costOf = (session: Session): ComponentChild =>
  session.cost !== undefined &&
  html`<span role="status">${t('needsBytes', { size: sizeText(session.cost) })}</span>
    ${button(t('loadRows'), () => session.allow(), undefined, 'primary')}`;

export function columnPages(
  count: number,
  first: number,
  goTo: (first: number) => void,
): ComponentChild {
  const turn = (shapes: string, label: string, to: number): ComponentChild => {
    const isThere = to >= 0 && to < count;
    return iconButton(shapes, label, () => isThere && goTo(to), { 'aria-disabled': !isThere });
  };
  return (
    count > PAGE_COLUMNS &&
    html`<span class="count">${t('columnsOf', { from: first + 1, to: Math.min(first + PAGE_COLUMNS, count), count })}</span>
      ${turn(left, t('previousColumns'), first - PAGE_COLUMNS)}${turn(right, t('nextColumns'), first + PAGE_COLUMNS)}`
  );
}
