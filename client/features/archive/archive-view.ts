import magnifier from 'lucide-static/icons/search.svg';
import type { ComponentChild } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { ViewerProps } from '../../listing/feature.ts';
import { CONTROL_FOLDER } from '../../source/archives/deb.ts';
import { folderOf, type Member } from '../../source/archives/member.ts';
import { NAME_ENCODINGS } from '../../source/archives/zip-names.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { CannotShow } from '../../viewers/cannot-show.ts';
import { Problem } from '../../viewers/problem.ts';
import { startSaving } from '../../viewers/saving.ts';
import { Stage } from '../../viewers/stage.ts';
import { encodingPicker } from '../../viewers/text/encoding-picker.ts';
import { aboutPackage } from './about-package.ts';
import { filterBox, useRows } from './arranging.ts';
import { type Choices, MemberTable } from './member-table.ts';
import { t } from './messages.ts';
import { scanStatus } from './scan-status.ts';
import { trail } from './trail.ts';
import { useArchive } from './use-archive.ts';
import { useHits } from './use-hits.ts';
import { useMember } from './use-member.ts';
import { type Shown, useShown } from './use-shown.ts';
import './archive.lazy.css';

const NONE: Member[] = [];
const NOTHING: Shown = { folder: '' };
/** Pages and tracks are numbered by name, whatever the listing behind is sorted by. */
const BY_NAME = { sort: 'name', order: 'asc' } as const;

export default function ArchiveView(props: ViewerProps): ComponentChild {
  const { source, inside } = props;
  const [encoding, setEncoding] = useState<string>();
  const opened = useArchive(source, encoding);
  const { archive, offered } = opened;
  const shown = useShown(archive, inside.path, opened.count);
  const { folder, members, file, top } = shown ?? NOTHING;
  const [sorting, setSorting] = useState<Omit<Choices, 'filter'>>(BY_NAME);
  const [typed, setTyped] = useState({ folder, filter: '', isDeep: false });
  const filter = typed.folder === folder ? typed.filter : '';
  const isDeep = Boolean(filter) && typed.isDeep;
  const setFilter = (text: string): void => setTyped({ folder, filter: text, isDeep });
  const searchBelow = (): void => setTyped({ folder, filter, isDeep: true });
  const search = useHits(opened, folder, isDeep && !file ? filter : '');
  const choices = useMemo<Choices>(() => ({ ...sorting, filter }), [sorting, filter]);
  const rows = useRows(search.hits ?? members ?? NONE, choices);
  const member = useMember(shown ?? NOTHING, rows, props);

  // A link to one of a package's files asks for them too.
  useLayoutEffect(() => {
    if (offered && inside.path && !inside.path.startsWith(CONTROL_FOLDER)) opened.readOn?.();
  }, [offered, inside.path]);

  // Coming back up, the focus goes to the row that was left.
  const left = useRef('');
  const cameFrom = left.current.startsWith(folder)
    ? left.current.slice(folder.length).split('/')[0]
    : '';
  useLayoutEffect(() => {
    left.current = file?.path ?? folder;
  }, [file, folder]);

  const error = shown?.error ?? (opened.count ? undefined : opened.error);
  if (error) return html`<${CannotShow} source=${source} error=${error} />`;
  if (!shown) return html`<progress aria-label=${t('entries')} />`;

  function onKeyDown(event: KeyboardEvent): void {
    const root = event.currentTarget as HTMLElement;
    if (
      event.defaultPrevented ||
      (event.target as Element).matches('input[type=search], select, audio, video')
    )
      return;
    const goUp = (file || folder !== top) && (() => inside.go(file ? folder : folderOf(folder)));
    const actions: Record<string, (() => unknown) | '' | false | undefined> = {
      Backspace: goUp,
      '/': () => root.querySelector('input')?.focus(),
      Escape: file ? undefined : filter && (() => setFilter('')),
    };
    const action = event.altKey ? event.key === 'ArrowUp' && goUp : actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  function chooseEncoding(chosen: string): void {
    // The open folder's name may change too.
    inside.go('', true);
    setEncoding(chosen);
  }

  const maySearch = filter && !isDeep && members?.some(({ type }) => type === 'directory');
  const searchButton = (look?: 'primary'): ComponentChild =>
    maySearch && button(t('searchSubfolders'), searchBelow, magnifier, look);

  function content(): ComponentChild {
    if (member) return html`<${Stage} ...${member} />`;
    const isOver = opened.phase === 'done' && !opened.error;
    if (!members)
      return html`<div class="message">${isOver && html`<h2 role="alert">${t('noMember', { name: inside.path })}</h2>`}</div>`;
    if (search.error)
      return html`<div class="message"><p><${Problem} error=${search.error} /></p></div>`;
    if (!rows.length && search.isSearching)
      return html`<div class="message"><progress aria-label=${t('searchSubfolders')} /></div>`;
    if (!rows.length)
      return html`<div class="message">
        <h2>${isOver && (members.length ? t('noMatch', { filter }) : t('empty'))}</h2>${searchButton('primary')}
      </div>`;
    return html`<${MemberTable} key=${folder} ...${{ rows, folder, inside, choices, cameFrom }} choose=${setSorting} />
      ${maySearch && html`<div class="part">${searchButton()}</div>`}`;
  }

  return html`<div class="document archive" tabindex="-1" onKeyDown=${onKeyDown}>
    ${archive?.about && !folder && !file && aboutPackage(archive.about)}
    <div class="archive-head">
      ${trail(shown, inside, source.name)}
      ${
        member
          ? !shown.rest && button(t('saveMember'), () => startSaving(member.source))
          : filterBox(filter, setFilter, searchBelow)
      }
    </div>
    ${content()}
    ${scanStatus(opened, source)}
    ${
      archive?.encoding &&
      !file &&
      html`<div class="part">
        <span>${t('legacyNames')}</span>
        <div class="choices">${encodingPicker(archive.encoding, chooseEncoding, NAME_ENCODINGS)}</div>
      </div>`
    }
  </div>`;
}
