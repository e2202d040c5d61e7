import upIcon from 'lucide-static/icons/corner-left-up.svg';
import type { ComponentChild, VNode } from 'preact';
import type { Entry } from '../../core/entry.ts';
import { parentPath } from '../../core/links.ts';
import { isOpen } from '../browsing/ancestors.ts';
import { folderPane } from '../browsing/pane.ts';
import { state } from '../browsing/state.ts';
import { t } from '../languages/translate.ts';
import { html } from '../ui/html.ts';
import { icon } from '../ui/icon.ts';
import {
  descriptionOf,
  entryBadges,
  entryButtons,
  entryIcon,
  entryLabel,
  linkProps,
  matcherOf,
  measureOf,
} from './entry-parts.ts';
import { screenful } from './row-window.ts';
import { Table } from './table.ts';

export function parentLink(): ComponentChild {
  const parent = parentPath(state.path);
  if (state.config.hideParentLink || !isOpen(parent)) return null;
  return html`<a class="parent"
    href=${parent} rel="up" data-folder>${icon(upIcon, 'mirrored')}${t('parent')}</a>`;
}

/** The open folder as a list. */
export function FolderTable(): VNode {
  const matcher = matcherOf(state.view.filter);
  function nameOf(entry: Entry, index: number): VNode {
    const description = descriptionOf(entry);
    return html`
      <a ...${linkProps(entry)}>${entryIcon(entry)}${entryLabel(entry, matcher)}</a>
      ${entryBadges(entry)}
      ${description && html`<span class="description" dir="auto" title=${description}>${description}</span>`}
      ${entryButtons(folderPane, entry, index)}`;
  }
  // For fewer rows, a second pass would cost as much as it saves.
  const limit = state.isOpening && state.rows.length > 3 * screenful() ? screenful() : undefined;
  return html`<${Table} pane=${folderPane} parent=${parentLink()} ...${{ nameOf, measureOf, limit }} />`;
}
