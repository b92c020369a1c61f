import { readFile } from 'node:fs/promises';
import { expect, it } from 'vitest';
import { useDaemon } from '../../../test/testing/daemon.js';
import {
  button,
  describeInBrowser,
  descriptionOf,
  eventually,
  textOf,
  vessel,
} from './testing/browser.js';
import { fill, fillReport } from './testing/forms.js';
import { at, call, event, local, smallTerminal, utc } from './testing/small-terminal.js';

const region = (page, name) => page.getByRole('region', { name, exact: true });
const versionOf = (page) => textOf(page.locator('.version-bar'));
const staysIn = ({ assignments }) =>
  Object.fromEntries(assignments.map(({ call, cost: _, ...stay }) => [call, stay]));

async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFile(await download.path(), 'utf8');
}

describeInBrowser('a planner in charge', (open) => {
  const daemon = useDaemon();

  it('edits a call, and sends only what was edited', async () => {
    const { id, url, send, fromConsole } = await smallTerminal(daemon);
    const page = await open(url);
    await vessel(page, 'Briar').click();
    await button(page, 'Edit').click();
    const form = region(page, 'Report');
    await button(form, 'Preview').click();
    await textOf(form.getByRole('alert')).toBe('Nothing has been changed yet');
    await fill(form, { 'Most cranes': '1' });
    await button(form, 'Preview').click();
    await textOf(form.getByRole('alert')).toBe(
      'Fewest cranes: must be at most crane maximum, 1, not 2',
    );

    for (const fold of await form.locator('summary').all()) await fold.click();
    await button(form, 'Add a stretch').click();
    await button(form, 'QC1').click();
    await fill(form, {
      'Fewest cranes': '1',
      'Moves in all': '150',
      Draft: '',
      Service: 'North Loop',
      'Side to': 'port',
      Remarks: 'Bunkers at noon',
      'Pro-forma': local('09:00'),
      'stretch 1, From': '100',
    });
    await send(event('vessel.delayed', { call: 'B', eta: at('11:00') }));
    await button(form, 'Send without preview').click();
    await descriptionOf(page, 'Briar').toContain('100 m, Mon 4 Jan 11:00 to Mon 4 Jan 17:00');
    expect((await fromConsole()).map(({ data }) => data)).toEqual([
      {
        call: 'B',
        vessel: { draftM: null },
        work: { moves: 150, minCranes: 1, maxCranes: 1, cranes: ['QC2'] },
        proForma: utc('09:00'),
        allowed: [{ quay: 'Q', fromM: 100 }],
        service: 'North Loop',
        side: 'port',
        remarks: 'Bunkers at noon',
      },
    ]);
    await page.goto(`${daemon.url}/?terminal=${id}&call=B`);
    await textOf(region(page, 'Briar')).toMatch(
      /Side to port.*Only by QC2.*Only at Quay Q from 100 m Service North Loop Remarks Bunkers.*Call edited.*draft removed/i,
    );
  });

  it('undoes a wrong departure from the history, and has the plan that it had', async () => {
    const { id, url, send } = await smallTerminal(daemon, { now: at('06:00') });
    await send(event('vessel.berthed', { call: 'A', at: at('06:00') }));
    await send(event('work.reported', { call: 'A', movesRemaining: 250 }, at('07:00')));
    const before = await daemon.get(`/${id}/plan`);
    await send(event('vessel.departed', { call: 'A', at: at('07:00') }));
    const page = await open(url);
    await page.locator('.plot .sailed').click();
    await textOf(region(page, 'Aster')).toContain('Berthed Mon 4 Jan 06:00 Sailed Mon 4 Jan 07:00');
    await page.keyboard.press('Escape');

    await page.getByRole('tab', { name: 'History' }).click();
    await button(page, 'Reports').click();
    await button(
      page.getByRole('listitem').filter({ hasText: 'Vessel departed: Aster' }),
      'Undo…',
    ).click();
    await descriptionOf(page, 'Aster').toContain('alongside');
    await button(page, 'Apply').click();
    await versionOf(page).toContain(`Version ${before.version + 2} Live`);
    expect(staysIn(await daemon.get(`/${id}/plan`))).toEqual(staysIn(before));
    expect(await page.locator('.plot .sailed').count()).toBe(0);
  });

  it('goes back to an earlier version', async () => {
    const { id, url, send } = await smallTerminal(daemon);
    await send(event('call.pinned', { call: 'B', start: at('13:00') }));
    await send(event('call.unpinned', { call: 'B' }));
    const page = await open(`${url}&version=2`);
    await button(page, 'Go back to this version…').click();
    await button(page, 'Apply').click();
    await versionOf(page).toContain('Version 4 Live');
    const [now, then] = [await daemon.get(`/${id}/plan`), await daemon.get(`/${id}/plans/2`)];
    expect(staysIn(now)).toEqual(staysIn(then));
  });

  it('approves the version that was reviewed, and shows how the live plan differs', async () => {
    const { id, url, send } = await smallTerminal(daemon);
    const page = await open(url);
    await button(page, 'Approve…').click();
    await fill(page, { Note: 'For the night shift' });
    await send(event('vessel.delayed', { call: 'B', eta: at('12:00') }));
    await textOf(region(page, 'Approval')).toContain('The live plan has moved on');
    await button(page, 'Approve version 1').click();

    await button(page, 'Changed since approved version 1').click();
    await textOf(region(page, 'Approval')).toMatch(
      /Version 1 was approved by console.*For the night shift.*1 change since version 1 Briar Retimed/i,
    );
    await button(page, 'Approve version 2').click();
    await versionOf(page).toMatch(/Version 2 Live.*Approved$/);
    expect((await daemon.get(`/${id}/approved`)).version).toBe(2);
  });

  it('says why a vessel waits, that it has arrived, and that a late report had no effect', async () => {
    const calls = [call('A', 'Aster', at('06:00')), call('B', 'Briar', at('08:00'))];
    const { url, send } = await smallTerminal(daemon, { calls, now: at('05:00') });
    const page = await open(url);
    await vessel(page, 'Briar').click();
    await page.getByText('Why is it waiting?').click();
    await page.getByText('What it would cost 1 other call').click();
    await textOf(page.locator('.why')).toMatch(/Berthing .*Aster.*Sooner .*Aster berths 6 h later/);

    await send(event('vessel.arrived', { call: 'A', at: at('05:00') }));
    await descriptionOf(page, 'Aster').toContain('arrived');
    await fillReport(page, 'Delay', { Call: 'A', 'New ETA': local('09:00') });
    await button(page, 'Send without preview').click();
    await textOf(page.locator('.toast')).toContain('No effect. New ETA: Aster');
  });

  it('prints and exports a crane sheet for each shift', async () => {
    const page = await open((await smallTerminal(daemon)).url);
    await vessel(page, 'Aster').waitFor();
    await button(page, 'Export').click();
    await button(page, 'Open the crane sheet').click();
    await page.getByLabel('Shifts begin at').fill('0,12');
    await page.keyboard.press('Tab');
    await textOf(page.getByRole('table')).toContain(
      'QC1 06:00 10:00 Aster 0 m QC1 10:00 12:00 Briar 0 m QC2 06:00',
    );
    expect(await downloaded(page, 'Crane sheet as CSV')).toMatch(/12:00.*14:00.*Briar/);

    await fill(page, { 'Shift(?!s)': 'Every shift' });
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    await page.emulateMedia({ media: 'print' });
    await eventually(() => page.locator('.print-sheet h2').allInnerTexts()).toEqual([
      expect.stringContaining('cranes, Mon 4 Jan 00:00 – Mon 12:00'),
      expect.stringContaining('cranes, Mon 4 Jan 12:00 – Tue 00:00'),
    ]);
  });

  it('sets what happened against what was planned, by service', async () => {
    const calls = [
      call('A', 'Aster', at('06:00'), { service: 'North' }),
      call('B', 'Briar', at('07:00'), { service: 'South' }),
    ];
    const { url, send } = await smallTerminal(daemon, { calls, now: '2027-01-02T00:00:00Z' });
    const stay = (call, from, until) => [
      event('vessel.berthed', { call, at: at(from), positionM: 0 }, at(from)),
      event('vessel.departed', { call, at: at(until) }, at(until)),
    ];
    await send(...stay('A', '06:00', '11:00'), ...stay('B', '11:00', '15:00'));
    const page = await open(url);
    await page.getByRole('tab', { name: 'History' }).click();
    await button(page, 'Planned against actual').click();
    const chart = (name) => textOf(page.getByRole('figure', { name }));
    await chart('Berth on arrival').toContain('50% North 100% South 0%');
    await chart('Moves').toContain('44.4 North 40 South 50');
    await chart('Berthing off by').toContain('0.5 h North 0 h South 1 h');
    expect(await downloaded(page, 'Report as CSV')).toContain('North');
    await fill(page, { 'Last day': '2027-01-03' });
    await textOf(page.getByRole('dialog')).toContain('No departure was reported in this period');
  });
});
