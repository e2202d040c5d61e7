// What the first screen must know of the features, so that nothing moves when they arrive.

import type { VNode } from 'preact';
import { kindOf } from '../../core/file-kinds.ts';
import { sampleOf } from '../browsing/arrangement.ts';
import { configFor } from '../browsing/config/config.ts';
import { currentEntry } from '../browsing/history/entry.ts';
import { preferences, rememberedView } from '../browsing/preferences.ts';
import { state } from '../browsing/state.ts';
import { isOn } from '../listing/slots.ts';
import { server } from '../source/backend/server.ts';
import type { Listing } from '../source/listings/listing.ts';
import { html } from '../ui/html.ts';

/** Whether a feature may change how this folder first looks. Then the first draw waits for them. */
export function needsFeatures(path: string, listing: Listing): boolean {
  const config = configFor(path);
  const view = config.local.defaultView ?? rememberedView(path) ?? config.defaultView;
  const sample = view === 'auto' ? sampleOf(listing, config) : [];
  const isOfPictures =
    sample.filter(({ name }) => kindOf(name) === 'image').length > sample.length / 2;
  const hasTree = preferences.tree ?? (config as { showTree?: unknown }).showTree;
  const asksForMore = /[?&](?!(?:sort|order|C|O)=)/.test(location.search);
  // After a reload or Back, the router brings the visitor back to their place.
  const isReturn = currentEntry().id;
  return Boolean(
    isOfPictures || (view !== 'auto' && view !== 'list') || hasTree || asksForMore || isReturn,
  );
}

/** Stands in for the buttons that the features put into the toolbar. */
export function toolbarRoom(): VNode[] {
  const mayWrite = server.can.write || server.can.manage || state.config.manageUrl;
  const buttons = [mayWrite && isOn('upload'), isOn('grid'), 'menu'].filter(Boolean);
  return buttons.map(() => html`<span class="icon-button" />`);
}
