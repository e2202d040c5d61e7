// What nginx does with the URI of a folder, as far as its config tells.
import { inForce, type Node, oncePerNode, own, serverOf, switchedOn } from '../nginx/tree.ts';
import { type Config, cite } from './config.ts';
import { mappingOf, pathAt } from './mapping.ts';
import { type Passage, passageAt } from './passage.ts';

/** One URL of a folder. The same folder may have several, also in other servers. */
export interface View {
  server: Node;
  /** Decoded, with a final slash. */
  uri: string;
}

export interface Listing extends Passage {
  /** With a final slash. */
  path: string;
  /** A file of one of these names takes the listing's place. */
  indexNames: string[];
  /** The `disable_symlinks` in force. */
  linkRule?: Node;
}

export interface NoListing {
  why: string;
  /** Nobody gets a listing there. Otherwise, something else may answer with one. */
  isClosed: boolean;
}

const alwaysLists = (block: Node): boolean =>
  own(block, 'listing.conf').length > 0 &&
  [...own(serverOf(block), 'set'), ...own(block, 'set')].findLast(
    ({ args }) => args[0] === '$autoindex_always_list',
  )?.args[1] === 'on';

function indexRulesOf(block: Node): (Node | undefined)[] {
  if (alwaysLists(block)) return own(block, 'index');
  const hasSnippet = inForce(block, 'index', 'listing.conf').some(({ snippet }) => snippet);
  // listing.conf tries the server's index files too. `undefined` stands for nginx's default.
  return [block, ...(hasSnippet ? [serverOf(block)] : [])].flatMap((each) =>
    inForce(each, 'index').length ? inForce(each, 'index') : [undefined],
  );
}

/** The names that a `try_files` looks for inside a folder before the folder itself. Undefined if it tries other things. */
function namesTriedBy(rule: Node): string[] | undefined {
  const tried = rule.args.slice(0, -1).map((word) => word.replace(/^\$\{uri\}/, '$$uri'));
  const earlier = tried.slice(0, tried.indexOf('$uri/')).filter((word) => word !== '$uri');
  const names = earlier.map((word) => /^\$uri(?!\w)\/?([^$]*[^$/])$/.exec(word)?.[1]);
  return tried.includes('$uri/') && names.every(Boolean) ? (names as string[]) : undefined;
}

export const hasAutoindex = (block: Node): boolean => {
  const [nearest] = inForce(block, 'autoindex', 'listing.conf', 'classic.conf');
  return Boolean(nearest?.snippet) || nearest?.args[0]?.toLowerCase() === 'on';
};

const traitsOf = oncePerNode((block): NoListing | Pick<Listing, 'indexNames' | 'linkRule'> => {
  if (!hasAutoindex(block)) {
    const isFancy = Boolean(switchedOn(block, 'fancyindex'));
    return { why: `autoindex is off at ${block.file}:${block.line}`, isClosed: !isFancy };
  }
  const [rules, [tryFiles]] = [indexRulesOf(block), own(block, 'try_files')];
  const tried = tryFiles ? namesTriedBy(tryFiles) : [];
  const odd = tried
    ? rules.find((rule) => rule?.args.some((name) => /^\/|\$/.test(name)))
    : tryFiles;
  if (odd) return { why: `${cite(odd)} may answer in place of the listing`, isClosed: false };
  const names = rules.flatMap((rule) => rule?.args ?? ['index.html']);
  const indexNames = [...new Set([...names, ...(tried ?? [])])];
  return { indexNames, linkRule: switchedOn(block, 'disable_symlinks') };
});

export function listingAt(config: Config, { server, uri }: View): Listing | NoListing {
  const passage = passageAt(server, uri);
  const { block, refusal } = passage;
  if (refusal) {
    const isClosed = refusal.name === 'deny' || /^[45]/.test(refusal.args[0] ?? '');
    return { why: `${cite(refusal)} ${isClosed ? 'refuses it' : 'answers for it'}`, isClosed };
  }
  const traits = traitsOf(block);
  if ('why' in traits) return traits;
  const path = pathAt(config, block, uri);
  if (path) return { ...passage, ...traits, path };
  const rule = cite(mappingOf(config, block).variable as Node);
  return { why: `its path depends on the request, by ${rule}`, isClosed: false };
}
