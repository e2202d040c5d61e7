// The pictures of a text that are files of this site.
import { decodeName } from '../../../core/links.ts';
import { isInterruption } from '../../source/answers/failure.ts';
import { backend } from '../../source/backend/backend.ts';
import { loadPictureOrSay } from '../../source/requests/load-picture.ts';
import { loadWhenVisible } from '../pictures/load-when-visible.ts';
import { reasonFor } from '../reason-for.ts';

/** No listing has these files' dates, so the server is asked. */
async function load(image: HTMLImageElement, signal: AbortSignal): Promise<void> {
  const { origin, pathname, search, hash } = new URL(image.dataset.file ?? '');
  const name = decodeName(pathname.slice(pathname.lastIndexOf('/') + 1));
  const source = backend.open(origin + pathname + search, { name }, { priority: 'background' });
  // An element may load what the page may not read, such as a file on a mirror.
  await source
    .head(signal)
    .catch((error: unknown) => isInterruption(error) && Promise.reject(error));
  await loadPictureOrSay(image, source.elementUrl() + hash, { priority: 'background', signal });
}

/** Returns how to call it off. */
export function loadFiles(container: HTMLElement): () => void {
  const endings = [...container.querySelectorAll<HTMLImageElement>('img[data-file]')].map((image) =>
    loadWhenVisible(image, {
      load: (signal) => load(image, signal),
      onFailure(error) {
        image.title = reasonFor(error);
        image.toggleAttribute('data-problem');
        image.removeAttribute('data-unchecked');
      },
      margin: '100%',
    }),
  );
  return () => {
    for (const end of endings) end();
  };
}
