// Where this browser left videos and long recordings.
import { readStored, writeStored } from '../../browsing/storage.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';

const KEY = 'dirlight-resume';
const VERSION = 1;
const MAX_POSITIONS = 200;
const SAVE_MILLISECONDS = 3000;

type Position = [file: string, seconds: number];

/** Oldest first. Undefined for the store of a later release, which is left as it is. */
function readPositions(): Position[] | undefined {
  const { version = VERSION, places } = readStored('localStorage', KEY);
  if (version !== VERSION) return undefined;
  return Array.isArray(places)
    ? places.filter((each) => Array.isArray(each) && Number.isFinite(each[1]))
    : [];
}

/** Resumes what `media` is about to load if it lasts `minSeconds`, and notes its place until the returned function is called. */
export function keepPosition(
  media: HTMLMediaElement,
  { url }: ByteSource,
  minSeconds: number,
): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  let [file, savedAt] = ['', 0];

  function save(): void {
    const others = readPositions()?.filter(([name]) => name !== file);
    if (!file || !others || !media.readyState) return;
    const { currentTime, duration } = media;
    const isUnderWay = currentTime >= 2 && duration - currentTime > Math.min(duration / 20, 30);
    const positions = [...others, ...(isUnderWay ? [[file, Math.floor(currentTime)]] : [])];
    writeStored('localStorage', KEY, { version: VERSION, places: positions.slice(-MAX_POSITIONS) });
    savedAt = performance.now();
  }

  function resume(): void {
    if (!url || !(media.duration >= minSeconds)) return;
    // With its length, so that another video under the same name starts anew.
    file = `${url} ${Math.round(media.duration)}`;
    const [, seconds] = readPositions()?.find(([name]) => name === file) ?? [];
    if (seconds) media.currentTime = seconds;
  }

  media.addEventListener('loadedmetadata', resume, { signal, once: true });
  media.addEventListener(
    'timeupdate',
    () => performance.now() - savedAt > SAVE_MILLISECONDS && save(),
    { signal },
  );
  for (const type of ['pause', 'seeked', 'ended']) media.addEventListener(type, save, { signal });
  addEventListener('pagehide', save, { signal });
  return () => {
    save();
    listening.abort();
  };
}
