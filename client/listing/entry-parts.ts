// The pieces that a list row and a grid tile share.
import type { ComponentChild, VNode } from 'preact';
import { type Entry, isFolder } from '../../core/entry.ts';
import { type Matcher, matchingSpans } from '../../core/filter.ts';
import { entryPath } from '../../core/links.ts';
import { readableName } from '../../core/name-bytes.ts';
import { isOn, state, update } from '../browsing/state.ts';
import { t } from '../languages/translate.ts';
import { drawName } from '../ui/draw-name.ts';
import { iconOf, TYPE_ICONS } from '../ui/file-types.ts';
import { html } from '../ui/html.ts';
import { icon } from '../ui/icon.ts';
import { canPreview, openDetails, openPreview, toggleRow } from './actions.ts';

export function entryIcon(entry: Entry): VNode {
  const name = iconOf(entry, state.config);
  return icon(TYPE_ICONS[name]?.[0] ?? '', `kind-${name}`);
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

/** The entry's label. Where it must be cut short, a long name keeps its extension in sight. */
export function entryLabel(entry: Entry, matcher?: Matcher): VNode {
  const label = labelOf(entry);
  const marked = matcher && matchingSpans(label, matcher);
  const dot = label.length > 20 ? label.search(/(?:\.tar)?\.\w{1,8}$/) : -1;
  const cut = dot > 0 ? dot : label.length;
  const name = drawName(label, marked, 0, cut);
  return html`<span class="label"><span>${name}</span>${drawName(label, marked, cut)}</span>`;
}

export function descriptionOf({ name }: Entry): string | undefined {
  const { descriptions } = state.config;
  return (
    state.descriptions?.get(name) ??
    (Object.hasOwn(descriptions, name) ? descriptions[name] : undefined)
  );
}

export const linkProps = (entry: Entry, folder = state.path): object => ({
  href: entryPath(folder, entry),
  title: readableName(entry.name),
  'data-entry': entry.type,
  'data-folder': isFolder(entry) ? '' : undefined,
});

export const rowProps = (entry: Entry, index: number): object => ({
  'data-index': index,
  'data-selected': state.selected?.has(entry.name) ? '' : undefined,
  onFocusIn: () => state.cursor !== index && update({ cursor: index }),
});

// Tab stops at every link, but at the small controls of the current row only.
const tabIndex = (index: number): number => (index === state.cursor ? 0 : -1);

export function selectBox(entry: Entry, index: number): ComponentChild {
  if (!isOn('select')) return null;
  return html`<input type="checkbox" tabindex=${tabIndex(index)}
    aria-label=${t('selectName', { name: entry.name })}
    checked=${state.selected?.has(entry.name) ?? false}
    onClick=${(event: MouseEvent) => toggleRow(index, event.shiftKey)} />`;
}

export function entryButtons(entry: Entry, index: number): ComponentChild[] {
  const button = (key: 'previewName' | 'detailsName', open: (entry: Entry) => void): VNode => {
    const label = t(key, { name: entry.name });
    return html`<button type="button" class="entry-button ${key}" aria-label=${label} title=${label}
      tabindex=${tabIndex(index)} onClick=${() => open(entry)} />`;
  };
  return [
    canPreview(entry) && button('previewName', openPreview),
    isOn('details') && button('detailsName', openDetails),
  ];
}
