// Applies a setup's plan: the files, nginx's config, the services and the reload.
import { existsSync } from 'node:fs';
import type { Control } from './control.ts';
import type { SetupPlan } from './plan-setup.ts';
import { rehearse } from './rehearse.ts';
import {
  hasSystemd,
  removeUnits,
  startIndexing,
  startUnits,
  stopUnits,
} from './services/systemd.ts';
import { pathOfUnit } from './services/units.ts';
import { transact } from './transaction.ts';

const TEST_FAILS =
  '"nginx -t" fails. If its message is not about the lines above, fix your config first.';

/** Without `isLive`, nothing is started or reloaded. */
export function carryOut(plan: SetupPlan, nginx: Control, isLive: boolean): void {
  const { draft, files, services } = plan;
  const units = isLive && hasSystemd() ? services.units : [];
  const added = units.map(({ name }) => name).filter((name) => !existsSync(pathOfUnit(name)));
  // An undo takes the page's settings out first: afterwards, the config no longer says where they are.
  transact(files, [...services.settings, ...draft.steps], {
    config: nginx.config,
    rehearse: () => rehearse(nginx, draft.read, TEST_FAILS),
    confirm() {
      nginx.test(TEST_FAILS);
      try {
        startUnits(units);
        if (isLive)
          nginx.reload('nginx could not be reloaded. If it is not running, pass --no-reload.');
      } catch (error) {
        stopUnits(added);
        throw error;
      }
    },
  });
  removeUnits(services.obsolete);
  if (units.some(({ command, socket }) => command && !socket)) startIndexing();
}
