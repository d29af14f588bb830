import {
  accessSync,
  constants,
  existsSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { type Message, msg } from '../language/message';
import { InputError } from '../school/input-error';
import { MAX_FILE_BYTES, type SourceFile, tooLarge } from '../formats/source';

const CAUSES: Partial<Record<string, Message>> = {
  ENOENT: msg('there is no such file or folder'),
  EISDIR: msg('this is a folder'),
  ENOTDIR: msg('part of the path is not a folder'),
  EACCES: msg('permission denied'),
  ENOSPC: msg('the disk is full'),
};

type Verb = 'read' | 'write' | 'use';

/** Turns an error of the file system into bad input that names the file. */
export function failingOn(path: string, verb: Verb): (error: unknown) => never {
  return (error) => {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw InputError.of(msg('cannot {verb} it: {cause}', { verb, cause: CAUSES[code] ?? message }), {
      file: path,
    });
  };
}

export function onDisk<Result>(path: string, verb: Verb, act: () => Result): Result {
  try {
    return act();
  } catch (error) {
    return failingOn(path, verb)(error);
  }
}

/** A folder stands for the files in it, except hidden ones and a spreadsheet's lock files. */
export function filesIn(path: string): string[] {
  return onDisk(path, 'read', () => {
    if (!statSync(path).isDirectory()) return [path];
    const names = readdirSync(path)
      .filter((name) => /^[^.~].*\.\w+$/.test(name))
      .sort();
    if (names.length === 0)
      throw InputError.of(msg('this is a folder without files to read'), { file: path });
    return names.map((name) => join(path, name));
  });
}

export function load(path: string): SourceFile {
  return onDisk(path, 'read', () => {
    if (statSync(path).size > MAX_FILE_BYTES) throw tooLarge(path);
    return { name: path, bytes: readFileSync(path) };
  });
}

/** Called before the work begins, so that it is not lost for want of a place, and no input is overwritten. */
export function checkWritable(path: string, inputs: string[] = []): void {
  onDisk(path, 'write', () => {
    accessSync(dirname(path), constants.W_OK);
    if (!existsSync(path)) return;
    if (statSync(path).isDirectory())
      throw InputError.of(msg('cannot write it: this is a folder'), { file: path });
    if (inputs.some((input) => existsSync(input) && realpathSync(input) === realpathSync(path))) {
      throw InputError.of(msg('the output would overwrite an input; choose another name'), { file: path });
    }
  });
}

/** The file is whole or as it was, even if the process dies. */
export function save(path: string, bytes: Uint8Array | string): void {
  onDisk(path, 'write', () => {
    const partial = `${path}.${process.pid}.part`;
    try {
      writeFileSync(partial, bytes);
      renameSync(partial, path);
    } finally {
      rmSync(partial, { force: true });
    }
  });
}
