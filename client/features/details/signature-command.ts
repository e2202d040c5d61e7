// The command that checks a signature. The page checks none: that takes a key which the visitor trusts.
import { shellQuote } from '../../../core/shell-quote.ts';

export const SIGNATURE_SUFFIX = /^\.(?:asc|gpg|sign?|minisig)$/i;

/** The first byte of an OpenPGP signature packet, in the old format and the new. */
const PGP_PACKETS = [0x88, 0x89, 0x8a, 0xc2];
const UNPACKERS: Record<string, string> = { gz: 'gzip', xz: 'xz', bz2: 'bzip2', zst: 'zstd' };

/** As the visitor has saved it, and never taken for an option. */
function word(path: string): string {
  const name = path.slice(path.lastIndexOf('/') + 1).replace(/^-/, './-');
  return /^[\w.+/-]+$/.test(name) ? name : shellQuote(name);
}

/** `start` is the first bytes of `signature`. Undefined if they are none, as for a key or an encrypted file. */
export function verifyCommand(
  signature: string,
  start: Uint8Array,
  signed: string,
): string | undefined {
  const text = new TextDecoder().decode(start);
  if (text.includes('-----BEGIN PGP SIGNED MESSAGE')) return `gpg --verify ${word(signature)}`;
  if (text.includes('-----BEGIN PGP SIGNATURE') || PGP_PACKETS.includes(start[0] as number)) {
    // kernel.org signs the tar inside, so that one signature serves each compression.
    const unpacker = !signature.startsWith(signed) && UNPACKERS[signed.split('.').at(-1) ?? ''];
    return unpacker
      ? `${unpacker} -dc ${word(signed)} | gpg --verify ${word(signature)} -`
      : `gpg --verify ${word(signature)} ${word(signed)}`;
  }
  if (text.startsWith('-----BEGIN SSH SIGNATURE'))
    return `ssh-keygen -Y verify -f ALLOWED_SIGNERS -I SIGNER -n file -s ${word(signature)} < ${word(signed)}`;
  if (/^[\w+/]{80,}={0,2}\n?$/.test(text))
    return `cosign verify-blob --key KEY.pub --signature ${word(signature)} ${word(signed)}`;
  if (!text.startsWith('untrusted comment:')) return undefined;
  if (text.includes('\ntrusted comment:'))
    return `minisign -V -p KEY.pub -x ${word(signature)} -m ${word(signed)}`;
  // OpenBSD's holds its own copy of the list, against which it checks the files.
  if (text.includes(') = ')) return `signify -C -p KEY.pub -x ${word(signature)}`;
  return `signify -V -p KEY.pub -x ${word(signature)} -m ${word(signed)}`;
}
