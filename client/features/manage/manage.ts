// All that managing files adds to the page.
import folderPlus from 'lucide-static/icons/folder-plus.svg';
import linkIcon from 'lucide-static/icons/link.svg';
import shareIcon from 'lucide-static/icons/share-2.svg';
import trashIcon from 'lucide-static/icons/trash-2.svg';
import userIcon from 'lucide-static/icons/user.svg';
import type { ComponentChild } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import { lastChange, mayDo, offerSignIn, sessionHere } from '../../browsing/managed.ts';
import { attempt } from '../../browsing/notify.ts';
import { wordsFor } from '../../browsing/refusals/refusal-text.ts';
import { state, update } from '../../browsing/state.ts';
import type { Command, KeyAction, KeyPress } from '../../listing/feature.ts';
import { activeStandIn } from '../../listing/slots.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { openActions, TOOLS, toolsFor } from './actions.ts';
import { openLinks } from './links-dialog.ts';
import { t } from './messages.ts';
import { openNewFolder } from './name-dialog.ts';
import { subjectsOf, usePointer } from './pointer.ts';
import { loadSession } from './session.ts';
import { openShare } from './share-dialog.ts';
import { openTrash } from './trash-dialog.ts';
import './manage.lazy.css';

export { openActions };

const signIn = (): Promise<void> => loadSession(true);
offerSignIn(signIn);

/** The notice with Undo stays long, and would cover the controls of the next action. */
function useUndoOutOfTheWay(): void {
  const isBusy = Boolean(state.selected || state.dialog);
  useLayoutEffect(() => {
    if (isBusy && state.noticeAction) queueMicrotask(() => update({ notice: undefined }));
  }, [isBusy]);
}

/** Who is signed in. It is drawn in every managed folder, and asks the handler about each. */
export function Account(): ComponentChild {
  usePointer();
  useLayoutEffect(() => void attempt(loadSession), [state.visit]);
  useUndoOutOfTheWay();
  const session = sessionHere();
  if (session === null)
    return html`<span class="account">${button(t('signIn'), () => attempt(signIn))}</span>`;
  if (!session?.user) return null;
  return html`<span class="account" title=${t('signedInAs', { user: session.user })}>
    ${icon(userIcon)}<span class="unseen">${t('signedInAs', { user: '' })}</span><bdi>${session.user}</bdi>
  </span>`;
}

export const hasActions = (): boolean =>
  !activeStandIn() && TOOLS.some(({ action }) => mayDo(action));

export const labelFor = ({ name }: Entry): string => t('actionsFor', { name });

export const selectionTools = (entries: Entry[]): ComponentChild =>
  toolsFor(entries)
    .filter(({ isForOne }) => !isForOne)
    .map(({ label, shapes, run }) => button(t(label), () => run(entries), shapes));

export const commands = (): (Command | false)[] => [
  mayDo('mkdir') && {
    label: wordsFor('newFolder'),
    icon: { shapes: folderPlus },
    target: openNewFolder,
  },
  mayDo('share') && {
    label: t('shareFolder'),
    icon: { shapes: shareIcon },
    target: () => openShare(),
  },
  mayDo('share') && { label: t('sharedLinks'), icon: { shapes: linkIcon }, target: openLinks },
  mayDo('restore') && { label: t('trash'), icon: { shapes: trashIcon }, target: openTrash },
];

export const shortcuts = (): [string, string][] => [
  ...TOOLS.filter(({ action }) => mayDo(action)).map(({ key, label }): [string, string] => [
    key,
    t(label),
  ]),
  ...(mayDo('mkdir') ? [['n', wordsFor('newFolder')] as [string, string]] : []),
  ...(hasActions() ? [['Ctrl+Z', t('undo')] as [string, string]] : []),
];

export function actionFor({ key, withControl, where, entry }: KeyPress): KeyAction {
  if (where === 'filter' || activeStandIn()) return false;
  if (withControl && key === 'z') return lastChange.undo;
  if (key === 'n') return !withControl && mayDo('mkdir') && openNewFolder;
  // A Mac has no Delete key of its own.
  const meant = withControl ? key === 'Backspace' && 'Delete' : key;
  const entries = subjectsOf(entry);
  const tool = toolsFor(entries).find((each) => each.key === meant);
  return tool && (() => tool.run(entries));
}
