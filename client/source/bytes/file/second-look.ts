// A page is told from a file by its size, so a file whose size is not the listed one looks like a page.
import { isAbort, isFailure } from '../../answers/failure.ts';
import { isPageName } from '../../answers/stand-in.ts';
import type { Listed } from '../../answers/version.ts';
import { askHead } from '../../requests/request.ts';
import type { Reading } from '../byte-source.ts';
import { unlessCancelled } from './learn-size.ts';

/** A login form or a check for robots also comes for a name that does not exist. */
const looksForFiles = (url: string, signal?: AbortSignal): Promise<boolean> =>
  askHead(url.replace(/(?=\.\w+$)/, '.absent'), { kind: 'file', isOptional: true, signal }).then(
    () => false,
    (error: unknown) => (isAbort(error) ? Promise.reject(error) : isFailure(error, 'gone')),
  );

/** What to expect of `file` instead, if there is a harmless reason for its other size. */
export async function secondLook(
  url: string,
  file: Listed,
  { relist, priority }: Reading,
  signal?: AbortSignal,
): Promise<Listed | undefined> {
  const now = await relist?.(signal).catch(unlessCancelled);
  if (now && now.size !== file.size) return now;
  // A sub_filter or SSI may alter an HTML file. A zip would cause a 404 for each, which can get a visitor banned.
  const mayBeAltered = isPageName(file.name) && priority !== 'background';
  return mayBeAltered && (await looksForFiles(url, signal)) ? { name: file.name } : undefined;
}
