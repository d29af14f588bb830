import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

export function newSecret(): string {
  return randomBytes(24).toString('base64url');
}

/** The secret in a file that only its owner can read; the first process to ask makes it up. */
export function secretFile(path: string): string {
  if (!existsSync(path)) {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    const draft = `${path}.${newSecret()}`;
    writeFileSync(draft, `${newSecret()}\n`, { mode: 0o600 });
    try {
      // A link appears with its content, and never replaces another process's file.
      linkSync(draft, path);
    } catch {
      if (!existsSync(path)) writeFileSync(path, readFileSync(draft), { mode: 0o600 });
    }
    rmSync(draft);
  }
  return readFileSync(path, 'utf8').trim();
}
