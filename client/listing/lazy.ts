import { type ComponentType, type FunctionComponent, h } from 'preact';
import { notifyFailure } from '../browsing/notify.ts';
import { update } from '../browsing/state.ts';

/** Saying that the code has failed draws the page, which must not start the next try at once. */
const REST_MILLISECONDS = 500;

/** A component whose code is fetched when it is drawn. After a failure, a later draw tries again. */
export function lazy<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): FunctionComponent<Props> {
  let loaded: ComponentType<Props> | undefined;
  let nextTry = 0;
  function fetchCode(): void {
    nextTry = Number.POSITIVE_INFINITY;
    load().then(
      (code) => {
        loaded = code.default;
        update();
      },
      (error: unknown) => {
        nextTry = performance.now() + REST_MILLISECONDS;
        notifyFailure(error, fetchCode);
      },
    );
  }
  return (props) => {
    if (performance.now() >= nextTry) fetchCode();
    return loaded ? h(loaded, props) : null;
  };
}
