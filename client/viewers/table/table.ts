// What viewers import of the table. It is one bundle, loaded beside each of theirs.
export { COVERED } from './sheet.ts';
export { TableView } from './table-view.ts';
export { useSession } from './use-session.ts';
