import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';

/** The PATH from before `allowTools` replaced it, in this process or in one that started it. */
export const MACHINE_PATH = process.env.DIRLIGHT_MACHINE_PATH ?? process.env.PATH ?? '';

/** Debian keeps nginx off an ordinary user's PATH. */
const FOLDERS = [...MACHINE_PATH.split(delimiter).filter(Boolean), '/usr/sbin'];

/**
 * Where a tool is on this machine.
 * @param {{ name: string, variable?: string, places?: () => string[] }} tool
 * @returns {string | undefined}
 */
export function findTool({ name, variable, places = () => [name] }) {
  const chosen = variable && process.env[variable];
  return (chosen ? [chosen] : places())
    .flatMap((place) =>
      place.includes('/') ? resolve(place) : FOLDERS.map((folder) => resolve(folder, place)),
    )
    .find(existsSync);
}
