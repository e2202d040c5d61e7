import type { VNode } from 'preact';
import { extensionOf } from '../../../core/entry.ts';
import type { ViewerProps } from '../../listing/feature.ts';
import { html } from '../../ui/html.ts';
import { withHighlighter } from '../../viewers/highlight/highlight.ts';
import { TextDocument } from '../../viewers/text/text-document.ts';
import type { Text } from '../../viewers/text/use-text.ts';
import { formatJson, formatJsonLines } from './format-json.ts';

/** More would outlast the worker's deadline. */
const MAX_COLOURED = 2 ** 20;

/** JSON that is indented already keeps its lines, and so their numbers. */
const format = ({ text }: Text): string | undefined =>
  /^\s*[[{]/.test(text) && !/\n[ \t]/.test(text) ? formatJson(text) : undefined;

const formatLines = ({ text }: Text): string => formatJsonLines(text);

/** HTML is code here: it is shown, never run. */
export default function CodeView({ source }: ViewerProps): VNode {
  const extension = extensionOf(source.name);
  const isJson = extension.includes('json');
  const colour = async (text: string, signal: AbortSignal): Promise<string[] | undefined> =>
    text.length > MAX_COLOURED
      ? undefined
      : withHighlighter(signal, (call) => call('lines', text, isJson ? 'json' : extension));
  return html`<${TextDocument} source=${source} colour=${colour} format=${/^(?:jsonl|ndjson)$/.test(extension) ? formatLines : isJson ? format : undefined} />`;
}
