import { PROJECTS } from '../tools/tools.mjs';

/**
 * The values of `--project`. As in Playwright, it takes every word up to the next option.
 * @param {string[]} args
 * @returns {string[]}
 */
function projectWords(args) {
  return args.flatMap((arg, at) => {
    if (arg.startsWith('--project=')) return [arg.slice('--project='.length)];
    if (arg !== '--project') return [];
    const rest = args.slice(at + 1);
    const end = rest.findIndex((word) => word.startsWith('-'));
    const words = end < 0 ? rest : rest.slice(0, end);
    return words.length ? words : [''];
  });
}

/**
 * As in Playwright, case does not matter and `*` stands for any text.
 * @param {string} word
 * @returns {string[]}
 */
function projectsNamed(word) {
  const pattern = word.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*');
  const found = PROJECTS.filter((name) => new RegExp(`^${pattern}$`, 'i').test(name));
  if (found.length) return found;
  throw new Error(`Unknown project "${word}". The projects are ${PROJECTS.join(', ')}.`);
}

/**
 * The projects that Playwright runs with these arguments. Throws at an unknown one.
 * @param {string[]} args
 * @returns {string[]}
 */
export function chosenProjects(args) {
  const words = projectWords(args);
  return words.length ? [...new Set(words.flatMap(projectsNamed))] : PROJECTS;
}
