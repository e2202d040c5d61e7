import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';

export const english = {
  upload: 'Upload',
  dropHint: 'Drop or paste files anywhere on the page.',
  dropHere: 'Drop to upload',
  chooseFiles: 'Choose files',
  chooseFolder: 'Choose a folder',
  uploaded: 'Uploaded',
  uploadedOf: '{count} of {all} uploaded',
  uploadAs: 'Upload as {name}',
  cancelName: 'Cancel {name}',
  tooLate: 'It was stored before it could be cancelled.',
  replacedOther: 'It replaced a file that got the same name during the upload.',
  notUploaded: 'Not uploaded: {count}',
  retryAll: 'Retry all',
  skipped: 'Skipped',
  namesTaken: 'Names taken: {count}',
  keepAll: 'Keep both for all',
  replace: 'Replace',
  replaceAll: 'Replace all',
  replacedOld: 'The earlier file is in the trash.',
  sendFiles: 'Send files',
  dropBoxHint: 'There is room for {size}. You cannot see what is here already.',
  skipAll: 'Skip all',
};

export const t = translator({ ...shared, ...english });
