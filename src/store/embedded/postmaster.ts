import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** What a cluster's lock file says of the PostgreSQL that runs it, or last did. */
export function postmasterOf(cluster: string): { pid: number; port: number } | undefined {
  try {
    const [pid, , , port] = readFileSync(join(cluster, 'data', 'postmaster.pid'), 'utf8')
      .split('\n')
      .map(Number);
    return pid > 0 && port > 0 ? { pid, port } : undefined;
  } catch {
    return undefined;
  }
}

export function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
