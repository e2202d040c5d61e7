import { contentOf } from '../install/plan.ts';
import { unsafeWayTo } from '../manage/from-config.ts';
import { matchOf } from '../nginx/route.ts';
import { below, type Node } from '../nginx/tree.ts';
import { DRIFTS } from '../setup/services/find-drifts.ts';
import { closedHandlers, TO_REOPEN } from '../setup/services/handler-drift.ts';
import { managedIn } from '../setup/services/managed.ts';
import { hasIndex } from '../setup/services/own-lines.ts';
import { pathOfUnit, unitWord } from '../setup/services/units.ts';
import { type Config, configOf } from '../zones/config.ts';
import { folderAt } from '../zones/starts.ts';
import { urlOf } from '../zones/zone.ts';
import { writableLocationsOf } from './checks/managed-folders.ts';
import type { Finding } from './finding.ts';
import { adviceAt, faultAt } from './finding-at.ts';

const RUN_SETUP = 'Run "dirlight setup".';

function* checkOtherWays(config: Config): Iterable<Finding> {
  for (const server of config.servers)
    for (const block of writableLocationsOf(server).filter(({ name }) => name === 'location')) {
      const folder = folderAt(config, { server, uri: matchOf(block).text });
      const way = folder && unsafeWayTo(config, folder);
      if (way)
        yield faultAt(
          way.passage.block,
          `This block also sends the files of the writable folder ${folder}, as at ${urlOf(way)}, so an upload may run.`,
          'Keep it from that folder, or give the folder a "location ^~" with managed.conf here too.',
        );
    }
}

export function* checkServices(root: Node): Iterable<Finding> {
  if (!below(root, 'managed.conf', 'sidecar.conf', 'proxy_pass').length && !hasIndex(root)) return;
  const config = configOf(root);
  yield* checkOtherWays(config);
  for (const { node, cause, byHand } of DRIFTS.flatMap((find) => find(config)))
    yield faultAt(node, cause, byHand ?? RUN_SETUP);
  for (const { rule, cause } of closedHandlers(config)) yield adviceAt(rule, cause, TO_REOPEN);
  for (const { service, folder, block } of managedIn(config)) {
    const path = pathOfUnit(`${service}.service`);
    if (contentOf(path)?.includes(` ${unitWord(folder)} `) === false)
      yield faultAt(
        block,
        `This location lists ${folder}, but ${path} writes to another folder.`,
        RUN_SETUP,
      );
  }
}
