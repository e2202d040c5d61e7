const END_BYTES = 22;
const MAX_PLAIN_COUNT = 0xfffe;
const SIGNATURES = { record: 0x06064b50, locator: 0x07064b50 };

/** The ZIP64 record and its locator, for a directory that the plain `end` record can still locate. */
function zip64Records(end: DataView, count: number): Uint8Array {
  const [size, offset] = [BigInt(end.getUint32(12, true)), BigInt(end.getUint32(16, true))];
  const view = new DataView(new ArrayBuffer(76));
  view.setUint32(0, SIGNATURES.record, true);
  view.setBigUint64(4, 44n, true);
  for (const at of [12, 14]) view.setUint16(at, 45, true);
  for (const at of [24, 32]) view.setBigUint64(at, BigInt(count), true);
  view.setBigUint64(40, size, true);
  view.setBigUint64(48, offset, true);
  view.setUint32(56, SIGNATURES.locator, true);
  view.setBigUint64(64, offset + size, true);
  view.setUint32(72, 1, true);
  return new Uint8Array(view.buffer);
}

/**
 * client-zip writes the ZIP64 records for large archives, but not for many members, which the plain
 * record counts in 16 bits. This adds them. It relies on the end record being the last chunk.
 */
export function withZip64End(memberCount: () => number): TransformStream<Uint8Array, Uint8Array> {
  let held: Uint8Array | undefined;
  let passed = 0;
  return new TransformStream({
    transform(chunk, controller) {
      if (held) controller.enqueue(held);
      passed += held?.length ?? 0;
      held = chunk;
    },
    flush(controller) {
      if (held?.length !== END_BYTES) throw new Error('The zip has no end record');
      const end = new DataView(held.buffer, held.byteOffset);
      const followsDirectory = passed === end.getUint32(12, true) + end.getUint32(16, true);
      if (followsDirectory && memberCount() > MAX_PLAIN_COUNT)
        controller.enqueue(zip64Records(end, memberCount()));
      controller.enqueue(held);
    },
  });
}
