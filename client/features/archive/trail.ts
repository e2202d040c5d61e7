import chevron from 'lucide-static/icons/chevron-right.svg';
import box from 'lucide-static/icons/file-archive.svg';
import type { VNode } from 'preact';
import type { Inside } from '../../listing/feature.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { memberLink } from './member-link.ts';
import { t } from './messages.ts';
import type { Shown } from './use-shown.ts';

/** The breadcrumbs inside an archive. */
export function trail(shown: Shown, inside: Inside, archiveName: string): VNode {
  const { folder, file, members, rest, top } = shown;
  const names = folder.split('/').slice(0, -1);
  const crumbs = [
    {
      path: '',
      label: html`${icon(box)}<span class=${folder || file ? 'unseen' : ''}>${t('entries')}</span>`,
    },
    ...names.map((name, at) => ({
      path: `${names.slice(0, at + 1).join('/')}/`,
      label: html`<bdi>${drawName(name)}</bdi>`,
    })),
    ...(file ? [{ path: file.path, label: html`<bdi>${drawName(file.name)}</bdi>` }] : []),
  ];
  const here = members && !rest && (file?.path ?? folder);
  const isHere = (path: string): boolean => (path || top) === here;
  return html`<nav class="breadcrumbs" aria-label=${archiveName}><ol>
    ${crumbs.map(
      ({ path, label }, at) => html`<li key=${path}>
        ${at > 0 && icon(chevron, 'mirrored')}
        ${
          isHere(path)
            ? html`<span aria-current=${path === here ? 'location' : undefined}>${label}</span>`
            : html`<a ...${memberLink(inside, path)}>${label}</a>`
        }
      </li>`,
    )}
  </ol></nav>`;
}
