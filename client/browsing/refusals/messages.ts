import { translator } from '../../languages/translate.ts';

/** What uploading and managing files both say. */
export const english = {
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
  wrongPassword: 'The user name or password is wrong.',
  noPermission: 'There is no permission to write here.',
  folderGone: 'The folder no longer exists.',
  fileTooLarge: 'The file is larger than the server accepts.',
  diskFull: 'The server’s disk is full.',
  newFolder: 'New folder',
  folderName: 'Folder name',
  pageName: 'A file of that name would hide its folder’s listing.',
  activeName: 'This server is not set up for web pages, SVG, XML or PHP files.',
  badName: 'A name cannot be empty, or hold a slash or a control character.',
  badRequest: 'The server did not understand the request.',
  intoItself: 'A folder cannot be moved into itself.',
  otherSite: 'The server cannot tell that the request comes from this site.',
  throughLink: 'Nothing can be changed through a symbolic link.',
  holdsLink: 'It holds a symbolic link that would point elsewhere after the move.',
  entryGone: 'It is no longer there.',
  entryChanged: 'It has changed since it was listed, so nothing was done.',
  otherDisk: 'It lies on another disk, where files cannot be managed.',
  overQuota: 'The drop box has no room for this file.',
  tooManyOpen: 'Too many uploads are unfinished, or too many links exist.',
};

export const t = translator(english);
