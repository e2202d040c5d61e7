import type { VNode } from 'preact';
import { SHIPPED_THEMES, themeOf } from '../../browsing/appearance/theme.ts';
import { useBackToClose } from '../../browsing/history/use-back-to-close.ts';
import { languagesOf, loadLanguage } from '../../browsing/language.ts';
import { attempt } from '../../browsing/notify.ts';
import { preferences, remember } from '../../browsing/preferences.ts';
import { closeDialog, state, update } from '../../browsing/state.ts';
import type { Command } from '../../listing/feature.ts';
import { isOn, offered } from '../../listing/slots.ts';
import { backend } from '../../source/backend/backend.ts';
import { COMMAND_ICONS } from '../../ui/command-icons.ts';
import { Dialog } from '../../ui/dialog.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { isTouchOnly } from '../../ui/is-touch.ts';
import { t } from './messages.ts';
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
  if (choices.language) void attempt(() => loadLanguage(state.config).then(() => update()));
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

const iconOf = (name: Command['icon']): VNode =>
  icon(typeof name === 'string' ? COMMAND_ICONS[name] : name.shapes);

const item = ({ label, icon: name, target }: Command): VNode =>
  typeof target === 'string'
    ? html`<a class="menu-item" href=${target}>${iconOf(name)}${label}</a>`
    : html`<button type="button" class="menu-item" onClick=${target}>${iconOf(name)}${label}</button>`;

export function Menu({ onHelp }: { onHelp: () => void }): VNode {
  useBackToClose(closeDialog);
  const { config } = state;
  const theme = themeOf({ ...config, chosen: preferences.theme });
  const { lang } = document.documentElement;
  const commands: (Command | false)[] = [
    ...offered('commands').flatMap((list) => list()),
    !isTouchOnly() && { label: t('shortcuts'), icon: 'keyboard', target: onHelp },
    backend.can.listPlainly && { label: t('plainListing'), icon: 'text', target: '?format=plain' },
  ];
  return html`<${Dialog} class="menu" title=${t('menu')} onClose=${closeDialog}>
    ${picker('theme', theme, [config.theme, ...config.themes], themeName)}
    ${isOn('languages') && picker('language', lang, languagesOf(config), languageName)}
    ${toggle('exact', preferences.exact)}
    ${state.view.view === 'list' && toggle('showType', preferences.showType ?? config.showType)}
    <hr />
    ${commands.map((command) => command && item(command))}
  <//>`;
}
