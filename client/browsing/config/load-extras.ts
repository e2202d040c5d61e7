import { isRecord } from '../../../core/is-record.ts';

/** Undefined where the config needs none of it. */
export let extras: typeof import('./extras.ts') | undefined;

function needsExtras(settings: unknown): boolean {
  if (!isRecord(settings)) return false;
  const { messages, fileTypes, fileIcons, dateFormat, folders } = settings;
  return (
    Object.keys(Object.assign({}, messages, fileTypes, fileIcons)).length > 0 ||
    /%/.test(String(dateFormat)) ||
    Object.values(folders ?? {}).some(needsExtras)
  );
}

/** If the code does not load, the page starts without those settings. */
export async function loadExtras(raw: unknown): Promise<void> {
  if (needsExtras(raw)) extras = await import('./extras.ts').catch(() => undefined);
}
