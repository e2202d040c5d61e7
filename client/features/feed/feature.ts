import type { Feature } from '../../listing/feature.ts';
import { serverOffers } from '../../source/server.ts';
import { t } from './messages.ts';

export const feed: Feature = {
  commands: () => [
    serverOffers('sidecar') && { label: t('feed'), icon: 'feed', target: '?format=atom' },
  ],
};
