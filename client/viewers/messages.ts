import { translator } from '../languages/translate.ts';
import { english as shared } from '../ui/messages.ts';

export const english = {
  cannotShow: 'This file cannot be shown',
  gone: 'This file is gone',
  goneReason: 'It has been deleted, moved or renamed.',
  downloadName: 'Download {name}',
  unsupported: 'This browser cannot read its format.',
  notEmbeddable: 'The server does not allow it inside a page.',
  notText: 'It is not a text file.',
  lastPart: 'Only the last {size} is shown.',
  damaged: 'The file is damaged, or not what its name says.',
  badChecksum: 'The file is damaged: its checksum is wrong.',
  truncated: 'The file is cut off before its end.',
  encrypted: 'It is encrypted with a password.',
  replaced: 'The file has been replaced on the server meanwhile.',
  standInPage:
    'The server sent a web page in place of the file, such as a check for robots or a login.',
  openPage: 'Open that page',
  noRange: 'The server ignores Range requests, so a part cannot be read alone.',
  unpackLimit: 'It unpacks to more than the limit of {size}.',
  memberLimit: 'It has more than the limit of {count} members.',
  unknownMethod: 'It is packed with {name}, which cannot be read here.',
  windowLimit: 'Unpacking it needs a dictionary or window larger than the limit of {size}.',
  tooSlow: 'Reading it took too long, so the page stopped. It may be damaged.',
  tooComplex: 'It is too large or too complex for this page to draw.',
  middlePart: 'Only a part is shown.',
  loadMore: 'Load more',
  loadEarlier: 'Load earlier',
  wrap: 'Wrap',
  formatted: 'Formatted',
  follow: 'Follow',
  paused: 'Paused until you scroll to the end',
  restarted: 'The file was truncated or rotated.',
  outsidePlayer: 'A player such as VLC can open the playlist.',
  soundOnly: 'This browser finds no picture in it that it can decode.',
  noSound: 'It has no sound that this browser can decode.',
  encoding: 'Encoding',
  showStart: 'Show start',
  showEnd: 'Show end',
};

export const t = translator({ ...shared, ...english });
