import { readableName } from '../../../core/name-bytes.ts';
import { isPlainClick } from '../../browsing/router.ts';
import type { Place } from './use-place.ts';

/** The attributes of a link to a member or folder of the archive. */
export const memberLink = (place: Place, path: string, name?: string): object => ({
  href: place.linkTo(path),
  title: name && readableName(name),
  onClick(event: MouseEvent) {
    if (!isPlainClick(event)) return;
    event.preventDefault();
    if (event.detail < 2) place.go(path);
  },
});
