export default {
  roots: ['test'],
  testMatch: ['**/*.test.ts'],
  // Only for a test that hangs. A server solves at the lowest priority, so a busy machine slows it a lot.
  testTimeout: 900_000,
  // Tests of the server spend much of their time waiting.
  maxWorkers: 3,
  globalSetup: './test/support/global-setup.cjs',
  globalTeardown: './test/support/global-teardown.cjs',
  testEnvironment: './test/support/environment.cjs',
  transform: { '\\.ts$': ['ts-jest', { tsconfig: 'test/tsconfig.json', diagnostics: false }] },
  // Worker threads cannot load TypeScript, so tests run on the build.
  moduleNameMapper: { '^(?:\\.\\./)+((?:src|bench)(?:/[\\w/-]*)?)$': '<rootDir>/dist/$1' },
};
