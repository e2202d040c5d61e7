import { allowTools, problemWith } from '../../scripts/test/allowed-tools.mjs';
import { QUICK_PROJECTS, SYSTEM_TAG } from '../../scripts/tools/tools.mjs';

/** How Node, dash and bash say that a program is not on the PATH. */
const NOT_FOUND = /spawn(?:Sync)? ([\w.+-]+) ENOENT|: ([\w.+-]+): (?:command )?not found/;

/** Gives a test the tools of its project, and explains a failure that comes from any other. */
export async function withDeclaredTools(use, { project, tags, errors }) {
  const isQuick = QUICK_PROJECTS.includes(project.name) && !tags.includes(SYSTEM_TAG);
  allowTools(isQuick ? [] : [project.name]);
  await use();
  const [, spawned, inShell] = NOT_FOUND.exec(errors.map(({ message }) => message).join()) ?? [];
  const problem = (spawned ?? inShell) && problemWith(spawned ?? inShell);
  allowTools([]);
  if (problem) throw new Error(problem);
}
