import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/testing/**', 'test/**'];

const entryPointsOnly = {
  regex:
    '^(\\.\\./)+((libs|apps)/)?(benchmark|client|contracts|embedded|formats|jetstream|planning|printing|solver|store|daemon|cli)/src/',
  message: 'Import another project through its entry point, such as #contracts.',
};
const noApps = { regex: '^#daemon$', message: 'A lib never imports an app.' };
const noInfrastructure = {
  regex: '^(@nestjs/|typeorm|pg$|nats|rxjs|#(benchmark|client|embedded|formats|jetstream|store)$)',
  message: 'contracts, planning and solver are pure: they know no framework, database or broker.',
};
const independentVerifier = {
  regex: '^#(solver|planning)$',
  message: 'The verifier and the search share no code.',
};

const forbid = (files, ...patterns) => ({
  files,
  ignores: TESTS,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  { ignores: ['**/dist', '**/node_modules'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { ignoreRestSiblings: true, argsIgnorePattern: '^_' },
      ],
    },
  },
  {
    files: ['{apps,libs,migrations}/**/*.{ts,tsx}'],
    ignores: TESTS,
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': [
        'error',
        { checksVoidReturn: { attributes: false } },
      ],
    },
  },
  // The rule does not see a schema's use in a parameter's decorator.
  { files: ['**/*.controller.ts'], rules: { 'no-useless-assignment': 'off' } },
  forbid(['apps/**'], entryPointsOnly),
  forbid(['libs/**'], entryPointsOnly, noApps),
  forbid(
    ['libs/{contracts,planning,solver}/**'],
    entryPointsOnly,
    noApps,
    noInfrastructure,
    independentVerifier,
  ),
);
