import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ViewerProps } from '../../listing/feature.ts';
import { html } from '../../ui/html.ts';
import { useLifetime } from '../../ui/use-lifetime.ts';
import { Stage } from '../../viewers/stage.ts';
import { contentOf } from './content.ts';

/** `data.csv.xz` is shown as `data.csv` would be. */
export function CompressedView(props: ViewerProps): VNode {
  const { source } = props;
  const lifetime = useLifetime([source]);
  const content = useMemo(() => contentOf(source, lifetime), [source]);
  return html`<${Stage} ...${props} source=${content} />`;
}
