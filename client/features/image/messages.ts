import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';

export const english = {
  slideshow: 'Slideshow',
  fullScreen: 'Full screen',
  zoom: 'Zoom',
};

export const t = translator({ ...shared, ...english });
