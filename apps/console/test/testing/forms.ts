import { button } from './browser.js';

/** Fills in each field whose label begins so. */
export async function fill(scope, fields) {
  for (const [label, value] of Object.entries(fields)) {
    const field = scope
      .getByLabel(new RegExp(`^${label}`))
      .filter({ visible: true })
      .first();
    await ((await field.evaluate(({ tagName }) => tagName)) === 'SELECT'
      ? field.selectOption(value)
      : field.fill(value));
  }
}

export async function fillReport(page, kind, fields) {
  await button(page, 'Report').click();
  await fill(page.getByRole('region', { name: 'Report' }), { 'What happened': kind, ...fields });
}
