import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';

export const english = {
  details: 'Details',
  detailsName: 'Details of {name}',
  dimensions: 'Dimensions',
  taken: 'Taken',
  camera: 'Camera',
  link: 'Link',
  qrCode: 'QR code of the link',
  checksum: 'Checksum',
  hasChecksum: 'Has a checksum: verify it in Details',
  weakChecksum: '{name} is weak: it shows damage, but not tampering.',
  uncheckedSignature: 'The signature of this list has not been checked.',
  otherChecksum: '{name} gives another checksum.',
  verify: 'Verify a local file',
  verified: '{name} matches the checksum.',
  mismatch: '{name} does not match. Its checksum is:',
};

export const t = translator({ ...shared, ...english });
