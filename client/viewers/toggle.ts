import type { AriaRole, VNode } from 'preact';
import { html } from '../ui/html.ts';

export const toggle = (
  label: string,
  isOn: boolean,
  set: (isOn: boolean) => void,
  role?: AriaRole,
): VNode =>
  html`<label class="toggle">
    <input type="checkbox" role=${role} checked=${isOn} onChange=${() => set(!isOn)} />${label}
  </label>`;
