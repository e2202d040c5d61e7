import download from 'lucide-static/icons/download.svg';
import cross from 'lucide-static/icons/x.svg';
import type { VNode } from 'preact';
import type { Entry } from '../../../core/entry.ts';
import { entryPath } from '../../../core/links.ts';
import { state, update } from '../../browsing/state.ts';
import { t } from '../../languages/translate-features.ts';
import { selectRows } from '../../listing/actions.ts';
import { urlOf } from '../../source/server.ts';
import { button } from '../../ui/button.ts';
import { CopyButton } from '../../ui/copy-button.ts';
import { html } from '../../ui/html.ts';
import { iconButton } from '../../ui/icon.ts';
import './selection-bar.lazy.css';

const chosen = (): Entry[] => [...(state.selected?.values() ?? [])];
const links = (): string =>
  chosen()
    .map((entry) => urlOf(entryPath(state.path, entry)))
    .join('\n');

const openDownload = (): void => update({ dialog: 'download', subjects: chosen() });

export function SelectionBar(): VNode {
  const count = state.selected?.size ?? 0;
  return html`<section class="selection-bar card" aria-label=${t('select')}>
    <strong role="status">${t('selected', { count })}</strong>
    ${
      count < state.rows.length &&
      button(t('selectAll'), () => selectRows(0, state.rows.length, true))
    }
    ${
      count > 0 &&
      html`
      <${CopyButton} label=${t('copyLinks')} text=${links} />
      ${button(t('download'), openDownload, download, 'primary')}`
    }
    ${iconButton(cross, t('clearSelection'), () => update({ selected: undefined }))}
  </section>`;
}
