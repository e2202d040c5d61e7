import list from 'lucide-static/icons/list-music.svg';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import { kindOf } from '../../../core/file-kinds.ts';
import { segmentsOf } from '../../../core/links.ts';
import { naturalOrder } from '../../../core/order.ts';
import { remedies } from '../../browsing/explain.ts';
import { folderNameOf } from '../../browsing/folder-name.ts';
import { sizeText } from '../../browsing/formats.ts';
import { useBackToClose } from '../../browsing/history/use-back-to-close.ts';
import { closeDialog, state } from '../../browsing/state.ts';
import type { Within } from '../../listing/feature.ts';
import type { Member } from '../../source/archives/member.ts';
import { backend } from '../../source/backend/backend.ts';
import { savePlaylist } from '../../source/saving/playlist.ts';
import { savedName } from '../../source/saving/saved-name.ts';
import { button } from '../../ui/button.ts';
import { CopyButton } from '../../ui/copy-button.ts';
import { Dialog } from '../../ui/dialog.ts';
import { html } from '../../ui/html.ts';
import { useAsync } from '../../ui/use-async.ts';
import { reasonFor } from '../../viewers/reason-for.ts';
import { curlCommands, wgetCommands } from './commands.ts';
import { t } from './messages.ts';
import { createPlanner, type Item, MAX_FILES, type Plan, type Planner } from './plan.ts';
import { planMembers } from './plan-members.ts';
import { jobOf } from './zip-job.ts';
import { missingList, ZipPanel } from './zip-panel.ts';

export { ZipsAdrift } from './zip-panel.ts';

interface Props {
  /** Without them, it is for the whole folder. */
  subjects?: Entry[];
  within?: Within;
}

/** The saved file is named after the one folder chosen, or else the current one. */
function fileStem({ subjects: [only, other] = [], within }: Props): string {
  if (only?.type === 'directory' && !other) return savedName(only.name);
  if (!within) return savedName(folderNameOf(state.path) ?? location.hostname);
  // The zip must not take the name of the archive.
  const archive = `${within.name.replace(/(?:\.tar)?\.\w+$/, '')}-selection`;
  return savedName(segmentsOf(within.folder).at(-1) ?? archive);
}

const inOrder = (media: Item[]): Item[] =>
  naturalOrder(media.map(({ name }) => name)).map((at) => media[at] as Item);

function Choices({
  plan,
  stem,
  isOnServer,
}: {
  plan: Plan;
  stem: string;
  isOnServer: boolean;
}): VNode {
  const { files, unfinished = [] } = plan;
  if (plan.isCut) {
    return html`<p class="problem" role="alert">
      ${files.length > MAX_FILES ? t('tooMany', { count: MAX_FILES }) : t('folderLimit', { count: state.config.searchMaxFolders })}
      ${' '}${t('chooseLess')}
    </p>`;
  }
  return html`
    <p class="summary">${t('files', { count: files.length })} · <bdi>${sizeText(plan.bytes)}</bdi></p>
    ${plan.omitted.length > 0 && missingList(t('leftOut'), plan.omitted)}
    ${plan.ownPages.length > 0 && missingList(t('leftOutPages'), plan.ownPages)}
    ${unfinished.length > 0 && missingList(t('mayLackFiles'), unfinished)}
    <${ZipPanel} plan=${plan} name="${stem}.zip" />
    ${isOnServer && otherWays(plan, stem)}`;
}

function otherWays({ files, folders }: Plan, stem: string): VNode {
  const media = files.filter(({ name }) => ['audio', 'video'].includes(kindOf(name) ?? ''));
  return html`
    <div class="buttons">
      <${CopyButton} label=${t('copyLinks')} text=${() => files.map(({ url }) => url).join('\n')} />
      ${
        backend.can.serveCommands &&
        html`<${CopyButton} label=${t('copyCommand', { name: 'wget' })} text=${() => wgetCommands(files, folders)} />
      <${CopyButton} label=${t('copyCommand', { name: 'curl' })} text=${() => curlCommands(files)} />`
      }
      ${media.length > 0 && button(t('playlist'), () => savePlaylist(inOrder(media), stem), list)}
    </div>`;
}

export default function Download({ subjects, within }: Props): VNode {
  useBackToClose(closeDialog);
  const [counted, setCounted] = useState(0);
  const planner = useMemo<Planner>(
    () =>
      within
        ? (signal) => planMembers(subjects as Member[], within, signal)
        : createPlanner(subjects, setCounted),
    [],
  );
  const [leavesOut, setLeavesOut] = useState(false);
  const {
    value: plan,
    error,
    retry,
  } = useAsync((signal) => planner(signal, leavesOut), [leavesOut]);
  return html`<${Dialog} title=${t('download')} onClose=${closeDialog}
    isBusy=${() => jobOf(plan)?.phase === 'running'}>
    ${plan && html`<${Choices} plan=${plan} stem=${fileStem({ subjects, within })} isOnServer=${!within} />`}
    ${
      error &&
      html`<p class="problem" role="alert">${t('planStopped')} ${reasonFor(error)}</p>
      <div class="buttons">${remedies(error, retry, 'primary')}${counted > 0 && button(t('leaveOut'), () => setLeavesOut(true))}</div>`
    }
    ${
      !plan &&
      !error &&
      html`<p class="buttons"><progress
      aria-label=${t('download')} />${t('files', { count: counted })}</p>`
    }
  <//>`;
}
