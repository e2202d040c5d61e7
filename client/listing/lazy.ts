import { type ComponentType, type FunctionComponent, h } from 'preact';
import { notifyFailure } from '../browsing/notify.ts';
import { update } from '../browsing/state.ts';

export type Lazy<Props> = FunctionComponent<Props> & { preload(): void };

/** A component whose code is fetched when it is first drawn, or told to. */
export function lazy<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): Lazy<Props> {
  let loaded: ComponentType<Props> | undefined;
  let isRequested = false;
  function preload(): void {
    if (isRequested) return;
    isRequested = true;
    load().then((code) => {
      loaded = code.default;
      update();
    }, notifyFailure);
  }
  const View: FunctionComponent<Props> = (props) => {
    preload();
    return loaded ? h(loaded, props) : null;
  };
  return Object.assign(View, { preload });
}
