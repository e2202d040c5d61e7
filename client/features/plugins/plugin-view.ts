import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { PluginFile } from '../../../core/plugin.d.ts';
import type { ViewerProps } from '../../listing/feature.ts';
import { causeOf, isFailure } from '../../source/answers/failure.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { absolute } from '../../source/urls.ts';
import { html } from '../../ui/html.ts';
import { CannotShow } from '../../viewers/cannot-show.ts';
import { baseName, viewerOf } from './plugins.ts';

async function readAll(source: ByteSource, signal: AbortSignal): Promise<Uint8Array<ArrayBuffer>> {
  const chunks: BlobPart[] = [];
  for await (const chunk of source.stream(signal)) chunks.push(chunk.slice());
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

async function fileOf(source: ByteSource, signal: AbortSignal): Promise<PluginFile> {
  // The listed size may be rounded or outdated.
  const { size } = await source.read(0, 1, signal);
  async function read(start = 0, end = size): Promise<Uint8Array<ArrayBuffer>> {
    if (!Number.isInteger(start) || start < 0 || !(end >= 0))
      throw new RangeError('read(start, end) takes whole numbers from 0 up');
    const length = Math.floor(Math.min(end, size)) - start;
    if (length <= 0) return new Uint8Array();
    // Only a stream is checked against an archive's checksum.
    if (length === size) return (await readAll(source, signal)).subarray(start);
    return (await source.read(start, length, signal)).bytes.slice();
  }
  const url = source.url && absolute(source.url);
  return {
    name: baseName(source.name),
    size: Number.isFinite(size) ? size : undefined,
    url,
    read,
    signal,
  };
}

export function PluginView({ source }: ViewerProps): VNode {
  const host = useRef<HTMLDivElement>(null);
  const [outcome, setOutcome] = useState<{
    source: ByteSource;
    problem?: { error?: unknown; reason?: string };
  }>();
  const { plugin, viewer } = viewerOf(source.name) ?? {};
  const { problem, source: mounted } = outcome?.source === source ? outcome : {};
  useLayoutEffect(() => {
    if (!plugin || !viewer) return undefined;
    const control = new AbortController();
    const { signal } = control;
    // Preact never looks into this one.
    const element = document.createElement('div');
    host.current?.replaceChildren(element);
    const isOurs = (error: unknown): boolean => isFailure(causeOf(error)) || error instanceof Fault;
    const fail = (error: unknown): void => {
      if (signal.aborted) return;
      control.abort();
      setOutcome({
        source,
        problem: isOurs(error) ? { error } : { reason: plugin.explain(error) },
      });
    };
    // A read that fails after `mount`, such as at a click, and that the plugin does not catch.
    addEventListener('unhandledrejection', ({ reason }) => isOurs(reason) && fail(reason), {
      signal,
    });
    fileOf(source, signal)
      .then((file) => signal.aborted || viewer.mount(element, file))
      .then(() => signal.aborted || setOutcome({ source }), fail);
    return () => control.abort();
  }, [source, viewer]);
  if (problem) return html`<${CannotShow} source=${source} ...${problem} />`;
  return html`<div class="plugin-view" tabindex="0">
    ${!mounted && html`<progress aria-label=${source.name} />`}
    <div key="host" ref=${host} />
  </div>`;
}
