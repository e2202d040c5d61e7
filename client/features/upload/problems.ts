// What the page offers when something was not written.
import { isAboutName, isRefused } from '../../browsing/refusals/refusal-text.ts';
import { isFailure } from '../../source/answers/failure.ts';

/** The same file under the same name would be refused again. */
export const isHopeless = (error: unknown): boolean =>
  isAboutName(error) ||
  isRefused(error, 'exists', 'nameTooLong', 'fileTooLarge', 'fileChanged', 'unreadableFile');

/** Every other file for that folder would fail too, and some would ask for the password again. */
export const stopsBatch = (error: unknown): boolean =>
  isRefused(error, 'wrongPassword') || isFailure(error, 'loginExpired', 'standInPage', 'busy');
