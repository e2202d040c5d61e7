// `--index`: an exact location for the index of each zone. The indexes lie outside the web root.
import { fileIn, locationLine, servingPlaceOf } from '../../index/serving-lines.ts';
import { route } from '../../nginx/route.ts';
import { type Site, scopesWithPage, sitesOf } from '../../nginx/site.ts';
import { below } from '../../nginx/tree.ts';
import { borderAt, rulesInAll } from '../../zones/borders.ts';
import { type Config, cite } from '../../zones/config.ts';
import { listingAt, type View } from '../../zones/listing-at.ts';
import { pathAt } from '../../zones/mapping.ts';
import { passageAt } from '../../zones/passage.ts';
import { type Reader, readerOf } from '../../zones/reader.ts';
import { aliasedIndexOf, folderAt, locationTops, topOf, viewsInside } from '../../zones/starts.ts';
import { explainDoubt, urlOf } from '../../zones/zone.ts';
import type { Draft } from '../draft.ts';
import { type Edit, insertInto, remove } from '../edits.ts';
import { type Addition, type Additions, agreed } from './additions.ts';
import { INDEX_SERVICE, stateOf } from './names.ts';
import { isIndexLocation } from './own-lines.ts';

/** If a location's top folder has an index file, the folders in it start the zones. */
function zonesAt(config: Config, view: View, reader: Reader): View[] {
  const hasPage = (each: View): boolean => {
    const path = folderAt(config, each);
    const rules = rulesInAll(config, [each]);
    return Boolean(
      path &&
        reader.during(() => borderAt(rules, { path, below: '', isLink: false }, reader))?.stop ===
          'page',
    );
  };
  if (!hasPage(view)) return topOf(config, view, reader).uri === view.uri ? [view] : [];
  return viewsInside(view, folderAt(config, view) as string).filter((each) => !hasPage(each));
}

/** Servers that show one folder alike, such as on ports 80 and 443, share an index. */
export function indexFileFor(config: Config, { server, uri }: View): string {
  const { block, key } = passageAt(server, uri);
  return fileIn(stateOf(INDEX_SERVICE), uri, [pathAt(config, block, uri), uri, key].join('\n'));
}

export function indexLines({ read }: Draft, config: Config): Additions {
  const reader = readerOf(config.worker);
  const sites = new Map(sitesOf(config.root).map((site) => [site.server, site]));
  const hasPage = ({ server, uri }: View): boolean =>
    scopesWithPage(sites.get(server) as Site).some(({ block }) => block === route(server, uri));
  const [additions, remarks]: [Addition[], string[]] = [[], []];

  for (const view of locationTops(config)
    .filter(hasPage)
    .flatMap((top) => zonesAt(config, top, reader))) {
    const listing = listingAt(config, view);
    if ('why' in listing) {
      if (!listing.isClosed) remarks.push(`${urlOf(view)} gets no index: ${listing.why}.`);
      continue;
    }
    if (aliasedIndexOf(config, view)) continue;
    const { outer, repeated } = servingPlaceOf(view);
    if (repeated[0]) {
      remarks.push(
        `${urlOf(view)} gets no index yet, because its location would not inherit ${cite(repeated[0])}. "dirlight index --dry-run" prints the lines to add.`,
      );
      continue;
    }
    for (const rule of listing.doubts)
      remarks.push(
        `${urlOf(view)} needs --trust in ${INDEX_SERVICE}.service to get an index: ${explainDoubt(rule)}.`,
      );
    additions.push({
      subject: view.uri,
      edit: insertInto(read, outer, 'end', locationLine(view.uri, indexFileFor(config, view))),
    });
  }
  const result = agreed(additions, 'index');
  return { ...result, remarks: [...remarks, ...result.remarks] };
}

export const undoIndexLines = ({ tree, read }: Draft): Edit[] =>
  below(tree, 'location')
    .filter(isIndexLocation)
    .map((location) => remove(read, location));
