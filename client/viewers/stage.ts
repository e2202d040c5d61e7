import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { ViewerProps } from '../listing/feature.ts';
import { chosenViewer } from '../listing/slots.ts';
import { html } from '../ui/html.ts';
import { CannotShow } from './cannot-show.ts';

/** A source in the viewer that its name asks for. */
export function Stage(props: ViewerProps): VNode {
  const stage = useRef<HTMLElement>(null);
  const { name } = props.source;
  const viewer = chosenViewer(name);
  // The link or the viewer that had the focus is gone, and the keys must still arrive.
  useLayoutEffect(() => {
    if (document.activeElement === document.body) stage.current?.focus();
  }, [name]);
  return html`<div class="stage" tabindex="-1" ref=${stage}>
    <${viewer?.View ?? CannotShow} key=${viewer?.isContinuous || name} ...${props} />
  </div>`;
}
