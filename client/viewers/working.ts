import type { ComponentChild } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { ByteSource } from '../source/bytes/byte-source.ts';
import { button } from '../ui/button.ts';
import { html } from '../ui/html.ts';
import { t } from './messages.ts';

const TICK_MILLISECONDS = 300;

/** A progress bar and Cancel, once a read has taken a moment. */
export function Working({
  source,
  cancel,
}: {
  source: ByteSource;
  cancel(): void;
}): ComponentChild {
  const [ticks, setTicks] = useState(0);
  useLayoutEffect(() => {
    const timer = setInterval(() => setTicks((before) => before + 1), TICK_MILLISECONDS);
    return () => clearInterval(timer);
  }, []);
  const { done, total } = source.progress?.() ?? {};
  const amount = total ? { value: done, max: total } : {};
  return (
    ticks > 0 &&
    html`<progress aria-label=${source.name} ...${amount} />${button(t('cancel'), cancel)}`
  );
}
