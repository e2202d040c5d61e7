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
  indexName:
    'This server refuses every name that starts with “index.” or “default.”. Its operator can allow them with “set $autoindex_always_list on;”.',
  nameTooLong: 'A name can have at most 255 bytes.',
  fileInTheWay: 'A file on the server has the name of this folder.',
  fileChanged: 'The file has changed or moved since it was chosen. Choose it again.',
  unreadableFile: 'The browser cannot read it.',
  unconfirmed: 'Cancelled after all of it was sent. The server may still store it.',
  tooLate: 'It was stored before it could be cancelled.',
  replacedOther: 'It replaced a file that got the same name during the upload.',
  notUploaded: 'Not uploaded: {count}',
  retryAll: 'Retry all',
  skipped: 'Skipped',
  namesTaken: 'Names taken: {count}',
  keepAll: 'Keep both for all',
  skipAll: 'Skip all',
  wrongPassword: 'The user name or password is wrong.',
  noPermission: 'There is no permission to write here.',
  folderGone: 'The folder no longer exists.',
  fileTooLarge: 'The file is larger than the server accepts.',
  diskFull: 'The server’s disk is full.',
};

export const t = translator({ ...shared, ...english });
