import { CommandError } from '../../errors.ts';
import { below } from '../../nginx/tree.ts';
import { type Config, configOf, surroundingsOf } from '../../zones/config.ts';
import type { Draft } from '../draft.ts';
import type { Additions } from './additions.ts';
import { DRIFTS } from './find-drifts.ts';
import { closedHandlers, TO_REOPEN } from './handler-drift.ts';
import { explainUnusedStates } from './handler-services.ts';
import { indexLines, undoIndexLines } from './index-lines.ts';
import { manageLines, requireSafe, undoManageLines } from './manage-lines.ts';
import { managedIn } from './managed.ts';
import { hasIndex } from './own-lines.ts';
import { sidecarLines, undoSidecarLines } from './sidecar-lines.ts';

export interface ServiceWishes {
  index?: boolean;
  sidecar?: boolean;
  manage?: string[];
}

export function addServiceLines(
  base: Draft,
  home: string,
  { index, sidecar, manage = [] }: ServiceWishes,
): { draft: Draft; remarks: string[] } {
  let draft = base;
  const remarks: string[] = [];
  const surroundings = surroundingsOf(base.tree);
  const config = (): Config => configOf(draft.tree, surroundings);
  function add({ edits, remarks: more }: Additions): string[] {
    draft = draft.with(edits);
    remarks.push(...more);
    return more;
  }
  function refuse(flag: string, reasons: string[]): never {
    const cause = reasons.length
      ? [...new Set(reasons)]
      : ['No server has a listing with the page.'];
    throw new CommandError(
      [`${flag} has nothing to set up. Nothing was changed.`, ...cause].join('\n'),
    );
  }
  function fixDrifts(): void {
    for (const find of DRIFTS) {
      const drifts = find(config());
      const open = drifts.find(({ byHand }) => byHand);
      if (open) throw new CommandError(`${open.cause} ${open.byHand}\nNothing was changed.`);
      if (drifts.length)
        add({
          edits: drifts.flatMap(({ fix }) => fix?.(draft.read) ?? []),
          remarks: drifts.map(({ cause }) => `This is fixed too: ${cause}`),
        });
    }
  }

  fixDrifts();
  for (const path of manage) {
    const result = manageLines(draft, config(), home, path);
    draft = result.draft;
    remarks.push(...result.remarks);
  }
  // A new folder may turn out to be the one that another's state came from.
  if (manage.length) fixDrifts();
  if (sidecar) {
    const reasons = add(sidecarLines(draft, config()));
    if (!below(draft.tree, 'sidecar.conf').length) refuse('--sidecar', reasons);
  }
  if (index || hasIndex(base.tree)) {
    const reasons = add(indexLines(draft, config()));
    if (index && !hasIndex(draft.tree)) refuse('--index', reasons);
  }
  const result = config();
  requireSafe(result);
  remarks.push(
    ...closedHandlers(result).map(({ cause }) => `Warning: ${cause} ${TO_REOPEN}`),
    ...(draft === base ? [] : explainUnusedStates(managedIn(result))),
  );
  return { draft, remarks };
}

export function withoutServiceLines(draft: Draft): Draft {
  const plainer = draft.with([...undoIndexLines(draft), ...undoSidecarLines(draft)]);
  return plainer.with(undoManageLines(plainer));
}
