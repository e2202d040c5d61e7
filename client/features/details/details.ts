import eye from 'lucide-static/icons/eye.svg';
import type { ComponentChild } from 'preact';
import { useMemo } from 'preact/hooks';
import { type Entry, isFolder } from '../../../core/entry.ts';
import { kindOf } from '../../../core/file-kinds.ts';
import { parseHttpDate } from '../../../core/http-date.ts';
import { entryPath } from '../../../core/links.ts';
import { exactDateText, exactSizeText, sizeText } from '../../browsing/formats.ts';
import { useBackToClose } from '../../browsing/history/use-back-to-close.ts';
import { sourceOf } from '../../browsing/neighbours.ts';
import { closeDialog, state } from '../../browsing/state.ts';
import { descriptionOf } from '../../listing/entry-parts.ts';
import type { Subject } from '../../listing/feature.ts';
import { entryActions, offered } from '../../listing/slots.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { urlOf } from '../../source/urls.ts';
import { button } from '../../ui/button.ts';
import { COMMAND_ICONS } from '../../ui/command-icons.ts';
import { CopyButton } from '../../ui/copy-button.ts';
import { Dialog } from '../../ui/dialog.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';
import { downloadControl } from '../../viewers/download-control.ts';
import { previewLink } from '../../viewers/preview-url.ts';
import { Checksum } from './checksum.ts';
import { t } from './messages.ts';
import { PictureFacts } from './picture-facts.ts';
import { QrCode } from './qr-code.ts';
import './details.lazy.css';

function sizesOf({ size, isRounded }: Entry): string[] {
  if (size === undefined) return [];
  return isRounded ? [`≈ ${sizeText(size)}`] : [...new Set([exactSizeText(size), sizeText(size)])];
}

/** The preview below shows how the saving of a member goes, so Details makes way. */
function download(source: ByteSource): ComponentChild {
  const control = downloadControl(source, 'primary');
  return source.url ? control : html`<span onClick=${closeDialog}>${control}</span>`;
}

const otherActions = (entry: Entry): ComponentChild[] =>
  entryActions().map(({ shortLabel, fits, run, hasText }) => {
    const onClick = (): void => {
      run(entry);
      closeDialog();
    };
    return (
      shortLabel && fits(entry) && button(shortLabel(entry), onClick, hasText ? undefined : eye)
    );
  });

interface Props {
  entry: Entry;
  /** What the preview below shows, if there is one. */
  shown?: Subject;
  isForChecksum?: boolean;
}

export default function Details({ entry, shown, isForChecksum }: Props): ComponentChild {
  useBackToClose(closeDialog);
  const { name } = entry;
  const source = useMemo(() => shown?.source ?? sourceOf(entry), [entry]);
  const isMember = !source.url;
  const isFile = entry.type === 'file';
  const url = isMember ? previewLink() : urlOf(entryPath(state.path, entry));
  const description = !isMember && descriptionOf(entry);
  const sizes = sizesOf(entry);

  return html`<${Dialog} class="details" onClose=${closeDialog}
    title=${html`<bdi dir="ltr">${drawName(name)}</bdi>`}>
    ${description && html`<p dir="auto">${description}</p>`}
    <div class="details-main">
      <dl class="facts">
        ${
          sizes.length > 0 &&
          html`<dt>${t('size')}</dt><dd><bdi
          dir="ltr">${sizes.join(' · ')}</bdi></dd>`
        }
        ${entry.mtime && html`<dt>${t('mtime')}</dt><dd><bdi>${exactDateText(parseHttpDate(entry.mtime))}</bdi></dd>`}
        ${isFile && kindOf(name) === 'image' && html`<${PictureFacts} source=${source} />`}
        <dt>${t('link')}</dt><dd><a dir="ltr" href=${url}>${url}</a></dd>
      </dl>
      <${QrCode} text=${url} />
    </div>
    <div class="buttons">
      ${isFile && download(source)}
      ${!shown && otherActions(entry)}
      ${
        isFolder(entry) &&
        offered('bulkAction').map((action) =>
          button(action.label(), () => action.run([entry]), COMMAND_ICONS[action.icon], 'primary'),
        )
      }
      <${CopyButton} label=${t('copyLink')} text=${() => url} />
    </div>
    ${isFile && !isMember && html`<${Checksum} name=${name} takesFocus=${isForChecksum} />`}
  <//>`;
}
