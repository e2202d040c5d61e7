import { translator } from '../../languages/translate.ts';
import { english as common } from '../../ui/messages.ts';
import { english as shared } from '../messages.ts';

export const english = {
  linkLine: 'Link to this line',
  seekingLine: 'Looking for the linked line…',
  lineChanged: 'The file has changed since this link was made, so the line may be another one.',
  lineGone: 'The file has changed since this link was made, and the line was not found.',
  noSuchLine: 'The file has no line {number}.',
};

export const t = translator({ ...common, ...shared, ...english });
