import type { VNode } from 'preact';
import type { Entry } from '../../../core/entry.ts';
import type { Matcher } from '../../../core/filter.ts';
import { entryIcon, entryLabel } from '../../listing/entry-parts.ts';
import type { Inside } from '../../listing/feature.ts';
import { folderOfFound } from '../../listing/folder-of-found.ts';
import type { Member } from '../../source/archives/member.ts';
import { ownOf } from '../../source/listings/found-rows.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';
import { memberLink } from './member-link.ts';

/** A member's link in its row, and what stands beside that. */
export function memberName(entry: Entry, inside: Inside, matcher?: Matcher): VNode {
  const own = ownOf(entry) as Member;
  const { path, name, target, type } = own;
  const link = type === 'other' ? { tabindex: -1 } : memberLink(inside, path, name);
  return html`
    <a ...${link}>${entryIcon(own)}${entryLabel(own, matcher, undefined, name)}</a>
    ${folderOfFound(entry)}
    ${target && html`<span class="description" dir="ltr">→ ${drawName(target)}</span>`}`;
}
