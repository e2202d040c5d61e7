import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';

export const english = {
  preview: 'Preview',
  lookInside: 'Look inside',
  previewName: 'Preview {name}',
  previous: 'Previous',
  next: 'Next',
  showNameAsArchive: 'Show {name} as archive',
};

export const t = translator({ ...shared, ...english });
