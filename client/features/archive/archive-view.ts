import chevron from 'lucide-static/icons/chevron-right.svg';
import box from 'lucide-static/icons/file-archive.svg';
import type { ComponentChild, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { state } from '../../browsing/state.ts';
import type { ViewerProps } from '../../listing/feature.ts';
import { CannotShow, reasonFor } from '../../listing/viewing/cannot-show.ts';
import { InnerView, useLifetime } from '../../listing/viewing/inner-view.ts';
import type { ByteSource } from '../../source/byte-source.ts';
import type { Rows } from '../../source/rows.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { filterBox, useRows } from './arranging.ts';
import { type Archive, findMember, folderOf, type Member } from './member.ts';
import { memberLink } from './member-link.ts';
import { type Choices, MemberTable } from './member-table.ts';
import { t } from './messages.ts';
import { SaveMember } from './save-member.ts';
import { scanStatus } from './scan-status.ts';
import { useArchive } from './use-archive.ts';
import { type Place, usePlace } from './use-place.ts';
import './archive.lazy.css';

/** What is on show: a folder, or a file in it. Without `members`, the path leads nowhere. */
interface Shown {
  folder: string;
  members?: Member[];
  file?: Member;
  error?: unknown;
}

const NONE: Member[] = [];

async function lookUp(archive: Archive, path: string): Promise<Shown> {
  const found = path ? await findMember(archive, path) : undefined;
  if (path && !found) return { folder: '' };
  const file = found?.member.open && found.member;
  const folder = found?.member.type === 'directory' ? found.member.path : (found?.folder ?? '');
  return { folder, members: await archive.list(folder), file };
}

/** The last answer stays while a tar's members come, so that nothing flickers. */
function useShown(archive: Archive | undefined, path: string, count: number): Shown | undefined {
  const [shown, setShown] = useState<Shown>();
  useLayoutEffect(() => {
    let isWanted = true;
    const show = (next: Shown): unknown => isWanted && setShown(next);
    if (archive) lookUp(archive, path).then(show, (error: unknown) => show({ folder: '', error }));
    return () => {
      isWanted = false;
    };
  }, [archive, path, count]);
  return shown;
}

function trail({ folder, file }: Shown, place: Place, archiveName: string): VNode {
  const names = folder.split('/').slice(0, -1);
  const crumbs = [
    {
      path: '',
      label: html`${icon(box)}<span class=${folder || file ? 'unseen' : ''}>${t('entries')}</span>`,
    },
    ...names.map((name, at) => ({
      path: `${names.slice(0, at + 1).join('/')}/`,
      label: html`<bdi>${drawName(name)}</bdi>`,
    })),
    ...(file ? [{ path: file.path, label: html`<bdi>${drawName(file.name)}</bdi>` }] : []),
  ];
  return html`<nav class="breadcrumbs" aria-label=${archiveName}><ol>
    ${crumbs.map(
      ({ path, label }, at) => html`<li key=${path}>
        ${at > 0 && icon(chevron, 'mirrored')}
        ${path === (file?.path ?? folder) && place.path === path ? html`<span aria-current="location">${label}</span>` : html`<a ...${memberLink(place, path)}>${label}</a>`}
      </li>`,
    )}
  </ol></nav>`;
}

/** The next file in one direction. */
function fileBeside(rows: Rows, file: Member, step: number): Member | undefined {
  for (let at = rows.indexOf(file.name) + step; ; at += step) {
    const member = rows.at(at) as Member | undefined;
    if (!member || member.open) return member;
  }
}

export default function ArchiveView({ source }: ViewerProps): ComponentChild {
  const opened = useArchive(source);
  const place = usePlace(source.url !== undefined);
  const shown = useShown(opened.archive, place.path, opened.count);
  const { folder = '', members, file } = shown ?? {};
  const [sorting, setSorting] = useState({ sort: state.view.sort, order: state.view.order });
  const [typed, setTyped] = useState({ folder, filter: '' });
  const filter = typed.folder === folder ? typed.filter : '';
  const choices = useMemo<Choices>(() => ({ ...sorting, filter }), [sorting, filter]);
  const rows = useRows(members ?? NONE, choices);

  const lifetime = useLifetime([file]);
  const open = (member: Member): ByteSource => ({
    ...(member.open?.(member.name, lifetime) as ByteSource),
    place: source.url ? { path: member.path, linkTo: place.linkTo } : undefined,
  });
  const inner = useMemo(() => file && open(file), [file]);
  // Coming back up, the focus goes to the row that was left.
  const left = useRef('');
  const cameFrom = left.current.startsWith(folder)
    ? left.current.slice(folder.length).split('/')[0]
    : '';
  useLayoutEffect(() => {
    left.current = file?.path ?? folder;
  }, [file, folder]);

  const error = shown?.error ?? (opened.count ? undefined : opened.error);
  if (error) return html`<${CannotShow} source=${source} reason=${reasonFor(error)} />`;
  if (!shown) return html`<progress aria-label=${t('entries')} />`;

  const step = (direction: number): void => {
    const next = file && fileBeside(rows, file, direction);
    if (next) place.go(next.path, true);
  };
  function onKeyDown(event: KeyboardEvent): void {
    const root = event.currentTarget as HTMLElement;
    if (
      event.defaultPrevented ||
      (event.target as Element).matches('input[type=search], select, audio, video')
    )
      return;
    const forward = document.dir === 'rtl' ? -1 : 1;
    const goUp = (file || folder) && (() => place.go(file ? folder : folderOf(folder)));
    const actions: Record<string, (() => unknown) | '' | undefined> = {
      Backspace: goUp,
      '/': () => root.querySelector('input')?.focus(),
      Escape: file ? undefined : filter && (() => setTyped({ folder, filter: '' })),
      ArrowRight: file && (() => step(forward)),
      ArrowLeft: file && (() => step(-forward)),
    };
    const action = event.altKey ? event.key === 'ArrowUp' && goUp : actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  function content(): ComponentChild {
    if (inner) {
      const neighbours = async (prefix: string): Promise<ByteSource[]> =>
        (members ?? NONE).filter((each) => each.open && each.name.startsWith(prefix)).map(open);
      return html`<${InnerView} key=${file?.path} source=${inner} neighbours=${neighbours} advance=${() => step(1)} />`;
    }
    const isOver = opened.phase === 'done';
    if (!members)
      return html`<div class="message">${isOver && html`<h2 role="alert">${t('noMember', { name: place.path })}</h2>`}</div>`;
    if (!rows.length)
      return html`<div class="message"><h2>${rows.all ? t('noMatch', { filter }) : isOver && t('empty')}</h2></div>`;
    return html`<${MemberTable} key=${folder} ...${{ rows, place, choices, cameFrom }} choose=${setSorting} />`;
  }

  return html`<div class="document archive" tabindex="-1" onKeyDown=${onKeyDown}>
    <div class="archive-head">
      ${trail(shown, place, source.name)}
      ${
        file && inner
          ? html`<${SaveMember} key=${file.path} member=${file} source=${inner} />`
          : filterBox(filter, (text) => setTyped({ folder, filter: text }))
      }
    </div>
    ${content()}
    ${scanStatus(opened, source)}
  </div>`;
}
