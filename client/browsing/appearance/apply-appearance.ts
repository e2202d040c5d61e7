import { ASSET_BASE } from '../../source/urls.ts';
import { type Appearance, SHIPPED_THEMES, themeOf } from './theme.ts';

const BUILT_IN = ['auto', 'light', 'dark'];

/** Applies theme, accent and stylesheet. `addLink` puts a new <link> into the document. */
export function applyAppearance(
  appearance: Appearance,
  addLink: (link: HTMLLinkElement) => void,
): void {
  const { accent, stylesheet } = appearance;
  const theme = themeOf(appearance);
  const root = document.documentElement;
  root.dataset.theme = theme;
  // Whoever picks the high-contrast theme needs its own colours.
  const tinted =
    typeof accent === 'string' && theme !== 'contrast' && CSS.supports('color', accent);
  root.style.setProperty('--dl-accent', tinted ? accent : null);

  const wanted = [
    !BUILT_IN.includes(theme) && `themes/${encodeURIComponent(theme)}.css`,
    stylesheet,
  ]
    .filter((url) => typeof url === 'string')
    .filter((url) => url && URL.canParse(url, ASSET_BASE))
    .map((url) => new URL(url, ASSET_BASE).href);
  const present = [...document.querySelectorAll<HTMLLinkElement>('link[data-appearance]')];
  if (`${present.map((link) => link.href)}` === `${wanted}`) return;

  for (const link of present) link.remove();
  for (const href of wanted) {
    const link = Object.assign(document.createElement('link'), { rel: 'stylesheet', href });
    link.dataset.appearance = '';
    addLink(link);
  }
}

const THEMES = `A theme is ${SHIPPED_THEMES.join(', ')} or your own.`;

export function reportMissingSheet({ target }: Event): void {
  if (!(target instanceof HTMLLinkElement && 'appearance' in target.dataset)) return;
  console.warn(`Dirlight config: theme or stylesheet ${target.href} did not load. ${THEMES}`);
}
