import { existsSync, readFileSync } from 'node:fs';
import { createRequire, Module } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

const FOLDER = join(__dirname, '../bundle');

/** The `solve` command and the solver's threads, as vite.bundle.mjs builds them. */
export const BUNDLES = ['program', 'solver'] as const;
type Bundle = (typeof BUNDLES)[number];

export function bytecodePath(name: Bundle): string {
  return join(FOLDER, `${name}.bytecode`);
}

/** V8 takes the bytecode that the build has left if it is of the same version, and otherwise compiles the source. */
export function compileBundle(name: Bundle): Script {
  const filename = join(FOLDER, `${name}.js`);
  return new Script(Module.wrap(readFileSync(filename, 'utf8')), {
    filename,
    cachedData: existsSync(bytecodePath(name)) ? readFileSync(bytecodePath(name)) : undefined,
  });
}

export function runBundle(name: Bundle): void {
  const filename = join(FOLDER, `${name}.js`);
  const load = createRequire(filename);
  // The parts that are loaded on demand require this one.
  const bundle = (load.cache[filename] = Object.assign(new Module(filename), { filename, loaded: true }));
  const run = compileBundle(name).runInThisContext() as (...parameters: unknown[]) => void;
  run(bundle.exports, load, bundle, filename, FOLDER);
}
