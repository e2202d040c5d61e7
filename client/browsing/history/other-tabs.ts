import { preferences } from '../preferences.ts';
import { replaceUrl } from './entry.ts';
import { arrival, onLeave } from './history.ts';
import { memoryOf } from './memory.ts';

const known = memoryOf<string>('habits', 1);

const habits = (): string =>
  JSON.stringify([preferences.sort, preferences.order, preferences.view, preferences.views]);

/** No choice in this tab changes an earlier page. But a reload takes up what was chosen in another. */
export function heedOtherTabs(): void {
  if (arrival()?.type === 'reload' && known.get('last') !== habits())
    replaceUrl(location.href, { hasOwnView: false });
  onLeave((isHidden) => isHidden && known.set('last', habits()));
}
