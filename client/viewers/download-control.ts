import download from 'lucide-static/icons/download.svg';
import type { ComponentChild, VNode } from 'preact';
import { extensionOf } from '../../core/entry.ts';
import { isPlainClick } from '../browsing/clicks.ts';
import { type ByteSource, containerUrlOf } from '../source/bytes/byte-source.ts';
import { downloadProps } from '../source/saving/saved-name.ts';
import { html } from '../ui/html.ts';
import { icon } from '../ui/icon.ts';
import { t } from './messages.ts';
import { startSaving } from './saving.ts';

const MAX_BARE_BYTES = 16 * 2 ** 20;

/** Chromium would save a text that is named `SHA256SUMS` as `SHA256SUMS.txt`, so the page saves it. */
function keepBareName(event: MouseEvent, source: ByteSource): void {
  const { name, size = Number.POSITIVE_INFINITY } = source;
  const isBare = !extensionOf(name.slice(name.lastIndexOf('/') + 1));
  if (!isBare || size > MAX_BARE_BYTES || !isPlainClick(event)) return;
  event.preventDefault();
  void startSaving(source);
}

const LOOKS = { plain: 'button', primary: 'button primary', icon: 'icon-button' };

/** Saves a file, or a member of an archive, under its own name. */
export function downloadControl(shown: ByteSource, look: keyof typeof LOOKS = 'plain'): VNode {
  const source = shown.packed ?? shown;
  const label = t('download');
  const naming = look === 'icon' ? { 'aria-label': label, title: label } : {};
  const content = [icon(download), look !== 'icon' && label];
  if (!source.url)
    return html`<button type="button" class=${LOOKS[look]} ...${naming}
      onClick=${() => startSaving(source)}>${content}</button>`;
  return html`<a class=${LOOKS[look]} ...${naming} ...${downloadProps(source.url)}
    onClick=${(event: MouseEvent) => keepBareName(event, source)}>${content}</a>`;
}

/** For a source that cannot be read. What a visitor can still get of a member is its whole archive. */
export function containerControl(
  shown: ByteSource,
  look: keyof typeof LOOKS = 'plain',
): ComponentChild {
  const url = containerUrlOf(shown);
  if ((shown.packed ?? shown).url || !url) return downloadControl(shown, look);
  const props = downloadProps(url);
  return html`<a class=${LOOKS[look]} ...${props}>
    ${icon(download)}${t('downloadName', { name: props.download })}
  </a>`;
}
