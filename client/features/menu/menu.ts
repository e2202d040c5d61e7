import download from 'lucide-static/icons/download.svg';
import plain from 'lucide-static/icons/file-text.svg';
import keyboard from 'lucide-static/icons/keyboard.svg';
import feed from 'lucide-static/icons/rss.svg';
import scale from 'lucide-static/icons/scale.svg';
import select from 'lucide-static/icons/square-check.svg';
import type { VNode } from 'preact';
import { SHIPPED_THEMES, themeOf } from '../../browsing/appearance/theme.ts';
import { notifyFailure } from '../../browsing/notify.ts';
import { preferences, remember } from '../../browsing/preferences.ts';
import { closeDialog, isOn, state, update } from '../../browsing/state.ts';
import { LANGUAGES } from '../../languages/languages.ts';
import { loadLanguage } from '../../languages/translate.ts';
import { t } from '../../languages/translate-features.ts';
import { SERVER, serverOffers } from '../../source/server.ts';
import { Dialog } from '../../ui/dialog.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import './menu.lazy.css';

function themeName(theme: string): string {
  const shipped = SHIPPED_THEMES.find((name) => name === theme);
  return shipped ? t(`theme.${shipped}`) : theme;
}

function languageName(language: string): string {
  const name = new Intl.DisplayNames(language, { type: 'language' }).of(language) ?? language;
  return name.charAt(0).toLocaleUpperCase(language) + name.slice(1);
}

function choose(choices: typeof preferences): void {
  remember(choices);
  if (choices.language) loadLanguage(state.config).then(() => update(), notifyFailure);
  else update();
}

function picker(
  key: 'theme' | 'language',
  current: string,
  values: string[],
  nameOf: (value: string) => string,
): VNode {
  return html`<div class="menu-item">
    <label for="menu-${key}">${t(key)}</label>
    <select id="menu-${key}"
      onChange=${(event: Event) => choose({ [key]: (event.target as HTMLSelectElement).value })}>
      ${[...new Set([...values, current])].map(
        (value) =>
          html`<option value=${value} selected=${value === current}>${nameOf(value)}</option>`,
      )}
    </select>
  </div>`;
}

const toggle = (key: 'exact' | 'showType', on: unknown): VNode =>
  html`<label class="menu-item">
    <span>${t(key)}</span><input type="checkbox" checked=${Boolean(on)}
      onChange=${() => choose({ [key]: !on })} />
  </label>`;

const command = (shapes: string, label: string, onClick: () => void): VNode =>
  html`<button type="button" class="menu-item" onClick=${onClick}>${icon(shapes)}${label}</button>`;

function measureFolders(): void {
  closeDialog();
  import('../folder-sizes/measure-folders.ts')
    .then((sizes) => sizes.measureFolders())
    .catch(notifyFailure);
}

export function Menu(): VNode {
  const { config, rows, selected = new Map() } = state;
  const theme = themeOf({ ...config, chosen: preferences.theme });
  return html`<${Dialog} class="menu" title=${t('menu')}>
    ${picker('theme', theme, [config.theme, ...config.themes], themeName)}
    ${isOn('languages') && picker('language', document.documentElement.lang, LANGUAGES, languageName)}
    ${toggle('exact', preferences.exact)}
    ${toggle('showType', preferences.showType ?? config.showType)}
    <hr />
    ${
      isOn('select') &&
      rows.all > 0 && [
        command(select, t('select'), () => update({ dialog: undefined, selected })),
        command(download, t('downloadFolder'), () =>
          update({ dialog: 'download', subjects: undefined }),
        ),
      ]
    }
    ${isOn('search') && rows.folders > 0 && command(scale, t('measureFolders'), measureFolders)}
    ${command(keyboard, t('shortcuts'), () => update({ dialog: 'help' }))}
    ${
      serverOffers('sidecar') &&
      html`<a class="menu-item" href="?format=atom">${icon(feed)}${t('feed')}</a>`
    }
    ${
      SERVER &&
      html`<a class="menu-item"
      href="?format=plain">${icon(plain)}${t('plainListing')}</a>`
    }
  <//>`;
}
