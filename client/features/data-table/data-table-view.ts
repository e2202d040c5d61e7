import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { extensionOf } from '../../../core/entry.ts';
import type { ViewerProps } from '../../listing/feature.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { savesData } from '../../source/requests/saves-data.ts';
import { html } from '../../ui/html.ts';
import { CannotShow } from '../../viewers/cannot-show.ts';
import { t } from '../../viewers/messages.ts';
import { reasonFor } from '../../viewers/reason-for.ts';
import { COVERED, TableView, useSession } from '../../viewers/table/table.ts';
import { encodingPicker } from '../../viewers/text/encoding-picker.ts';
import { linkedLines } from '../../viewers/text/line-links.ts';
import { TextDocument } from '../../viewers/text/text-document.ts';
import { toggle } from '../../viewers/toggle.ts';
import { type Feed, feedOf, NotText } from './text-feed.ts';

/** Compressed text is seldom more than so many times its size. */
const USUAL_RATIO = 8;

/** A file that a sort would cover whole is read at once, so that its rows are counted. */
const isReadWhole = ({ size, packed }: ByteSource): boolean =>
  !savesData() && (size ?? USUAL_RATIO * (packed?.size ?? Infinity)) <= COVERED.bytes;

function Csv({ source, choice }: { source: ByteSource; choice: VNode }): VNode {
  const [chosen, choose] = useState<string>();
  const feed = useRef<Feed>();
  const session = useSession(
    'csv',
    async (opening, lifetime) => {
      feed.current = feedOf(source, chosen, lifetime, (fetched) =>
        Object.assign(opening, { fetched }),
      );
      await opening.open(feed.current.next, extensionOf(source.name) === 'tsv');
      if (isReadWhole(source)) void opening.cover();
    },
    [source, chosen],
  );
  const { shape, error } = session;
  if (shape) {
    const controls = [choice, encodingPicker(feed.current?.encoding ?? 'utf-8', choose)];
    return html`<${TableView} key=${chosen} ...${{ source, session, controls }} readError=${feed.current?.error} />`;
  }
  if (!error) return html`<progress aria-label=${source.name} />`;
  const isNoTable = error instanceof Fault && ['tooComplex', 'tooSlow'].includes(error.kind);
  if (!isNoTable && !(error instanceof NotText))
    return html`<${CannotShow} source=${source} error=${error} />`;
  const remark =
    isNoTable && session.fetched > 1024 ? `${t('shownPlain')} ${reasonFor(error)}` : undefined;
  return html`<${TextDocument} source=${source} remark=${remark} />`;
}

export default function DataTableView({ source }: ViewerProps): VNode {
  const [isTable, setTable] = useState(!linkedLines());
  const choice = toggle(t('formatted'), isTable, setTable);
  return html`<${isTable ? Csv : TextDocument} source=${source} choice=${choice} />`;
}
