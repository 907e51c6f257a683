// These test what stands in for Windows on other systems. On Windows the product does not run that code.
const offWindows = ['/test/shell/', '/test/windows-scripts/'];

export default {
  testMatch: ['**/*.test.ts'],
  roots: ['packages', 'actions', 'test'],
  testPathIgnorePatterns: ['/node_modules/', ...(process.platform === 'win32' ? offWindows : [])],
  modulePathIgnorePatterns: ['/dist/', '/cases/', '/fixtures/'],
  // By itself, jest would leave one of two cores idle.
  maxWorkers: '100%',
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
