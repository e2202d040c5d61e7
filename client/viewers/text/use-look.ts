// What a window of text is drawn as: lines, with or without colours, or another shape.
import type { VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { useAsync } from '../../ui/use-async.ts';
import { t } from '../messages.ts';
import { reasonFor } from '../reason-for.ts';
import { ansiToHtml } from './ansi.ts';
import { splitMarkedLines } from './split-lines.ts';
import { isOverwritten, lastStates, withSigns } from './terminal.ts';
import type { Text } from './use-text.ts';

/** What a viewer adds to plain lines. */
export interface Looks {
  /** Draws the beginning of the text in another shape than lines. */
  present?(text: string, signal: AbortSignal): Promise<VNode>;
  /** Lays the text out anew, or gives undefined where it cannot. */
  format?(text: Text): string | undefined;
  /** The lines as HTML of nested spans. */
  colour?(text: string, signal: AbortSignal): Promise<string[] | undefined>;
}

export interface Look {
  /** One of these two, once it is ready. */
  lines?: string[];
  presented?: VNode;
  /** The lines are not those of the file. */
  isReflowed: boolean;
  /** Whether "Formatted" would change anything. */
  hasChoice: boolean;
  /** Why it is plainer than it should be. */
  remark?: string;
  /** Gives a stretch of the file as its lines show it, with any codes. */
  asShown(text: string): string;
}

/** With `keepsLines`, the lines stay those of the file, as for a search. */
export function useLook(
  shown: Text | undefined,
  looks: Looks,
  wantsFormat: boolean,
  keepsLines: boolean,
): Look {
  const { present, format, colour } = looks;
  // In code and Markdown, nothing may hide behind a carriage return.
  const isTerminal = !present && !colour;
  const asShown = isTerminal && wantsFormat ? lastStates : withSigns;
  const formatted = useMemo(() => shown && format?.(shown), [shown]);
  const canPresent = Boolean(present && shown && !shown.hasEarlier);
  const mayReflow = wantsFormat && !keepsLines;

  const presenting = useAsync(
    async (signal) =>
      mayReflow && canPresent
        ? present?.(shown?.text.replaceAll('\r', '\n') ?? '', signal)
        : undefined,
    [shown, mayReflow],
  );
  // The last that is ready, so that the place is kept while more is loaded.
  const presented = useRef<VNode>();
  presented.current = presenting.value ?? presented.current;
  const isPresented = mayReflow && canPresent && !presenting.error;
  const isReflowed = mayReflow && formatted !== undefined;

  const plain = useMemo(
    () => (shown && !isPresented ? (isReflowed ? formatted : asShown(shown.text)) : undefined),
    [shown, isPresented, isReflowed, asShown],
  );
  const lines = useMemo(
    () => (plain === undefined ? undefined : splitMarkedLines(ansiToHtml(plain))),
    [plain],
  );
  const colouring = useAsync(
    async (signal) => (plain ? colour?.(plain, signal) : undefined),
    [plain],
  );
  const canOverwrite = useMemo(() => isTerminal && isOverwritten(shown?.text ?? ''), [shown]);

  const error = presenting.error ?? colouring.error;
  return {
    lines: colouring.value ?? lines,
    presented: isPresented ? presented.current : undefined,
    isReflowed,
    hasChoice: canOverwrite || (!keepsLines && (canPresent || formatted !== undefined)),
    remark: error
      ? `${t(presenting.error ? 'shownPlain' : 'noColours')} ${reasonFor(error)}`
      : undefined,
    asShown,
  };
}
