import type { ComponentChild, VNode } from 'preact';
import { html } from '../../ui/html.ts';
import './data-table.lazy.css';

export const dataTable = (
  head: ComponentChild[],
  rows: ComponentChild[][],
  caption?: ComponentChild,
): VNode =>
  html`<table class="data">
    ${caption && html`<caption>${caption}</caption>`}
    <thead><tr>${head.map((cell) => html`<th scope="col">${cell}</th>`)}</tr></thead>
    <tbody>${rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody>
  </table>`;
