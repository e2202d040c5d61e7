import uploadIcon from 'lucide-static/icons/upload.svg';
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { borrowed } from '../../browsing/hold-page.ts';
import { managedAt, mayDo, requireSignedIn, sessionHere } from '../../browsing/managed.ts';
import { attempt } from '../../browsing/notify.ts';
import { state } from '../../browsing/state.ts';
import { backend } from '../../source/backend/backend.ts';
import { html } from '../../ui/html.ts';
import { iconButton } from '../../ui/icon.ts';
import { fromTransfer } from './gather.ts';
import { t } from './messages.ts';
import './controls.lazy.css';

type Uploader = typeof import('./uploader.ts');

/** One who is not signed in yet gets the browser's login box. */
const takesFiles = (): boolean =>
  managedAt() ? sessionHere() === null || mayDo('upload') : backend.can.write;

/** Listens for files dropped or pasted anywhere on the page. Tells whether some hover over it. */
function useIncomingFiles(receive: (transfer: DataTransfer) => void): boolean {
  const [isOver, setOver] = useState(false);
  useLayoutEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    // A picture dragged within the page counts as a file too.
    let isOwnDrag = false;
    const onFiles = (event: Event): void => {
      const transfer = (event as DragEvent).dataTransfer ?? (event as ClipboardEvent).clipboardData;
      if (isOwnDrag || !takesFiles() || !transfer?.types.includes('Files')) return;
      event.preventDefault();
      setOver(event.type === 'dragover');
      if (event.type !== 'dragover') receive(transfer);
    };
    const onOwnDrag = ({ type }: Event): void => {
      isOwnDrag = type === 'dragstart';
    };
    for (const type of ['dragover', 'drop', 'paste']) addEventListener(type, onFiles, { signal });
    for (const type of ['dragstart', 'dragend']) addEventListener(type, onOwnDrag, { signal });
    addEventListener('dragleave', (event) => event.relatedTarget || setOver(false), { signal });
    return () => listening.abort();
  }, []);
  return isOver;
}

export function UploadControls(): VNode {
  const [uploader, setUploader] = useState<Uploader>();
  const [isOpen, setOpen] = useState(false);
  const load = async (): Promise<Uploader> => {
    await requireSignedIn();
    const loaded = await import('./uploader.ts');
    setUploader(loaded);
    return loaded;
  };
  // A drop box starts its uploads by itself, and they are listed here.
  const isDropBox = sessionHere()?.room !== undefined;
  useLayoutEffect(() => void (isDropBox && attempt(load)), [isDropBox]);
  const isOver = useIncomingFiles((transfer) => {
    const folder = state.path;
    setOpen(false);
    const sources = fromTransfer(transfer);
    void attempt(async () => (await load()).enqueue(await sources, folder));
  });

  const openChooser = (): unknown => attempt(() => load().then(() => setOpen(true)));
  const isOffered = takesFiles() && !borrowed.has(state.path);

  return html`
    ${isOffered && iconButton(uploadIcon, t('upload'), openChooser, { 'aria-haspopup': 'dialog' })}
    ${!isOffered && managedAt() && html`<span class="icon-button" />`}
    ${isOver && html`<div class="drop-target"><p>${t('dropHere')}</p></div>`}
    ${uploader && isOpen && html`<${uploader.UploadDialog} onClose=${() => setOpen(false)} />`}
    ${uploader && html`<${uploader.QueuePanel} />`}`;
}
