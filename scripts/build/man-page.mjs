// The command's manual page, made from its help.
import { execFileSync } from 'node:child_process';
import { manifest } from '../project.mjs';

/** @type {(text: string) => string} */
const escaped = (text) =>
  text.replaceAll('\\', '\\e').replaceAll('-', '\\-').replace(/^[.']/gm, '\\&$&');

/**
 * A paragraph, a list of commands or options, or examples.
 * @param {string} block
 */
function roffOf(block) {
  const [first = '', ...rest] = block.split('\n');
  if (first.startsWith('Usage: '))
    return `.PP\n.nf\n\\fB${escaped(block.replace(/^(?:Usage:)? +/gm, ''))}\\fR\n.fi`;
  if (first === 'Examples:') return `.PP\n${first}\n.nf\n${escaped(rest.join('\n'))}\n.fi`;
  if (!/^(?:Commands|Options):$/.test(first)) return `.PP\n${escaped(block)}`;
  const items = rest.map((line) => {
    const [, term, meaning = line.trim()] = /^ {2}(\S.*?) {2,}(.*)/.exec(line) ?? [];
    return `${term ? `.TP\n\\fB${escaped(term)}\\fR\n` : ''}${escaped(meaning)}`;
  });
  return items.join('\n');
}

/** @param {string} cli The path of the built command. */
export function manPage(cli) {
  /** @type {(...words: string[]) => string} */
  const help = (...words) =>
    execFileSync(process.execPath, [cli, 'help', ...words], { encoding: 'utf8' }).trim();
  /** @type {(title: string, text: string) => string} */
  const section = (title, text) =>
    `.SH ${title}\n${text
      .split('\n\n')
      .map(roffOf)
      .join('\n')
      .replace(/^\.PP\n/, '')}`;
  const general = help();
  const commands = /^Commands:\n(.*?)\n\n/ms.exec(general)?.[1]?.match(/(?<=^ {2})\w+/gm) ?? [];
  return `${[
    `.TH DIRLIGHT 1 "" "Dirlight ${manifest.version}"`,
    ".SH NAME\ndirlight \\- a file browser for nginx's directory listing",
    section('SYNOPSIS', general),
    ...commands.map((name) => section(name.toUpperCase(), help(name))),
  ].join('\n')}\n`;
}
