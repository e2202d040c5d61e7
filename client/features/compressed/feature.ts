import type { Feature } from '../../listing/feature.ts';
import { COMPRESSED } from '../../source/bytes/codecs/table.ts';
import { CompressedView } from './compressed-view.ts';
import { holdsText } from './content.ts';

export const compressed: Feature = {
  viewer: {
    matches: (name) => COMPRESSED.test(name),
    generality: 2,
    View: CompressedView,
    opensOnClick: holdsText,
  },
};
