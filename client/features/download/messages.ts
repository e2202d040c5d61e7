import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';

export const english = {
  downloadFolder: 'Download this folder',
  chooseLess: 'Choose a smaller part.',
  leftOut: 'These cannot be read and are left out:',
  leftOutPages: 'These folders have an index page that hides their files, and are left out:',
  mayLackFiles: 'The archive has not been read to its end, so these folders may lack files:',
  zipRenamed: 'These get names that Windows can unpack:',
  saveZip: 'Save as zip',
  zipSaved: 'The zip is saved.',
  zipIncomplete: 'The zip is incomplete. {name} in it lists what is missing:',
  planStopped: 'Not all folders could be read.',
  zipWaits: 'The zip has stopped at {name}.',
  leaveOut: 'Leave out',
  zipFailed: 'The transfer broke off at {name}. No zip was saved.',
  zipTooLarge: 'This browser can make a zip of up to {size}. Use a command instead.',
  copyCommand: 'Copy {name} command',
};

export const t = translator({ ...shared, ...english });
