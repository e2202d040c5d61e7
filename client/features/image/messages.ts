import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';

export const english = {
  slideshow: 'Slideshow',
  fullScreen: 'Full screen',
  zoom: 'Zoom',
};

type Own = typeof english;
declare module '../../languages/catalogue.ts' {
  interface English extends Own {}
}

export const t = translator({ ...shared, ...english });
