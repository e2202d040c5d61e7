import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';

export const english = {
  saveMember: 'Save',
  noMember: '“{name}” is not in the archive',
  readSoFar: '{size} read',
  listNotWhole: 'Stopped after {size}. There may be more files.',
  readOn: 'Continue',
  filesNeed: 'To list its files, this page must read {size} of the package.',
  showFiles: 'Show files',
  packageVersion: 'Version',
  architecture: 'Architecture',
  installedSize: 'Installed size',
  dependencies: 'Dependencies',
  legacyNames: 'The zip does not say how its names are encoded.',
};

export const t = translator({ ...shared, ...english });
