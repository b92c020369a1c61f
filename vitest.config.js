import { fileURLToPath } from 'node:url';
import { configDefaults, defineConfig } from 'vitest/config';

const fromRoot = (path) => fileURLToPath(new URL(path, import.meta.url));

// What `npm run test:quick` leaves to `npm test`.
const NEED_SERVERS_OR_BROWSER = ['test/**', 'apps/console/**', 'libs/embedded/**'];
const SLOW = [
  'libs/solver/src/exact/exact.test.ts',
  'libs/solver/src/literature/methods.test.ts',
  'libs/solver/src/solve/quay-rules.test.ts',
  'libs/solver/src/vns/search.test.ts',
];

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: '#daemon', replacement: fromRoot('apps/daemon/src/index.ts') },
      {
        find: /^#(benchmark|client|contracts|embedded|formats|jetstream|planning|printing|solver|store)$/,
        replacement: fromRoot('libs/$1/src/index.ts'),
      },
    ],
  },
  oxc: { decorator: { legacy: true, emitDecoratorMetadata: true } },
  test: {
    include: ['{apps,libs,test,bench}/**/*.test.ts'],
    exclude: [
      ...configDefaults.exclude,
      ...(mode === 'quick' ? [...NEED_SERVERS_OR_BROWSER, ...SLOW] : []),
    ],
    maxWorkers: 2,
    // The solver recomputes what each move predicted, and checks each solution that it is offered.
    env: { FAIRLEAD_CHECK_SOLVER: '1' },
    // No test measures speed. These only end a hang, and allow for a slow, shared machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
