// Limits this process to the tools that tools.mjs declares for it, so that a missing declaration
// fails on every machine, and not only on a fresh one.
import { findTool, MACHINE_PATH } from '../tools/find-tool.mjs';
import { QUICK_PROJECTS, SYSTEM_TAG, TOOLS, toolsFor } from '../tools/tools.mjs';
import { toolFolder } from './tool-folder.mjs';

/** @type {Map<string, string>} */
const folders = new Map();
let allowed = TOOLS;

/**
 * From now on, only the base tools and those of these projects or commands can be found.
 * @param {string[]} users
 */
export function allowTools(users) {
  allowed = toolsFor(users);
  const key = users.join();
  if (!folders.has(key)) folders.set(key, toolFolder(allowed));
  process.env.DIRLIGHT_MACHINE_PATH = MACHINE_PATH;
  process.env.PATH = folders.get(key);
}

/** @type {(name: string, kind: string) => import('../tools/tools.mjs').Tool | undefined} */
const allowedTool = (name, kind) =>
  allowed.find((tool) => tool.name === name && (tool.kind ?? 'program') === kind);

/**
 * Why a tool cannot be used, or undefined if it can.
 * @param {string} name
 * @param {'program' | 'module'} kind
 * @returns {string | undefined}
 */
export function problemWith(name, kind = 'program') {
  const tool = allowedTool(name, kind);
  if (!tool)
    return `The ${kind} "${name}" is not declared for this test. Declare it for the project or command in scripts/tools/tools.mjs. In ${QUICK_PROJECTS.join(' and ')}, the test also needs { tag: '${SYSTEM_TAG}' }.`;
  if (findTool(tool)) return undefined;
  const chosen = tool.variable && process.env[tool.variable];
  return chosen
    ? `${tool.variable} names ${chosen}, which does not exist.`
    : `The ${kind} "${name}" is not installed. "npm test" installs it; its Debian package is ${tool.debian}.`;
}

/**
 * The path of a program or an nginx module. Throws if it is not declared or not installed.
 * @param {string} name
 * @param {'program' | 'module'} kind
 * @returns {string}
 */
export function requireTool(name, kind = 'program') {
  const tool = allowedTool(name, kind);
  const path = tool && findTool(tool);
  if (!path) throw new Error(problemWith(name, kind));
  return path;
}

/** @type {(name: string, kind: 'program' | 'module') => boolean} */
export const isAllowed = (name, kind) => Boolean(allowedTool(name, kind));
