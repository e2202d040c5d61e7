import music from 'lucide-static/icons/music.svg';
import type { ComponentChild } from 'preact';
import type { ViewerProps } from '../../listing/feature.ts';
import { useMedia } from '../../listing/viewing/use-media.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';

export default function AudioView({ source, advance }: ViewerProps): ComponentChild {
  return useMedia(
    source,
    (url, onError) => html`<div class="message">
      ${icon(music)}<audio src=${url} controls autoplay onEnded=${advance} onError=${onError} />
    </div>`,
  );
}
