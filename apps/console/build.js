import { cp, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';

const here = import.meta.dirname;
const root = join(here, '../..');
const outdir = join(root, 'dist/apps/console/public');
const BUNDLED = [
  '@fontsource-variable/inter/LICENSE',
  'luxon/LICENSE.md',
  'preact/LICENSE',
  'zod/LICENSE',
];

await rm(outdir, { recursive: true, force: true });
await build({
  absWorkingDir: here,
  entryPoints: [
    { in: 'src/main.tsx', out: 'console' },
    { in: 'src/styles/index.css', out: 'console' },
  ],
  outdir,
  tsconfig: 'tsconfig.json',
  bundle: true,
  minify: true,
  format: 'esm',
  target: ['chrome111', 'firefox117', 'safari16.5'],
  loader: { '.woff2': 'file' },
  assetNames: '[name]',
  logLevel: 'warning',
});
await cp(join(here, 'public'), outdir, { recursive: true });

const licences = await Promise.all(
  BUNDLED.map(
    async (path) => `${path}\n\n${await readFile(join(root, 'node_modules', path), 'utf8')}`,
  ),
);
await writeFile(join(outdir, 'licences.txt'), licences.join('\n\n'));
