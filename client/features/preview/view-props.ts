export interface ViewProps {
  name: string;
  /** The file's URL path. */
  path: string;
  onEnded: () => void;
}
