import type { Entry } from '../../../core/entry.ts';
import type { ListingWindow } from '../../../core/window.ts';
import type { Wish } from '../requests/create-queue.ts';

export type Paging = Omit<ListingWindow, 'entries'>;

export interface Listing {
  entries: Entry[];
  /** Set where the entries are only a window of a very large folder. */
  paging?: Paging;
}

export interface ListOptions extends Omit<Wish, 'kind'> {
  /** The rows that are wanted first. A server that pages large folders may send only those. */
  window?: Pick<Paging, 'offset' | 'arrangement'> & {
    /** Asks for the window that holds this name, where one does. */
    at?: string;
  };
  /** The folder is to be shown in this page. One that needs another page fails as `notListing`. */
  isToShow?: boolean;
  credentials?: RequestCredentials;
  /** A longer listing fails as `tooLarge`. */
  maxBytes?: number;
}

/** Reads a folder, by its URL path. */
export type List = (path: string, options?: ListOptions) => Promise<Listing>;

/** How one kind of server gives its listings. */
export interface ListingReader {
  list: List;
  /** Reads the listing that came inside the page. */
  readEmbedded(text: string, path: string): Promise<Listing>;
}
