import { useEffect } from 'react';
import type { UserError } from '../api/client';
import { succeeded } from './notices';

const POLL_MS = 5000;

/** Sends a mutation, and shows its refusal or its effect. */
export type Change = (request: Promise<{ userErrors: UserError[] }>) => Promise<void>;

/** For what is not in a school's change log: reads it again now and then, and after each change. */
export function usePolling(reload: () => void): Change {
  useEffect(() => {
    const timer = setInterval(() => reload(), POLL_MS);
    return () => clearInterval(timer);
  }, [reload]);
  return async (request) => void (succeeded(await request) && reload());
}
