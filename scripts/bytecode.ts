// Stores the bytecode of the bundles, so that a run need not compile them.
import { writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { BUNDLES, bytecodePath, compileBundle } from '../src/solver/bundle';

for (const name of BUNDLES) {
  // V8 would leave each function until its first call.
  setFlagsFromString('--no-lazy');
  const script = compileBundle(name);
  // It takes bytecode only under the flags with which it was stored.
  setFlagsFromString('--lazy');
  writeFileSync(bytecodePath(name), script.createCachedData());
}
