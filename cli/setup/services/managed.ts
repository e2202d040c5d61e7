import { writableLocationsOf } from '../../doctor/checks/managed-folders.ts';
import { matchOf, route } from '../../nginx/route.ts';
import type { Node } from '../../nginx/tree.ts';
import type { Config } from '../../zones/config.ts';
import type { View } from '../../zones/listing-at.ts';
import { pathAt } from '../../zones/mapping.ts';
import { folderAt } from '../../zones/starts.ts';
import { handlerUriOf } from './names.ts';
import { handlerAt } from './own-lines.ts';

/** A folder that setup has made writable, as one server has it. */
export interface Managed extends View {
  service: string;
  folder: string;
  block: Node;
  handlerUri: string;
}

export const managedIn = (config: Config): Managed[] =>
  config.servers.flatMap((server) =>
    writableLocationsOf(server).flatMap((block) => {
      const { text: uri } = matchOf(block);
      const handlerUri = handlerUriOf(uri);
      const service = handlerAt(route(server, handlerUri));
      // Its disk may not be mounted just now.
      const folder = folderAt(config, { server, uri }) ?? pathAt(config, block, uri);
      return service && folder ? [{ server, uri, block, service, handlerUri, folder }] : [];
    }),
  );
