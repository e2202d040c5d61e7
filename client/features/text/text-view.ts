import type { VNode } from 'preact';
import type { ViewerProps } from '../../listing/feature.ts';
import { TextDocument } from '../../listing/viewing/text-document.ts';
import { html } from '../../ui/html.ts';

export const TextView = ({ source }: ViewerProps): VNode =>
  html`<${TextDocument} source=${source} />`;
