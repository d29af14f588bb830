import {
  chmodSync,
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';

/** Whether any user may pass through every folder down to this one. */
export function isOpenToAll(path: string): boolean {
  for (let folder = realpathSync(path); ; folder = dirname(folder)) {
    if ((statSync(folder).mode & 0o001) === 0) return false;
    if (folder === dirname(folder)) return true;
  }
}

export interface Binaries {
  folder: string;
  /** Whether the folder is a copy, to be removed afterwards. */
  isCopy: boolean;
}

/** Where another user must run the programs and cannot reach them, they are copied. */
export function makeRunnable(folder: string, forAnotherUser: boolean): Binaries {
  if (!forAnotherUser || isOpenToAll(join(folder, 'bin', 'postgres'))) {
    try {
      linkLibraries(folder);
      return { folder, isCopy: false };
    } catch {
      // The installation is read-only, so the links go into a copy.
    }
  }
  const parent =
    [tmpdir(), '/var/tmp', '/tmp'].find((folder) => existsSync(folder) && isOpenToAll(folder)) ?? tmpdir();
  const copy = mkdtempSync(join(parent, 'stecktafel-postgres-'));
  cpSync(folder, copy, { recursive: true, verbatimSymlinks: true });
  linkLibraries(copy);
  for (const path of ['.', ...readdirSync(copy, { recursive: true, encoding: 'utf8' })])
    chmodSync(join(copy, path), 0o755);
  return { folder: copy, isCopy: true };
}

/** The package's install script makes these links, unless npm was told to skip scripts. */
function linkLibraries(folder: string): void {
  const list = join(folder, 'pg-symlinks.json');
  const links = existsSync(list)
    ? (JSON.parse(readFileSync(list, 'utf8')) as Record<'source' | 'target', string>[])
    : [];
  for (const link of links) {
    const [source, target] = [link.source, link.target].map((path) => join(folder, relative('native', path)));
    if (!existsSync(target)) symlinkSync(relative(dirname(target), source), target);
  }
}
