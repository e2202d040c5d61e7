// What the features offer in the open folder.

import { type ComponentChild, h } from 'preact';
import { extendConfig } from '../browsing/config/config.ts';
import { offerPane } from '../browsing/pane.ts';
import { state } from '../browsing/state.ts';
import { bestViewer } from './best-viewer.ts';
import type { EntryAction, Feature, Region, Viewer } from './feature.ts';

let features: readonly Feature[] = [];

const offeredBy = <Slot extends keyof Feature>(some: readonly Feature[], slot: Slot) =>
  some.flatMap((feature) => (feature[slot] ? [feature[slot]] : [])) as NonNullable<Feature[Slot]>[];

export const isOn = (name: string | undefined): boolean =>
  !name || state.config.features[name] !== false;

/** Makes the features known, and reads the config with their keys. */
export function installFeatures(table: readonly Feature[]): void {
  features = table;
  offerPane(() => activeStandIn()?.pane());
  extendConfig({
    switches: [...new Set(offeredBy(table, 'switch'))],
    layouts: offeredBy(table, 'layout'),
    settings: Object.assign({}, ...offeredBy(table, 'settings')),
  });
}

/** False while only the first screen has loaded. */
export const hasFeatures = (): boolean => features.length > 0;

export function startFeatures(): void {
  for (const feature of features) feature.start?.();
}

/** Each row asks for several slots, so the answers are kept while the config is the same. */
const known = new WeakMap<object, Partial<Record<keyof Feature, unknown[]>>>();

/** What fills a slot, from the features that are on, in the order of the table. */
export function offered<Slot extends keyof Feature>(slot: Slot): NonNullable<Feature[Slot]>[] {
  const slots = known.get(state.config) ?? {};
  known.set(state.config, slots);
  slots[slot] ??= offeredBy(
    features.filter((feature) => isOn(feature.switch)),
    slot,
  );
  return slots[slot] as NonNullable<Feature[Slot]>[];
}

/** A feature that is off leaves a hole, so that the others keep their places and their state. */
export const drawRegion = (region: Region): ComponentChild[] =>
  features.map((feature) => {
    const View = feature.regions?.[region];
    return View && isOn(feature.switch) && h(View, null);
  });

export const entryActions = (): EntryAction[] => [
  ...offered('moreEntryActions').flatMap((more) => more()),
  ...offered('entryAction'),
];

/** It grows whenever a viewer starts to match other names. */
export const viewerChanges = { count: 0 };

export const viewerFor = (name: string): Viewer | undefined => bestViewer(offered('viewer'), name);

/** The same for a file that is to be shown, whatever it is. */
export const chosenViewer = (name: string): Viewer | undefined =>
  viewerFor(name) ?? offered('viewer').find(({ isFallback }) => isFallback);

export const activeStandIn = (): Feature['standIn'] =>
  offered('standIn').find(({ isAsked }) => isAsked());
