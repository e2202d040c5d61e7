import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';

export const english = {
  cannotShow: 'This file cannot be shown',
  unsupported: 'This browser cannot read its format.',
  notEmbeddable: 'The server does not allow it inside a page.',
  notText: 'It is not a text file.',
  lastPart: 'Only the last {size} is shown.',
  encoding: 'Encoding',
  showStart: 'Show start',
  showEnd: 'Show end',
};

type Own = typeof english;
declare module '../../languages/catalogue.ts' {
  interface English extends Own {}
}

export const t = translator({ ...shared, ...english });
