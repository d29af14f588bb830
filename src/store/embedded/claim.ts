import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { msg } from '../../language/message';
import { InputError } from '../../school/input-error';

export class FolderInUse extends InputError {}

/**
 * Makes this process the only one that runs a data folder's database, and returns how to give that up. The lock
 * is a local socket: the system frees it when the process dies, which a file with a process id cannot promise.
 */
export async function claimFolder(folder: string): Promise<() => void> {
  const name = `stecktafel-${createHash('sha256').update(realpathSync(folder)).digest('hex').slice(0, 32)}`;
  const addresses: Partial<Record<string, string>> = { linux: `\0${name}`, win32: `\\\\.\\pipe\\${name}` };
  const address = addresses[process.platform] ?? `/tmp/${name}`;
  // Elsewhere the socket is a file, which stays behind a process that was killed.
  if (address.startsWith('/') && !(await isListening(address))) rmSync(address, { force: true });
  const note = join(folder, 'in-use-by');
  const lock = createServer((socket) => socket.destroy()).unref();
  await once(lock.listen(address), 'listening').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EADDRINUSE') throw error;
    const user = existsSync(note) ? readFileSync(note, 'utf8') : 'Stecktafel';
    throw new FolderInUse(
      InputError.of(
        msg(
          'this data folder is in use by {user}; stop that first, or share a database through DATABASE_URL',
          { user },
        ),
        { file: folder },
      ).problems,
    );
  });
  try {
    writeFileSync(note, `"stecktafel ${process.argv[2]}", process ${process.pid}`);
  } catch {
    // On a full disk, a refusal can do without the name.
  }
  return () => {
    rmSync(note, { force: true });
    lock.close();
  };
}

async function isListening(address: string): Promise<boolean> {
  const socket = connect(address);
  return once(socket, 'connect')
    .then(Boolean, () => false)
    .finally(() => socket.destroy());
}
