import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';

export const english = {
  detailsName: 'Details of {name}',
  dimensions: 'Dimensions',
  taken: 'Taken',
  camera: 'Camera',
  link: 'Link',
  qrCode: 'QR code of the link',
  checksum: 'Checksum',
  hasChecksum: 'Has a checksum: verify it in Details',
  weakChecksum: '{name} is weak: it shows damage, but not tampering.',
  uncheckedSignature: 'This signature has not been checked.',
  otherChecksum: '{name} gives another checksum.',
  verify: 'Verify a local file',
  verified: '{name} matches the checksum.',
  verifiedPasted: '{name} matches the pasted hash.',
  mismatchPasted: '{name} does not match the pasted hash. Its checksum is:',
  mismatch: '{name} does not match. Its checksum is:',
  signature: 'Signature',
  howToCheck: 'Get the signer’s key from the project’s own site, download the files, and run:',
  copyCheck: 'Copy command',
  pasteHash: 'Paste a hash from the project’s site',
  notAHash: 'This is not an MD5, SHA-1, SHA-256 or SHA-512 hash.',
  sameHash: 'The pasted hash matches the checksum on this server.',
  otherHash: 'The pasted hash does not match the checksum on this server.',
  needsCopy: 'To compare it, choose your downloaded file.',
};

export const t = translator({ ...shared, ...english });
