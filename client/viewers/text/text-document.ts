import search from 'lucide-static/icons/search.svg';
import type { ComponentChild } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { sizeText } from '../../browsing/formats.ts';
import { preferences, remember } from '../../browsing/preferences.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { CannotShow } from '../cannot-show.ts';
import { containerControl } from '../download-control.ts';
import { Problem } from '../problem.ts';
import { toggle } from '../toggle.ts';
import { useFindKey } from '../use-find-key.ts';
import { Working } from '../working.ts';
import { encodingPicker } from './encoding-picker.ts';
import { FindBar, type Found } from './find/find-bar.ts';
import { hexView } from './hex-view.ts';
import { linkedLines } from './line-links.ts';
import { Lines } from './lines.ts';
import { t } from './messages.ts';
import { STEP_BYTES } from './text-window.ts';
import { useFollow } from './use-follow.ts';
import { useKeptScroll } from './use-kept-scroll.ts';
import { type LineLinking, useLineLink } from './use-line-link.ts';
import { type Look, type Looks, useLook } from './use-look.ts';
import { useMoves } from './use-moves.ts';
import { type Text, useText } from './use-text.ts';

interface Props extends Looks {
  source: ByteSource;
  /** From a viewer that has another way to show the file: its control, and why it is not in use. */
  choice?: ComponentChild;
  remark?: string;
}

function extentOf({ hasEarlier, hasMore, bytes: { length } }: Text): string | false {
  if (hasEarlier && hasMore) return t('middlePart');
  // The part of a line that was dropped is not worth a decimal.
  const size = sizeText(hasEarlier ? Math.max(length, STEP_BYTES) : length);
  return (hasEarlier || hasMore) && t(hasMore ? 'firstPart' : 'lastPart', { size });
}

/** Whether "Formatted" leaves the lines as the URL's link counts them. */
function suitsLink({ present, format }: Looks): boolean {
  const link = linkedLines();
  return !link || (!present && (!format || (link.stamp?.isReflowed ?? true)));
}

function doubtAbout(
  { marked, hasChanged }: LineLinking,
  { firstLine, hasMore }: Text,
  count: number,
): string {
  const isMissing = marked && !hasMore && marked[0] > firstLine + count;
  if (hasChanged) return t(marked && !isMissing ? 'lineChanged' : 'lineGone');
  return isMissing ? t('noSuchLine', { number: marked[0] }) : '';
}

/** The frame of every text viewer: a window on the text, and the controls that move it. */
export function TextDocument({ source, choice, remark, ...looks }: Props): ComponentChild {
  const [isForced, setForced] = useState(false);
  const text = useText(source, isForced);
  const { shown } = text;
  const scroller = useRef<HTMLElement>(null);
  const following = useFollow(text, scroller);
  const moves = useMoves(text, scroller, () => following.setOn(false));
  const [isWrapped, setWrapped] = useState(preferences.wrap !== false);
  const [wantsFormat, setFormat] = useState(() => suitsLink(looks));
  /** A new object each time that the visitor asks to find. */
  const [finding, setFinding] = useState<object>();
  const [found, setFound] = useState<Found>();
  const look = useLook(shown, looks, wantsFormat, following.isOn || Boolean(finding));
  const linking = useLineLink(text, moves, look.isReflowed);
  const { lines, presented } = linking.isSeeking ? ({} as Look) : look;

  // A link without a stamp that leads so far can only mean a line of the file.
  useLayoutEffect(() => {
    const link = linkedLines();
    if (link && !link.stamp && look.isReflowed && shown?.hasEarlier) setFormat(false);
  }, [linking.arrivals]);

  const find = (): void => setFinding({});
  function closeFind(): void {
    setFinding(undefined);
    // Indenting would take the visitor away from the match.
    if (looks.format && !suitsLink(looks)) setFormat(false);
  }
  useFindKey(text.binary || text.error ? undefined : find);
  useLayoutEffect(
    () => (finding ? undefined : scroller.current?.focus()),
    [Boolean(shown), finding],
  );
  useKeptScroll(scroller, `${source.name} ${shown?.start}`, Boolean(lines ?? presented));

  if (text.error) return html`<${CannotShow} source=${source} error=${text.error} />`;
  if (text.binary) return hexView(text.binary, source, () => setForced(true));
  if (!shown) return html`<progress aria-label=${source.name} />`;

  const wrap = (isOn: boolean): void => {
    remember({ wrap: isOn });
    setWrapped(isOn);
  };
  const hasEarlier = shown.hasEarlier && !found?.only && !linking.isSeeking;
  const hasMore = shown.hasMore && !following.isOn && !found?.only && !linking.isSeeking;
  const { firstLine } = shown;
  const isNumbered = shown.isNumbered && !(look.isReflowed && hasEarlier);
  const extent = following.isOn
    ? following.remark && t(following.remark)
    : linking.isSeeking
      ? t('seekingLine')
      : !found?.only && extentOf(shown);
  const doubt = lines && doubtAbout(linking, shown, lines.length);

  return html`<div class="document">
    ${
      finding &&
      html`<${FindBar} ...${{ text, moves, scroller, linking }} asked=${finding} asShown=${look.asShown}
        isFollowing=${following.isOn} show=${setFound} close=${closeFind} />`
    }
    <div class="scroller" dir="ltr" tabindex="0" ref=${scroller} onScroll=${following.onScroll}>
      ${hasEarlier && html`<p class="further">${button(t('loadEarlier'), moves.earlier)}</p>`}
      ${
        lines
          ? html`<${Lines} ...${{ lines, firstLine, isNumbered, isWrapped, linking }} ...${found?.marks} ...${found?.only} />`
          : (presented ?? html`<p class="further"><progress aria-label=${source.name} /></p>`)
      }
      ${hasMore && html`<p class="further">${button(t('loadMore'), moves.more)}</p>`}
    </div>
    <div class="part">
      <span role="status">${[remark, look.remark, extent].filter(Boolean).join(' ')}</span>
      ${text.window?.isCutShort && html`<span class="problem" role="alert">${t('unfinished')}</span>${containerControl(source)}`}
      ${doubt && html`<span class="problem" role="alert">${doubt}</span>`}
      <${Problem} error=${text.problem} retry=${text.retry} />
      ${moves.cancel && html`<${Working} source=${source} cancel=${moves.cancel} />`}
      ${hasEarlier && button(t('showStart'), moves.toStart)}
      ${hasMore && button(t('showEnd'), moves.toEnd)}
      <div class="choices">
        ${choice}
        ${look.hasChoice && toggle(t('formatted'), wantsFormat, setFormat)}
        ${lines && toggle(t('wrap'), isWrapped, wrap)}
        ${lines && source.url && toggle(t('follow'), following.isOn, following.setOn, 'switch')}
        ${encodingPicker(shown.encoding, text.choose)}
        ${!finding && button(t('findInFile'), find, search)}
      </div>
    </div>
  </div>`;
}
