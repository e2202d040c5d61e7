import { replaceUrl } from '../../browsing/history/entry.ts';

/** The lines that `#L10` or `#L10-L20` names, the lower first. */
export function linkedLines(): [first: number, last: number] | undefined {
  const [, from, to = from] = /^#L(\d+)(?:-L?(\d+))?$/.exec(location.hash) ?? [];
  return from
    ? [Math.min(Number(from), Number(to)), Math.max(Number(from), Number(to))]
    : undefined;
}

function setHash(hash: string): void {
  if (hash !== location.hash) replaceUrl(location.pathname + location.search + hash);
}

/** Puts a line into the URL or, with `extend`, the lines from the one that is there. */
export function linkLine(line: number, extend: boolean): void {
  const [first = line] = (extend && linkedLines()) || [];
  setHash(first === line ? `#L${line}` : `#L${Math.min(first, line)}-L${Math.max(first, line)}`);
}

/** For a move away from the linked lines, so that a copied link does not lead back to them. */
export function unlinkLines(): void {
  if (linkedLines()) setHash('');
}
