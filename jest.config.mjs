export default {
  roots: ['test'],
  testMatch: ['**/*.test.ts'],
  // Only for a test that hangs. A server solves at the lowest priority, so a busy machine slows it a lot.
  testTimeout: 900_000,
  // Tests of the server spend much of their time waiting.
  maxWorkers: 3,
  globalSetup: './test/support/global-setup.cjs',
  globalTeardown: './test/support/global-teardown.cjs',
  // In jest's sandbox, each use of a global is a slow call. As arguments of each module, they cost nothing.
  sandboxInjectedGlobals:
    'Array Boolean Error Infinity Int32Array Map Math Number Object RegExp Set String Uint8Array Float64Array'.split(
      ' ',
    ),
  transform: { '\\.ts$': ['ts-jest', { tsconfig: 'test/tsconfig.json', diagnostics: false }] },
  // Worker threads cannot load TypeScript, so tests run on the build.
  moduleNameMapper: { '^(?:\\.\\./)+((?:src|bench)(?:/[\\w/-]*)?)$': '<rootDir>/dist/$1' },
};
