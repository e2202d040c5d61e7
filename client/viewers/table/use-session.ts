import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { WorkerName } from '../../source/worker-name.ts';
import { useLifetime } from '../../ui/use-lifetime.ts';
import { Session } from './session.ts';

/** A table's worker, for as long as `inputs` stay the same. `begin` opens its sheet. */
export function useSession(
  worker: WorkerName,
  begin: (session: Session, lifetime: AbortSignal) => unknown,
  inputs: unknown[],
): Session {
  const [, setDrawn] = useState({});
  const session = useMemo(() => new Session(worker, () => setDrawn({})), inputs);
  const lifetime = useLifetime([session]);
  useLayoutEffect(() => {
    begin(session, lifetime);
    return () => session.remote.end();
  }, [session]);
  return session;
}
