import { readableName } from '../../../core/name-bytes.ts';
import { isPlainClick, isSecondClick } from '../../browsing/clicks.ts';
import type { Inside } from '../../listing/feature.ts';

/** The attributes of a link to a member or folder of the archive. */
export const memberLink = (inside: Inside, path: string, name?: string): object => ({
  href: inside.linkTo(path),
  title: name && readableName(name),
  onClick(event: MouseEvent) {
    if (!isPlainClick(event)) return;
    event.preventDefault();
    if (!isSecondClick(event)) inside.go(path);
  },
});
