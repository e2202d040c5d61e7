import { createContext } from 'preact';

/** Opens the previewed file again, in the version that is on the server now. */
export const Reopen = createContext<(() => unknown) | undefined>(undefined);
