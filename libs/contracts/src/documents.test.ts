import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { asyncApiDocument, openApiDocument } from './index.js';

test('the AsyncAPI file is current; `npx vitest run libs/contracts -u` rewrites it', async () => {
  const text = `# Generated from the schemas in libs/contracts.\n${stringify(asyncApiDocument(), { aliasDuplicateObjects: false, lineWidth: 140 })}`;
  await expect(text).toMatchFileSnapshot('../../../docs/asyncapi.yaml');
});

test.each([openApiDocument([]), asyncApiDocument()])(
  'every reference in document %# resolves',
  (document) => {
    const references = [...JSON.stringify(document).matchAll(/"\$ref":"([^"]*)"/g)].map(
      ([, target]) => target,
    );
    const resolve = (target) =>
      target.split('/').reduce((node, step) => (step === '#' ? document : node?.[step]), undefined);
    expect(references.length).toBeGreaterThan(16);
    expect(references.filter((target) => resolve(target) === undefined)).toEqual([]);
  },
);
