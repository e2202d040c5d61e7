import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';

export const english = {
  upload: 'Upload',
  dropHint: 'Drop or paste files anywhere on the page.',
  dropHere: 'Drop to upload',
  chooseFiles: 'Choose files',
  chooseFolder: 'Choose a folder',
  newFolder: 'New folder',
  folderName: 'Folder name',
  uploaded: 'Uploaded',
  uploadedOf: '{count} of {all} uploaded',
  uploadAs: 'Upload as {name}',
  cancelName: 'Cancel {name}',
  exists: 'That name is taken.',
  reservedName: 'That name is not allowed here.',
  dotName: 'A name that starts with a dot could hide or change settings.',
  ownName: 'The file browser uses that name.',
  indexName: 'A file named index or default could take the place of the listing.',
  skipped: 'Skipped',
  namesTaken: 'Names taken: {count}',
  keepAll: 'Keep both for all',
  skipAll: 'Skip all',
  wrongPassword: 'The user name or password is wrong.',
  noPermission: 'There is no permission to write here.',
  folderGone: 'The folder no longer exists.',
  fileTooLarge: 'The file is larger than the server accepts.',
  diskFull: 'The server’s disk is full.',
  connectionLost: 'The connection was lost.',
};

export const t = translator({ ...shared, ...english });
