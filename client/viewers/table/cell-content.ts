import type { ComponentChild } from 'preact';
import { html } from '../../ui/html.ts';
import type { Cell, Run } from './sheet.ts';

function drawn({ text, isStruck, position }: Run): ComponentChild {
  const placed =
    position === 'sup' ? html`<sup>${text}</sup>` : position ? html`<sub>${text}</sub>` : text;
  return isStruck ? html`<s>${placed}</s>` : placed;
}

export const contentOf = ({ text, runs }: Cell): ComponentChild => runs?.map(drawn) ?? text;

/** Where there is room for its note too. */
export const withNote = (cell: Cell): ComponentChild =>
  html`${contentOf(cell)}${cell.note && html`<span class="cell-note">${cell.note}</span>`}`;
