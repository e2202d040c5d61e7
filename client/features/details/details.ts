import download from 'lucide-static/icons/download.svg';
import type { ComponentChild } from 'preact';
import { type Entry, isFolder } from '../../../core/entry.ts';
import { parseHttpDate } from '../../../core/http-date.ts';
import { entryPath } from '../../../core/links.ts';
import { exactDateText, exactSizeText, sizeText } from '../../browsing/formats.ts';
import { closeDialog, state } from '../../browsing/state.ts';
import { useBackToClose } from '../../browsing/use-back-to-close.ts';
import { descriptionOf } from '../../listing/entry-parts.ts';
import { lazy } from '../../listing/lazy.ts';
import { offered } from '../../listing/slots.ts';
import { downloadProps } from '../../source/saved-name.ts';
import { urlOf } from '../../source/server.ts';
import { button } from '../../ui/button.ts';
import { COMMAND_ICONS } from '../../ui/command-icons.ts';
import { CopyButton } from '../../ui/copy-button.ts';
import { Dialog } from '../../ui/dialog.ts';
import { drawName } from '../../ui/draw-name.ts';
import { kindOf } from '../../ui/file-types.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { Checksum } from './checksum.ts';
import { t } from './messages.ts';
import { QrCode } from './qr-code.ts';
import './details.lazy.css';

const PictureFacts = lazy(() => import('./picture-facts.ts'));

function sizesOf({ size, isRounded }: Entry): string[] {
  if (size === undefined) return [];
  return isRounded ? [`≈ ${sizeText(size)}`] : [...new Set([exactSizeText(size), sizeText(size)])];
}

export default function Details({ entry }: { entry: Entry }): ComponentChild {
  useBackToClose(closeDialog);
  const { name } = entry;
  const url = urlOf(entryPath(state.path, entry));
  const description = descriptionOf(entry);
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
        <dt>${t('mtime')}</dt><dd><bdi>${exactDateText(parseHttpDate(entry.mtime))}</bdi></dd>
        ${entry.type === 'file' && kindOf(name) === 'image' && html`<${PictureFacts} entry=${entry} />`}
        <dt>${t('link')}</dt><dd><a dir="ltr" href=${url}>${url}</a></dd>
      </dl>
      <${QrCode} text=${url} />
    </div>
    <div class="buttons">
      ${
        entry.type === 'file' &&
        html`<a class="button primary"
        ...${downloadProps(url)}>${icon(download)}${t('download')}</a>`
      }
      ${
        isFolder(entry) &&
        offered('bulkAction').map((action) =>
          button(action.label(), () => action.run([entry]), COMMAND_ICONS[action.icon], 'primary'),
        )
      }
      <${CopyButton} label=${t('copyLink')} text=${() => url} />
    </div>
    ${entry.type === 'file' && html`<${Checksum} name=${name} />`}
  <//>`;
}
