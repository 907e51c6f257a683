import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const engine = 'packages/engine/src';
const jobs = ['version', 'xdt', 'nuget', 'symbols'];
const tests = ['**/*.test.ts', 'test/**'];

/** The folders of the engine that each one must not import: dependencies point one way. */
const forbiddenFolders = {
  io: ['bcl', 'xml', 'msbuild', ...jobs, 'tasks'],
  bcl: ['xml', 'msbuild', ...jobs, 'tasks'],
  xml: ['msbuild', ...jobs, 'tasks'],
  msbuild: [...jobs, 'tasks'],
  version: ['xdt', 'nuget', 'symbols', 'tasks'],
  xdt: ['version', 'nuget', 'symbols', 'tasks'],
  symbols: ['version', 'xdt', 'nuget', 'tasks'],
  nuget: ['xdt', 'tasks'],
  tasks: [],
};

/** Refuses static and dynamic imports alike of what `forbids` accepts, given the specifier and its resolved path. */
const direction = (forbids) => ({
  create(context) {
    const check = ({ source }) => {
      const specifier = source?.value;
      if (typeof specifier !== 'string') return;
      const from = `file:///${context.filename.replaceAll('\\', '/')}`;
      const target = specifier.startsWith('.') ? new URL(specifier, from).pathname : specifier;
      if (forbids(target, from))
        context.report({ node: source, message: 'Imports point one way: see docs/architecture.md.' });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
});

const engineFolder = (path) => new RegExp(`/${engine}/(\\w+)/`).exec(path)?.[1];

function pointsUpward(target, from) {
  if (from.includes('/packages/host/')) return /^@msbuild-ts\/(?!engine\/)/.test(target);
  if (from.includes(`/${engine}/`)) {
    const isHostLibrary = /^(@msbuild-ts\/|@actions\/core|azure-pipelines-task-lib)/.test(target);
    return isHostLibrary || forbiddenFolders[engineFolder(from)]?.includes(engineFolder(target));
  }
  return /\/actions\/[^/]+\/src\//.test(from) && /^@msbuild-ts\/(?!engine\/|host\/)/.test(target);
}

const passedIn = 'The engine is handed a System and a Log.';

export default defineConfig(
  { ignores: ['**/dist/', '**/cases/', '**/fixtures/', '**/recorded/', 'examples/', '.tools/'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: { URL: 'readonly', process: 'readonly' } },
    rules: {
      eqeqeq: 'error',
      'max-depth': ['error', 4],
      'max-lines': ['error', { max: 400, skipBlankLines: true, skipComments: true }],
    },
  },
  {
    files: ['**/*.ts'],
    ignores: tests,
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { layers: { rules: { direction: direction(pointsUpward) } } },
    rules: {
      'layers/direction': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
  {
    files: [`${engine}/**/*.ts`],
    ignores: [...tests, `${engine}/index.ts`],
    rules: {
      'no-console': 'error',
      'no-restricted-properties': [
        'error',
        ...['env', 'cwd', 'platform', 'stdout', 'stderr', 'exit'].map((property) => ({
          object: 'process',
          property,
          message: passedIn,
        })),
        { object: 'Date', property: 'now', message: passedIn },
      ],
      'no-restricted-syntax': [
        'error',
        { selector: 'NewExpression[callee.name=Date][arguments.length=0]', message: passedIn },
      ],
    },
  },
  { files: tests, rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
