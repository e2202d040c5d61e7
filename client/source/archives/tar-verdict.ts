// A tar has no checksums for its members. A compressed one has one for all, at its end.
import { Fault } from '../bytes/fault.ts';

type Ask = () => Promise<unknown>;

const isDamage = (error: unknown): boolean =>
  error instanceof Fault && ['damaged', 'badChecksum'].includes(error.kind);

/**
 * Runs `scan`, which reads a tar to its end and may stop to `ask`. `isVerified` waits for that scan.
 * It gives false if the scan stops early, and fails if the scan has found damage.
 */
export function withVerdict(
  ask: Ask,
  scan: (ask: Ask, isVerified: () => Promise<boolean>) => Promise<void>,
): Promise<void> {
  let isAsking = false;
  const waiting: ((isVerified: false) => void)[] = [];

  async function askAndRelease(): Promise<void> {
    isAsking = true;
    for (const release of waiting.splice(0)) release(false);
    await ask();
    isAsking = false;
  }

  const isVerified = async (): Promise<boolean> =>
    !isAsking &&
    new Promise((resolve, reject) => {
      waiting.push(resolve);
      scanning.then(
        () => resolve(true),
        (error: unknown) => (isDamage(error) ? reject(new Fault('badChecksum')) : resolve(false)),
      );
    });

  const scanning = scan(askAndRelease, isVerified);
  return scanning;
}
