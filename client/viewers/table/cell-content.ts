import type { ComponentChild } from 'preact';
import { html } from '../../ui/html.ts';
import type { Cell, Run } from './sheet.ts';

function drawn({ text, isStruck, isRed, position }: Run): ComponentChild {
  const placed =
    position === 'sup' ? html`<sup>${text}</sup>` : position ? html`<sub>${text}</sub>` : text;
  const coloured = isRed ? html`<span class="red">${placed}</span>` : placed;
  return isStruck ? html`<s>${coloured}</s>` : coloured;
}

export const contentOf = ({ text, runs }: Cell): ComponentChild => runs?.map(drawn) ?? text;

/** Where there is room for its note too. */
export const withNote = (cell: Cell): ComponentChild =>
  html`<span data-hidden=${cell.isHidden || undefined}>${contentOf(cell)}</span>${cell.note && html`<span class="cell-note">${cell.note}</span>`}`;
