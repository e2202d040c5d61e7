import magnifier from 'lucide-static/icons/search.svg';
import type { ComponentChild } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import { matcherOf } from '../../listing/entry-parts.ts';
import type { KeyAction, KeyPress, ViewerProps } from '../../listing/feature.ts';
import { FilterBox } from '../../listing/filter-box.ts';
import { pressInPane } from '../../listing/pane-keys.ts';
import { offered } from '../../listing/slots.ts';
import { Table } from '../../listing/table.ts';
import { CONTROL_FOLDER } from '../../source/archives/deb.ts';
import { folderOf } from '../../source/archives/member.ts';
import { NAME_ENCODINGS } from '../../source/archives/zip-names.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { CannotShow } from '../../viewers/cannot-show.ts';
import { Problem } from '../../viewers/problem.ts';
import { startSaving } from '../../viewers/saving.ts';
import { Stage } from '../../viewers/stage.ts';
import { encodingPicker } from '../../viewers/text/encoding-picker.ts';
import { aboutPackage } from './about-package.ts';
import { memberName } from './member-name.ts';
import { t } from './messages.ts';
import { scanStatus } from './scan-status.ts';
import { trail } from './trail.ts';
import { useArchive } from './use-archive.ts';
import { useMember } from './use-member.ts';
import { searchBelow, useMembersPane } from './use-members-pane.ts';
import { type Shown, useShown } from './use-shown.ts';
import './archive.lazy.css';

const NOTHING: Shown = { folder: '' };

export default function ArchiveView(props: ViewerProps): ComponentChild {
  const { source, inside } = props;
  const [encoding, setEncoding] = useState<string>();
  const opened = useArchive(source, encoding);
  const { archive } = opened;
  const shown = useShown(archive, inside.path, opened.count);
  const { folder, members, file, top } = shown ?? NOTHING;
  const root = useRef<HTMLElement>(null);
  const { pane, search, isDeep, folder: base } = useMembersPane(opened, shown ?? NOTHING, root);
  const {
    rows,
    view: { filter },
  } = pane.state;
  const member = useMember(shown ?? NOTHING, { rows, folder: base }, props);

  // A link to one of a package's files asks for them too.
  useLayoutEffect(() => {
    if (opened.offered && inside.path && !inside.path.startsWith(CONTROL_FOLDER)) opened.readOn?.();
  }, [opened.offered, inside.path]);

  // What had the focus may be gone, and the keys must still arrive.
  useLayoutEffect(() => {
    if (document.activeElement?.matches('body, dialog.preview')) root.current?.focus();
  });

  const error = shown?.error ?? (opened.count ? undefined : opened.error);
  if (error) return html`<${CannotShow} source=${source} error=${error} />`;
  if (!shown) return html`<progress aria-label=${t('entries')} />`;

  function actionFor({ key, shiftKey, where, entry }: KeyPress): KeyAction {
    if (where === 'filter')
      return key === 'Enter' && (shiftKey || !rows.length) && (() => searchBelow(base));
    return key === ' ' && entry && (() => (document.activeElement as HTMLElement).click());
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!file) {
      const goUp = folder !== top && (() => inside.go(folderOf(folder)));
      pressInPane(event, pane, { actionFor, goUp });
      return;
    }
    const isUp = event.key === (event.altKey ? 'ArrowUp' : 'Backspace');
    const isTaken = (event.target as Element).matches('input[type=search], select, audio, video');
    if (!isUp || isTaken || event.defaultPrevented) return;
    event.preventDefault();
    inside.leave(base);
  }

  function chooseEncoding(chosen: string): void {
    // The open folder's name may change too.
    inside.go('', true);
    setEncoding(chosen);
  }

  const [selecting] = offered('selecting');
  const maySearch = filter && !isDeep && members?.some(({ type }) => type === 'directory');
  const searchButton = (look?: 'primary'): ComponentChild =>
    maySearch && button(t('searchSubfolders'), () => searchBelow(base), magnifier, look);

  const isOver = opened.phase === 'done' && !opened.error;
  const within = archive && {
    archive,
    name: source.name,
    folder: base,
    isWhole: isOver,
    linkTo: inside.linkTo,
  };

  function content(): ComponentChild {
    if (member) return html`<${Stage} ...${member} />`;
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
    const matcher = matcherOf(filter);
    return html`<div key=${pane} class="scroller members" tabindex="-1">
        <${Table} pane=${pane} nameOf=${(entry: Entry) => memberName(entry, inside, matcher)} />
      </div>
      ${maySearch && html`<div class="part">${searchButton()}</div>`}`;
  }

  return html`<div class="document archive" tabindex="-1" ref=${root} onKeyDown=${onKeyDown}>
    ${archive?.about && !folder && !file && aboutPackage(archive.about)}
    <div class="archive-head">
      ${trail(shown, inside, source.name)}
      ${
        member
          ? !shown.rest && button(t('saveMember'), () => startSaving(member.source))
          : [html`<${FilterBox} pane=${pane} />`, selecting?.button(pane)]
      }
    </div>
    ${content()}
    ${!file && selecting?.bar(pane, within)}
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
