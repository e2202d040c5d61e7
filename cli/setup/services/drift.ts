import type { Node } from '../../nginx/tree.ts';
import type { Edit, Read } from '../edits.ts';

/** A place where setup's lines no longer fit the operator's. */
export interface Drift {
  node: Node;
  cause: string;
  fix?(read: Read): Edit[];
  /** What the operator must do, where setup has no fix. */
  byHand?: string;
}
