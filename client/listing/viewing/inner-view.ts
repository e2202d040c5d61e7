import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { html } from '../../ui/html.ts';
import type { ViewerProps } from '../feature.ts';
import { chosenViewer } from '../slots.ts';
import { CannotShow } from './cannot-show.ts';

/** A signal that fires when `inputs` change or the view goes. */
export function useLifetime(inputs: unknown[]): AbortSignal {
  const control = useMemo(() => new AbortController(), inputs);
  useLayoutEffect(() => () => control.abort(), [control]);
  return control.signal;
}

/** A source that lies inside another, in the viewer that its name asks for. */
export function InnerView(props: ViewerProps): VNode {
  const stage = useRef<HTMLElement>(null);
  // The link that led here is gone, and the keys must still arrive.
  useLayoutEffect(() => stage.current?.focus(), []);
  return html`<div class="stage" tabindex="-1" ref=${stage}>
    <${chosenViewer(props.source.name)?.View ?? CannotShow} ...${props} />
  </div>`;
}
