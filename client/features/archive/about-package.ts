import type { VNode } from 'preact';
import { readableName } from '../../../core/name-bytes.ts';
import { sizeText } from '../../browsing/formats.ts';
import type { PackageFacts } from '../../source/archives/member.ts';
import { html } from '../../ui/html.ts';
import { t } from './messages.ts';

const MAX_TEXT = 20_000;

const shown = (text: string): string =>
  readableName(text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text);

const fact = (label: string, value: string | false | undefined): VNode | '' =>
  value ? html`<dt>${label}</dt><dd><bdi>${shown(value)}</bdi></dd>` : '';

/** A line ends between two dependencies, not at a hyphen in one. */
const unbroken = (dependencies: string[]): VNode[] =>
  shown(dependencies.join(', '))
    .split(/(?<=,) /)
    .map((each) => html`<span><span class="dependency">${each}</span>${' '}</span>`);

export function aboutPackage(facts: PackageFacts): VNode {
  const { name, summary, description, installedSize } = facts;
  return html`<section class="package" tabindex="0" data-own-keys aria-label=${shown(name)}>
    <div dir="auto">
      <h3>${shown(name)}</h3>
      <p class="package-summary">${shown(summary)}</p>
    </div>
    <dl class="facts">
      ${fact(t('packageVersion'), facts.version)}
      ${fact(t('architecture'), facts.architecture)}
      ${fact(t('installedSize'), installedSize !== undefined && sizeText(installedSize))}
      ${facts.dependencies.length > 0 && html`<dt>${t('dependencies')}</dt><dd><bdi>${unbroken(facts.dependencies)}</bdi></dd>`}
    </dl>
    ${description && html`<p class="package-description" dir="auto">${shown(description)}</p>`}
  </section>`;
}
