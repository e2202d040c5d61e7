declare global {
  interface Window {
    showSaveFilePicker?: (options: { suggestedName: string }) => Promise<FileSystemFileHandle>;
  }
}

function isInForeignFrame(): boolean {
  try {
    return top?.location.origin !== location.origin;
  } catch {
    return true;
  }
}

/** Chromium browsers can, on HTTPS and localhost, unless another site frames the page. */
export const canStreamToDisk = (): boolean =>
  Boolean(window.showSaveFilePicker) && !isInForeignFrame();

export function saveBlob(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Where to write a file. Nothing is saved unless the stream is closed. Call it within a click. */
export async function openDestination(
  name: string,
  type: string,
): Promise<WritableStream<Uint8Array>> {
  if (window.showSaveFilePicker && canStreamToDisk())
    return (await window.showSaveFilePicker({ suggestedName: name })).createWritable();
  return memoryDestination(name, type);
}

/** Collects a file, and hands it to the browser's downloads when the stream is closed. */
export function memoryDestination(name: string, type: string): WritableStream<Uint8Array> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const collected = new Response(readable, { headers: { 'Content-Type': type } }).blob();
  const writer = writable.getWriter();
  // The writer hears of a failure through `close` or has caused it by `abort`.
  collected.catch(() => {});
  return new WritableStream({
    write: (chunk) => writer.write(chunk),
    abort: (reason) => writer.abort(reason),
    async close() {
      await writer.close();
      saveBlob(await collected, name);
    },
  });
}
