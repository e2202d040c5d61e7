import { useMemo, useState } from 'preact/hooks';
import { encodingOf } from '../../browsing/read-text.ts';
import { type ByteSource, growing } from '../../source/bytes/byte-source.ts';
import { decodeLines, decodeText } from '../../source/bytes/decode-text.ts';
import { startOfText } from '../../source/bytes/text-start.ts';
import { useAsync } from '../../ui/use-async.ts';
import { STEP_BYTES, TextWindow } from './text-window.ts';

/** What the window held when it was last decoded. */
export interface Text {
  /** It may hold a CR that ends no line. */
  text: string;
  encoding: string;
  firstLine: number;
  isNumbered: boolean;
  hasEarlier: boolean;
  hasMore: boolean;
  start: number;
  bytes: Uint8Array;
}

export interface TextState {
  /** Why nothing can be shown. */
  error?: unknown;
  /** The start of a file that is no text. */
  binary?: Uint8Array;
  window?: TextWindow;
  shown?: Text;
  /** Why the last change failed. */
  problem?: unknown;
  /** Takes that change again. */
  retry?(): unknown;
  /** Changes the window and shows it. Changes run one after another. False from `step` means no change. */
  change(step: (window: TextWindow) => Promise<unknown>, signal?: AbortSignal): Promise<void>;
  choose(encoding: string): void;
}

async function decoded(
  window: TextWindow,
  facts: { type?: string; encoding: string; isChosen?: boolean },
): Promise<Text> {
  const { bytes, firstLine, isNumbered, size } = window;
  const [hasEarlier, hasMore] = [window.start > window.origin, window.end < size];
  // A log may end in half a character.
  const cut = { start: hasEarlier, end: hasMore || window.source.url !== undefined };
  // A text may be ASCII for a long while.
  if (facts.encoding === 'utf-8' && !facts.isChosen)
    facts.encoding = await encodingOf({ bytes, size, type: facts.type }, cut);
  const { encoding } = facts;
  return {
    text: (window.breaksAtCr ? decodeText : decodeLines)(bytes, cut, encoding),
    encoding,
    firstLine,
    isNumbered,
    hasEarlier,
    hasMore,
    start: window.start,
    bytes,
  };
}

async function begin(source: ByteSource, isForced: boolean, signal: AbortSignal) {
  const start = await source.read(0, STEP_BYTES, signal);
  const first = isForced ? start : await startOfText(source, start, STEP_BYTES, signal);
  if (!first) return { binary: start.bytes };
  const encoding = await encodingOf(first, { end: first.size > first.bytes.length });
  const window = new TextWindow(source, first, encoding);
  const facts = { type: first.type, encoding, isChosen: false };
  return { window, facts, shown: await decoded(window, facts) };
}

/** With `isForced`, any bytes count as text. */
export function useText(source: ByteSource, isForced: boolean): TextState {
  const { value, error } = useAsync(
    (signal) => begin(growing(source), isForced, signal),
    [source, isForced],
  );
  const [latest, setLatest] = useState<Pick<TextState, 'shown' | 'problem' | 'retry'>>({});
  const queue = useMemo(() => ({ last: Promise.resolve() }), []);

  const change: TextState['change'] = (step, signal) => {
    queue.last = queue.last.then(async () => {
      if (!value?.window) return;
      value.window.signal = signal;
      try {
        const shown =
          (await step(value.window)) !== false && (await decoded(value.window, value.facts));
        setLatest((before) =>
          shown || before.problem ? { shown: shown || before.shown } : before,
        );
      } catch (problem) {
        setLatest(({ shown }) => ({ shown, problem, retry: () => change(step) }));
      }
    });
    return queue.last;
  };

  return {
    error,
    binary: value?.binary,
    window: value?.window,
    shown: latest.shown ?? value?.shown,
    problem: latest.problem,
    retry: latest.retry,
    change,
    choose: (encoding) =>
      change(async () => Object.assign(value?.facts ?? {}, { encoding, isChosen: true })),
  };
}
