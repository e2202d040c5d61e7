import { notifyFailure } from './notify.ts';
import { linkIn, type Pane } from './pane.ts';

/** Gives the focus to the row of this name. One that is out of sight comes to the middle of the screen. */
export async function focusName(pane: Pane, name: string): Promise<void> {
  const { rows, cursor } = pane.state;
  const index = (await (rows.find?.(name).catch(notifyFailure) ?? rows.indexOf(name))) ?? -1;
  // The visitor may have moved on while the sidecar was asked.
  if (index < 0 || rows !== pane.state.rows || cursor !== pane.state.cursor) return;
  const top = (): unknown => linkIn(pane.root(), index)?.getBoundingClientRect().top;
  const before = top();
  pane.cursor.focusRow(index);
  if (top() !== before) linkIn(pane.root(), index)?.scrollIntoView({ block: 'center' });
}
