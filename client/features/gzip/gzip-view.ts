import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ViewerProps } from '../../listing/feature.ts';
import { containerUrlOf } from '../../source/bytes/byte-source.ts';
import { gunzip } from '../../source/bytes/inflate.ts';
import { unpackedSource } from '../../source/bytes/inner-sources.ts';
import { html } from '../../ui/html.ts';
import { useLifetime } from '../../ui/use-lifetime.ts';
import { Stage } from '../../viewers/stage.ts';

/** `data.csv.gz` is shown as `data.csv` would be. */
export default function GzipView(props: ViewerProps): VNode {
  const { source } = props;
  const lifetime = useLifetime([source]);
  const inner = useMemo(() => {
    const packed = source.pinned?.() ?? source;
    const facts = {
      name: source.name.slice(0, -'.gz'.length),
      containerUrl: containerUrlOf(source),
    };
    const unpacked = unpackedSource(
      facts,
      (signal) => gunzip(packed.stream(signal), signal),
      lifetime,
    );
    return { ...unpacked, place: source.place, packed: source };
  }, [source]);
  return html`<${Stage} ...${props} source=${inner} />`;
}
