// The pieces that a list row and a grid tile share.

import type { ComponentChild, VNode } from 'preact';
import { type Entry, isFolder } from '../../core/entry.ts';
import { kindOf } from '../../core/file-kinds.ts';
import { compileFilter, type Matcher, matchingSpans, meantBy } from '../../core/filter.ts';
import { entryPath } from '../../core/links.ts';
import { readableName } from '../../core/name-bytes.ts';
import { extras } from '../browsing/config/load-extras.ts';
import { folderPane, type Pane } from '../browsing/pane.ts';
import { state } from '../browsing/state.ts';
import { drawName } from '../ui/draw-name.ts';
import { TYPE_ICONS } from '../ui/file-types.ts';
import { html } from '../ui/html.ts';
import { icon } from '../ui/icon.ts';
import type { Measure } from './feature.ts';
import { entryActions, offered } from './slots.ts';

function iconOf({ type, name }: Entry): string {
  if (type !== 'file') return type === 'other' ? 'other' : 'folder';
  return extras?.configuredIcon(name, state.config) ?? kindOf(name) ?? 'file';
}

export function entryIcon(entry: Entry): VNode {
  const name = iconOf(entry);
  return icon(TYPE_ICONS[name] ?? '', `kind-${name}`);
}

function labelOf(entry: Entry): string {
  try {
    const label = state.config.formatLabel?.({ ...entry });
    if (label && typeof label === 'string') return label;
  } catch (error) {
    console.warn('Dirlight config: formatLabel threw', error);
  }
  return entry.name;
}

/** What a line of a phone has room for. In a package's name it is the version and the architecture. */
const LAST_WORDS = /(?!^)[-_. ].{1,25}$/s;

/** The entry's label. Where it must be cut short, a long name keeps its `ending` in sight. */
export function entryLabel(
  entry: Entry,
  matcher?: Matcher,
  ending = LAST_WORDS,
  label = labelOf(entry),
): VNode {
  const marked = matcher && matchingSpans(label, matcher);
  const cut = label.length > 20 ? Math.max(label.search(ending), 0) : 0;
  const head = cut > 0 && html`<span>${drawName(label, marked, 0, cut)}</span>`;
  return html`<span class="label">${head}<span>${drawName(label, marked, cut)}</span></span>`;
}

export function descriptionOf(entry: Entry): string | undefined {
  const { descriptions } = state.config;
  const configured = Object.hasOwn(descriptions, entry.name) ? descriptions[entry.name] : undefined;
  return (
    offered('describe')
      .map((describe) => describe(entry))
      .find(Boolean) ?? configured
  );
}

export const measureOf = (entry: Entry): Measure | undefined =>
  offered('measure')
    .map((measure) => measure(entry))
    .find(Boolean);

export const linkProps = (entry: Entry): object => ({
  href: entryPath(state.path, entry),
  title: readableName(entry.name),
  'data-entry': entry.type,
  'data-folder': isFolder(entry) ? '' : undefined,
});

/** What marks the parts of names that match. */
export const matcherOf = (typed: string): Matcher | undefined =>
  typed ? compileFilter(meantBy(typed)) : undefined;

export const rowProps = (pane: Pane, entry: Entry, index: number): object => ({
  'data-index': index,
  'data-selected': pane.state.selected?.has(entry.name) ? '' : undefined,
  'aria-current': (pane === folderPane && state.view.query.get('at') === entry.name) || undefined,
});

/** Tab stops at every link, but at the small controls of the current row only. */
export const tabIndexOf = (pane: Pane, index: number): number =>
  index === pane.state.cursor ? 0 : -1;

export const entryBadges = (entry: Entry): ComponentChild[] =>
  offered('badge').map((badge) => badge(entry));

export const rowControls = (pane: Pane, entry: Entry, index: number): ComponentChild[] =>
  offered('selecting').map(({ forRow }) => forRow(pane, entry, index));

export const entryButtons = (pane: Pane, entry: Entry, index: number): ComponentChild[] =>
  entryActions().map(({ name, label, fits, run, showsAtRest, shortLabel, hasText }) => {
    if (!fits(entry)) return null;
    const text = label(entry);
    return html`<button type="button" class=${hasText ? 'text-button' : 'entry-button'} data-action=${name} aria-label=${text}
      title=${shortLabel?.(entry) ?? text} data-at-rest=${showsAtRest?.(entry) ? '' : undefined}
      tabindex=${tabIndexOf(pane, index)} onClick=${() => run(entry)}>${hasText && shortLabel?.(entry)}</button>`;
  });
