export default {
  testMatch: ['**/*.test.ts'],
  roots: ['packages', 'actions', 'test'],
  modulePathIgnorePatterns: ['/dist/', '/cases/', '/fixtures/'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: {
    '\\.ts$': [
      '@swc/jest',
      { jsc: { target: 'es2023', parser: { syntax: 'typescript' }, experimental: { keepImportAttributes: true } } },
    ],
  },
  // End-to-end tests run the real compiler; no test asserts on time.
  testTimeout: 300_000,
};
