import type { ComponentChild, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { sizeText } from '../../browsing/formats.ts';
import { preferences, remember } from '../../browsing/preferences.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { CannotShow } from '../cannot-show.ts';
import { t } from '../messages.ts';
import { reasonFor } from '../reason-for.ts';
import { encodingPicker } from './encoding-picker.ts';
import { hexView } from './hex-view.ts';
import { linkedLines } from './line-links.ts';
import { Lines } from './lines.ts';
import { ansiToHtml, splitMarkedLines } from './marked-lines.ts';
import { STEP_BYTES, type TextWindow } from './text-window.ts';
import { useFollow } from './use-follow.ts';
import { useKeptScroll } from './use-kept-scroll.ts';
import { type Text, useText } from './use-text.ts';

interface Props {
  source: ByteSource;
  /** Draws the beginning of the text in another shape than lines. `isPart` says that more follows. */
  present?(text: string, isPart: boolean): VNode | Promise<VNode>;
  /** Lays the text out anew, or gives undefined where it cannot. */
  format?(text: Text): string | undefined;
  /** The text as HTML of nested spans. */
  colour?(text: string): string | undefined;
}

const toggle = (label: string, isOn: boolean, set: (isOn: boolean) => void, role?: string): VNode =>
  html`<label class="toggle">
    <input type="checkbox" role=${role} checked=${isOn} onChange=${() => set(!isOn)} />${label}
  </label>`;

function extentOf({ hasEarlier, hasMore, length }: Text): string | false {
  if (hasEarlier && hasMore) return t('middlePart');
  // The part of a line that was dropped is not worth a decimal.
  const size = sizeText(hasEarlier ? Math.max(length, STEP_BYTES) : length);
  return (hasEarlier || hasMore) && t(hasMore ? 'firstPart' : 'lastPart', { size });
}

/** The last that is ready, so that the place is kept while more is loaded. */
function usePresented(shown: Text | undefined, present: Props['present']): VNode | undefined {
  const [presented, setPresented] = useState<VNode>();
  useLayoutEffect(() => {
    let isWanted = true;
    if (shown && present)
      Promise.resolve(present(shown.text, shown.hasMore)).then(
        (node) => isWanted && setPresented(node),
      );
    return () => {
      isWanted = false;
    };
  }, [shown]);
  return presented;
}

/** The frame of every text viewer: a window on the text, and the controls that move it. */
export function TextDocument({ source, present, format, colour }: Props): ComponentChild {
  const text = useText(source);
  const { shown } = text;
  const scroller = useRef<HTMLElement>(null);
  const following = useFollow(text, scroller);
  const [isWrapped, setWrapped] = useState(preferences.wrap !== false);
  const [wantsFormat, setFormat] = useState(!(present && linkedLines()));

  const formatted = useMemo(() => shown && format?.(shown), [shown]);
  const canFormat = formatted !== undefined || (present !== undefined && !shown?.hasEarlier);
  const isFormatted = canFormat && wantsFormat && !following.isOn;
  const presented = usePresented(isFormatted ? shown : undefined, present);
  const lines = useMemo(() => {
    if (!shown || (isFormatted && present)) return undefined;
    const plain = (isFormatted && formatted) || shown.text;
    return splitMarkedLines(colour?.(plain) ?? ansiToHtml(plain));
  }, [shown, isFormatted]);
  useLayoutEffect(() => scroller.current?.focus(), [Boolean(shown)]);
  useKeptScroll(scroller, source.name, Boolean(lines ?? presented));

  if (text.error) return html`<${CannotShow} source=${source} error=${text.error} />`;
  if (text.binary) return hexView(text.binary, source);
  if (!shown) return html`<progress aria-label=${source.name} />`;

  const { hasEarlier, hasMore } = shown;
  /** `then` runs once the change is drawn. */
  const move =
    (step: (window: TextWindow) => Promise<void>, then?: (box: HTMLElement) => void) =>
    async () => {
      following.setOn(false);
      await text.change(step);
      requestAnimationFrame(() => {
        scroller.current?.focus({ preventScroll: true });
        if (scroller.current) then?.(scroller.current);
      });
    };
  const more = move((window) => window.loadMore());
  const toStart = move(
    (window) => window.showStart(),
    (box) => box.scrollTo(0, 0),
  );
  const toEnd = move(
    (window) => window.showEnd(),
    (box) => box.querySelector('.block:last-child')?.scrollIntoView(false),
  );
  const earlier = (): unknown => {
    const box = scroller.current as HTMLElement;
    const below = box.scrollHeight - box.scrollTop;
    return move(
      (window) => window.loadEarlier(),
      () => box.scrollTo(0, box.scrollHeight - below),
    )();
  };
  const wrap = (isOn: boolean): void => {
    remember({ wrap: isOn });
    setWrapped(isOn);
  };

  return html`<div class="document">
    <div class="scroller" dir="ltr" tabindex="0" ref=${scroller} onScroll=${following.onScroll}>
      ${hasEarlier && html`<p class="further">${button(t('loadEarlier'), earlier)}</p>`}
      ${
        lines
          ? html`<${Lines} ...${{ lines, isWrapped }} firstLine=${shown.firstLine}
              isNumbered=${shown.isNumbered && !(isFormatted && hasEarlier)} />`
          : presented
      }
      ${hasMore && !following.isOn && html`<p class="further">${button(t('loadMore'), more)}</p>`}
    </div>
    <div class="part">
      <span role="status">${following.isOn ? following.remark && t(following.remark) : extentOf(shown)}</span>
      ${text.problem && html`<span class="problem" role="alert">${reasonFor(text.problem)}</span>`}
      ${hasEarlier && button(t('showStart'), toStart)}
      ${hasMore && !following.isOn && button(t('showEnd'), toEnd)}
      <div class="choices">
        ${canFormat && !following.isOn && toggle(t('formatted'), wantsFormat, setFormat)}
        ${lines && toggle(t('wrap'), isWrapped, wrap)}
        ${lines && source.url && toggle(t('follow'), following.isOn, following.setOn, 'switch')}
        ${encodingPicker(shown.encoding, text.choose)}
      </div>
    </div>
  </div>`;
}
