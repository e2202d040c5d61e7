import type { Feature } from '../../listing/feature.ts';
import { backend } from '../../source/backend/backend.ts';
import { t } from './messages.ts';

export const feed: Feature = {
  commands: () => [backend.can.feed && { label: t('feed'), icon: 'feed', target: '?format=atom' }],
};
