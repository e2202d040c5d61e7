import maximize from 'lucide-static/icons/maximize.svg';
import pause from 'lucide-static/icons/pause.svg';
import play from 'lucide-static/icons/play.svg';
import zoomIn from 'lucide-static/icons/zoom-in.svg';
import zoomOut from 'lucide-static/icons/zoom-out.svg';
import type { CSSProperties, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { refreshIfSmall } from '../../browsing/refresh.ts';
import type { ViewerProps } from '../../listing/feature.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { iconButton } from '../../ui/icon.ts';
import { useAsync } from '../../ui/use-async.ts';
import { CannotShow } from '../../viewers/cannot-show.ts';
import { inspect } from '../../viewers/media/inspect.ts';
import { t as viewing } from '../../viewers/messages.ts';
import { ForbiddenDrawing, Undrawable } from '../../viewers/pictures/refusals.ts';
import { reasonFor } from '../../viewers/reason-for.ts';
import { TextDocument } from '../../viewers/text/text-document.ts';
import { t } from './messages.ts';
import {
  fetchAhead,
  fetchedPicture,
  keepOnly,
  keyOf,
  type Picture,
  pictureOf,
  standInFor,
} from './pictures.ts';
import { useHandling } from './use-handling.ts';
import '../../viewers/media/media-bar.lazy.css';
import '../../ui/turn.lazy.css';
import './photo.lazy.css';

const SLIDE_MILLISECONDS = 4000;
/** After so long on one photo, its quick copy gives way to the photo itself. */
const REST_MILLISECONDS = 500;

/** Shows elements that were made outside of Preact. */
function Slide({
  nodes,
  ...props
}: {
  nodes: (Node | undefined | false)[];
  class: string;
  style?: CSSProperties;
}): VNode {
  const ref = useRef<HTMLElement>(null);
  useLayoutEffect(
    () => ref.current?.replaceChildren(...nodes.filter((node) => node instanceof Node)),
    nodes,
  );
  return html`<div ...${props} ref=${ref} />`;
}

function beside(source: ByteSource | undefined, side: string): VNode {
  const picture = fetchedPicture(source);
  return html`<${Slide} class="slide ${side}" nodes=${[picture?.quick, picture?.state !== 'failed' && picture?.element]} />`;
}

function toggleFullScreen(element: HTMLElement | null): void {
  // The stage stays when a step leads to a video.
  const change = document.fullscreenElement
    ? document.exitFullscreen()
    : element?.closest('.stage')?.requestFullscreen();
  change?.catch(console.warn);
}

function failure(source: ByteSource, { error, isAnySize }: Picture, showAnyway: () => void): VNode {
  if (error instanceof Fault && error.kind === 'pixelLimit')
    return html`<${CannotShow} source=${source} reason=${reasonFor(error)}>
      ${!isAnySize && button(viewing('showAnyway'), showAnyway)}
    <//>`;
  if (error instanceof ForbiddenDrawing)
    return html`<${TextDocument} key=${source.name} source=${source} />`;
  // A member that cannot be drawn can still be saved.
  if (error instanceof Undrawable)
    return html`<${CannotShow} source=${source} reason=${reasonFor(error.cause)} />`;
  return html`<${CannotShow} source=${source} error=${error} />`;
}

/** A picture, edge to edge. */
export default function Photo({ source: listed, series }: ViewerProps): VNode {
  const [newer, setNewer] = useState<{ than: ByteSource; source: ByteSource }>();
  const source = newer?.than === listed ? newer.source : listed;
  const surface = useRef<HTMLElement>(null);
  const [wanted, setWanted] = useState<ByteSource>();
  const picture = useMemo(() => pictureOf(source, 'asked', wanted === source), [source, wanted]);
  const { previous, next, advance } = series;
  const { zoom, drag, toggleZoom } = useHandling(surface, picture, series);
  const [isPlaying, setPlaying] = useState(false);

  useAsync(async () => picture.sized, [picture]);
  useAsync(async () => picture.settled, [picture]);
  const { state, element } = picture;
  const { value: standIn } = useAsync(
    async () => (state === 'loading' ? standInFor(source) : undefined),
    [source],
  );
  useAsync(
    async (signal) => {
      keepOnly([source, previous, next]);
      await picture.settled;
      await fetchAhead([next, previous], signal);
    },
    [source, keyOf(previous), keyOf(next)],
  );
  const { value: flaw } = useAsync(
    async (signal) => {
      if (state !== 'shown' || source.isCostly) return undefined;
      const found = await inspect(source, picture.url, signal, 'background');
      if (found.newer && source === listed && !signal.aborted) {
        setNewer({ than: listed, source: found.newer });
        await refreshIfSmall();
      }
      return found.newer ? undefined : found.flaw;
    },
    [picture, state],
  );
  useLayoutEffect(() => () => keepOnly([]), []);
  useLayoutEffect(() => {
    if (!isPlaying || state === 'loading') return;
    const isLast = series.alike().at(-1)?.name === source.name;
    const timer = setTimeout(() => (isLast ? setPlaying(false) : advance()), SLIDE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [isPlaying, picture, state]);

  const { value: hasRested } = useAsync(
    () => new Promise((resolve) => setTimeout(resolve, REST_MILLISECONDS, true)),
    [picture],
  );

  const [across = 0, down = 0] = drag ?? [];
  const isZoomed = zoom.scale > 1;
  return html`<div class="photo">
    <div class="surface ${isZoomed ? 'zoomed' : ''}" ref=${surface}>
      <div class="strip" style=${{ transform: `translate(${across}px, ${down}px)`, opacity: 1 - down / 600 }}>
        <${Slide} class="slide ${hasRested ? 'rested' : ''}" nodes=${[state === 'loading' ? standIn : picture.quick, state !== 'failed' && element]}
          style=${{ transform: `translate(${zoom.at[0]}px, ${zoom.at[1]}px) scale(${zoom.scale})` }} />
        ${across !== 0 && [beside(previous, 'before'), beside(next, 'after')]}
      </div>
    </div>
    ${state === 'loading' && html`<progress aria-label=${source.name} />`}
    ${flaw && html`<p class="flaw problem" role="alert">${reasonFor(flaw)}</p>`}
    ${element?.hasAttribute('data-still') && html`<p class="flaw" role="status">${viewing('firstFrame')}</p>`}
    ${state === 'failed' && failure(source, picture, () => setWanted(source))}
    <div class="media-bar">
      <span role="status">${series.position}</span>
      ${iconButton(isZoomed ? zoomOut : zoomIn, t('zoom'), toggleZoom, { 'aria-pressed': isZoomed })}
      ${iconButton(isPlaying ? pause : play, t('slideshow'), () => setPlaying(!isPlaying), { 'aria-pressed': isPlaying })}
      ${document.fullscreenEnabled && iconButton(maximize, t('fullScreen'), () => toggleFullScreen(surface.current))}
    </div>
  </div>`;
}
