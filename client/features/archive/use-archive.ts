import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { state } from '../../browsing/state.ts';
import { type Opened, openArchive } from '../../source/archives/open-archive.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { rethrowAsDamage } from '../../source/bytes/fault.ts';

/** Reads an archive for as long as the calling component is drawn. `chosen` is the visitor's code page for its names. */
export function useArchive(source: ByteSource, chosen?: string): Opened {
  const [, setDrawn] = useState({});
  const opened = useMemo<Opened>(() => ({ phase: 'reading', count: 0 }), [source, chosen]);
  useLayoutEffect(() => {
    const control = new AbortController();
    const redraw = (): void => setDrawn({});
    const hints = {
      language: document.documentElement.lang,
      configured: state.config.textEncoding,
      chosen,
    };
    void openArchive(source, { opened, signal: control.signal, hints, redraw })
      .catch(rethrowAsDamage)
      .catch((error: unknown) => {
        opened.error = error;
      })
      .then(() => {
        if (opened.phase !== 'cancelled') opened.phase = 'done';
        redraw();
      });
    return () => control.abort();
  }, [opened]);
  return opened;
}
