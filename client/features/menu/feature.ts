import more from 'lucide-static/icons/ellipsis.svg';
import { openDialog } from '../../browsing/state.ts';
import type { Feature } from '../../listing/feature.ts';
import { html } from '../../ui/html.ts';
import { iconButton } from '../../ui/icon.ts';
import { Help } from './help.ts';
import { Menu } from './menu.ts';
import { t } from './messages.ts';

const openHelp = (): void => openDialog(() => html`<${Help} />`);
const openMenu = (): void => openDialog(() => html`<${Menu} onHelp=${openHelp} />`);

/** The visitor's choices, and the commands and shortcuts of all features. */
export const menu: Feature = {
  regions: { toolbar: () => iconButton(more, t('menu'), openMenu, { 'aria-haspopup': 'dialog' }) },
  actionFor: ({ key, withControl, where }) =>
    key === '?' && !withControl && where !== 'filter' && openHelp,
};
