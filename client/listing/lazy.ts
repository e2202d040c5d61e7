import { type ComponentType, type FunctionComponent, h } from 'preact';
import { notifyFailure } from '../browsing/notify.ts';
import { update } from '../browsing/state.ts';

/** A component whose code is fetched when it is first drawn. */
export function lazy<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): FunctionComponent<Props> {
  let loaded: ComponentType<Props> | undefined;
  let isRequested = false;
  return (props) => {
    if (!isRequested) {
      isRequested = true;
      load().then((component) => {
        loaded = component;
        update();
      }, notifyFailure);
    }
    return loaded ? h(loaded, props) : null;
  };
}
