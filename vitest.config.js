import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const fromRoot = (path) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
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
    maxWorkers: 2,
    // The solver recomputes what each move predicted, and checks each solution that it is offered.
    env: { FAIRLEAD_CHECK_SOLVER: '1' },
    // No test measures speed. These only end a hang, and allow for a slow, shared machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
