/** Something to upload: a file or, with a name that ends in a slash, a folder. */
export interface Source {
  name: string;
  file?: File;
  /** The browser could not read it. */
  isUnreadable?: boolean;
}

export const fromFiles = (files: Iterable<File>): Source[] =>
  [...files].map((file) => ({ name: file.webkitRelativePath || file.name, file }));

async function fromEntry(entry: FileSystemEntry, above: string): Promise<Source[]> {
  const name = above + entry.name;
  try {
    if (entry.isFile) {
      return [
        {
          name,
          file: await new Promise<File>((resolve, reject) =>
            (entry as FileSystemFileEntry).file(resolve, reject),
          ),
        },
      ];
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const inside: Source[][] = [];
    // A reader gives its entries in batches, and an empty one at the end.
    for (;;) {
      const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
        reader.readEntries(resolve, reject),
      );
      if (!batch.length) return inside.length ? inside.flat() : [{ name: `${name}/` }];
      for (const child of batch) inside.push(await fromEntry(child, `${name}/`));
    }
  } catch {
    return [{ name, isUnreadable: true }];
  }
}

/** The files and whole folders of a drop or a paste. Call it within the event. */
export async function fromTransfer(transfer: DataTransfer): Promise<Source[]> {
  const found = [...transfer.items].map((item) => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    return entry?.isDirectory ? fromEntry(entry, '') : fromFiles(file ? [file] : []);
  });
  return (await Promise.all(found)).flat();
}
