import type { VNode } from 'preact';
import type { ViewerProps } from '../../listing/feature.ts';
import { html } from '../../ui/html.ts';
import { CannotShow } from '../../viewers/cannot-show.ts';
import { TableView, useSession } from '../../viewers/table/table.ts';

export default function ParquetView({ source }: ViewerProps): VNode {
  const session = useSession(
    'parquet',
    (opening, lifetime) => opening.open(opening.lend(source, lifetime)),
    [source],
  );
  const { shape, error, columns } = session;
  if (error && !columns.length) return html`<${CannotShow} source=${source} error=${error} />`;
  if (!shape) return html`<progress aria-label=${source.name} />`;
  return html`<${TableView} source=${source} session=${session} />`;
}
