export default {
  roots: ['test'],
  testMatch: ['**/*.test.ts'],
  testTimeout: 120_000,
  maxWorkers: 2,
  globalSetup: './test/support/global-setup.cjs',
  globalTeardown: './test/support/global-teardown.cjs',
  transform: { '\\.ts$': ['ts-jest', { tsconfig: 'test/tsconfig.json', diagnostics: false }] },
  // Worker threads cannot load TypeScript, so tests run on the build.
  moduleNameMapper: { '^(?:\\.\\./)+((?:src|bench)(?:/[\\w/-]*)?)$': '<rootDir>/dist/$1' },
};
