import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/testing/**', 'test/**'];

/** Each project's folders, from the ground up. A folder may import only those before it. */
const FOLDER_ORDER = {
  'apps/cli': 'serving demo commands',
  'apps/console': `wording chart live controls form session state report panels files performance
    settings desk`,
  'apps/daemon': `settings runtime access http workers publishing health plans approvals audit
    intake api files replanning replay dcsa`,
  'libs/benchmark': 'cases run report',
  'libs/formats': `text vocabulary terminal benchmarks table cells schedule dcsa edifact tide import
    export`,
  'libs/planning': 'facts situation verify explain performance chart',
  'libs/solver': `random generate problem schedule start plan run bound beam vns exact literature
    solve pool alternatives`,
  'libs/store': 'connection backup',
};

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
const noDatabase = {
  regex: '^(pg|typeorm)(/|$)',
  allowTypeImports: true,
  message: 'SQL lives in libs/store. An app may import only the types of pg and typeorm.',
};
const noQueries = {
  selector: 'CallExpression[callee.property.name=/^(query|createQueryBuilder)$/]',
  message: 'SQL lives in libs/store. Add a function there, and call that.',
};

const foldersIn = (path) =>
  readdirSync(new URL(path, import.meta.url), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name);

const forbid = (path, patterns) => ({
  files: [`${path}/**/*.{js,ts,tsx}`],
  ignores: TESTS,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

/** Forbids `patterns` in a project, and in each of its folders the folders that are not below. */
function importRules(project, patterns) {
  const order = FOLDER_ORDER[project]?.split(/\s+/) ?? [];
  const folders = foldersIn(`${project}/src`);
  const oneWay = (folder) => {
    const below = order.slice(0, Math.max(0, order.indexOf(folder)));
    const rest = folders.filter((other) => other !== folder && !below.includes(other));
    return {
      regex: `^(\\.\\./)+(${rest.join('|')})/`,
      message: `${folder} may import only the folders before it in FOLDER_ORDER (eslint.config.js).`,
    };
  };
  return [
    forbid(project, patterns),
    ...folders.map((folder) => forbid(`${project}/src/${folder}`, [...patterns, oneWay(folder)])),
  ];
}

const ifPure = (lib) =>
  ['contracts', 'planning', 'solver'].includes(lib) ? [noInfrastructure, independentVerifier] : [];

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
  {
    files: ['apps/**/*.{js,ts,tsx}'],
    ignores: TESTS,
    rules: { 'no-restricted-syntax': ['error', noQueries] },
  },
  foldersIn('apps').map((app) => importRules(`apps/${app}`, [entryPointsOnly, noDatabase])),
  foldersIn('libs').map((lib) =>
    importRules(`libs/${lib}`, [entryPointsOnly, noApps, ...ifPure(lib)]),
  ),
);
