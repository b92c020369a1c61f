import { recommendedSettings } from '#contracts';
import { expect, it } from 'vitest';
import { useDaemon } from '../../../test/testing/daemon.js';
import { button, describeInBrowser, descriptionOf, eventually, textOf } from './testing/browser.js';
import { fill } from './testing/forms.js';
import { at, event, smallTerminal } from './testing/small-terminal.js';

const fileOf = (name, rows) => ({
  name,
  mimeType: 'text/csv',
  buffer: Buffer.from(rows.join('\n')),
});

describeInBrowser('setting a terminal up', (open) => {
  const daemon = useDaemon();

  it('leads from an empty daemon to a first plan', async () => {
    const page = await open(daemon.url);
    await button(page, 'Set up a terminal').click();
    await fill(page, { 'Terminal name': 'Eastport', 'Short id': 'east', 'Time zone': 'UTC' });
    await button(page, 'Next: Quays').click();
    await fill(page, {
      Length: '600',
      'Cranes in all': '3',
      'Equal berths': '2',
      'Metres apart': '50',
    });
    for (const action of ['Set', 'Divide', 'Place']) await button(page, action).click();
    await fill(page, { 'Quay Q1, berth 2, To': '700' });
    const picture = page.getByRole('img', { name: 'Picture of quay Q1' });
    await eventually(() => picture.locator('.berth, .reach').allTextContents()).toEqual(
      'B1 B2 QC1 QC2 QC3'.split(' '),
    );
    expect(await picture.locator('.bollard').count()).toBe(13);
    await button(page, 'Shifts').click();
    await fill(page, { 'When shifts begin': '07:00,19:00', 'Gangs on each': '3,2' });

    await button(page, 'Create the terminal').click();
    await textOf(page.getByRole('alert')).toBe(
      "Quay Q1, berth 2, To, m: must be at most the quay's length, 600, not 700",
    );
    await page.getByRole('alert').getByRole('button').click();
    await fill(page, { 'Quay Q1, berth 2, To': '600' });
    await button(page, 'Create the terminal').click();

    await button(page, 'Add a call').click();
    const tomorrow = new Date(Date.now() + 86_400_000).toISOString().slice(0, 10);
    const call = {
      'Call id': 'A',
      'Vessel name': 'Aster',
      Length: '250',
      ETA: `${tomorrow}T08:00`,
    };
    await fill(page, { ...call, 'Moves in all': '100', 'Most cranes': '2' });
    await button(page, 'Send without preview').click();
    await descriptionOf(page, 'Aster').toMatch(/berth B\d \(bollards \d+–\d+\).*08:00 to/);
    expect(await daemon.get('/east/settings')).toMatchObject({
      name: 'Eastport',
      ...recommendedSettings({ shifts: '07:00,19:00', gangs: '3,2' }),
    });
  });

  it('previews new settings, and leaves alone what a colleague changed meanwhile', async () => {
    const { id, url, send } = await smallTerminal(daemon);
    const page = await open(url);
    await button(page, 'Settings').click();
    await button(page, 'Work').click();
    await fill(page, { 'Moves an hour': '50' });
    await button(page, 'Planning').click();
    for (const [row, source] of ['agent', 'pilots'].entries()) {
      await button(page, 'Add a source').click();
      await fill(page, { [`source ${row + 1}`]: source });
    }
    await button(page, 'Move source 2 up').click();
    const before = await daemon.get(`/${id}/settings`);
    await send(event('terminal.configured', { ...before, noticeHours: 9 }));

    await button(page, 'Preview').click();
    await descriptionOf(page, 'Aster').toContain('06:00 to Mon 4 Jan 08:00');
    await button(page, 'Drop').click();
    await button(page, 'Save').click();
    await textOf(page.locator('.version-bar')).toContain('Version 2 Live');
    expect(await daemon.get(`/${id}/settings`)).toEqual({
      ...before,
      noticeHours: 9,
      movesPerCraneHour: 50,
      sources: ['pilots', 'agent'],
    });
  });

  it('works out tide windows from a table, and asks for what the file does not say', async () => {
    const { id, url } = await smallTerminal(daemon);
    const page = await open(url);
    await button(page, 'Settings').click();
    await button(page, 'Tides').click();
    const waters = ['00:00,0.5', '06:00,3.5', '12:00,0.5', '18:00,3.5'];
    const rows = ['Time,Height', ...waters.map((water) => `2027-01-04 ${water}`)];
    await page.getByLabel('Tide table file').setInputFiles(fileOf('tides.csv', rows));
    await fill(page, { 'Channel depth': '12', 'Under the keel': '1' });
    await textOf(page.getByLabel('Problems')).toMatch(/which zone.*Give “Times are in”/);
    await fill(page, { 'Times are in': 'Europe/Amsterdam', 'Heights are in': 'm' });
    await textOf(page.getByRole('dialog')).toMatch(/\d+ windows, from Mon 4 Jan/);
    await button(page, 'Save').click();
    await eventually(() => page.locator('.tide-window').count()).toBeGreaterThan(0);
    expect((await daemon.get(`/${id}/settings`)).tide.anyTimeDraftM).toBe(11.5);
  });

  it('retires a terminal that a mistyped id made, and brings it back', async () => {
    await daemon.send('eats', event('vessel.delayed', { call: 'A', eta: at('09:00') }));
    const listed = async () => (await daemon.list('')).some(({ id }) => id === 'eats');
    const page = await open(`${daemon.url}/?terminal=eats`);
    await button(page, 'Retire this terminal…').click();
    await button(page, 'Retire it').click();
    await eventually(listed).toBe(false);
    await page.reload();
    await textOf(page.getByRole('alert')).toContain('This terminal is retired');
    await button(
      page.getByRole('listitem').filter({ hasText: 'Terminal retired' }),
      'Undo',
    ).click();
    await eventually(listed).toBe(true);
  });
});
