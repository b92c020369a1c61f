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
import { fillReport } from './testing/forms.js';
import { at, call, event, local, QUAY, smallTerminal, utc } from './testing/small-terminal.js';

describeInBrowser('reports, previews and files', (open) => {
  const daemon = useDaemon();

  it('previews a delay and drops it, then applies it and undoes it', async () => {
    const { url, fromConsole } = await smallTerminal(daemon);
    const page = await open(url);
    await fillReport(page, 'Delay', { Call: 'A', 'New ETA': local('07:00') });
    await button(page, 'Preview').click();
    // Briar waits an hour (1) and is an hour late (3), and each vessel changes (0.5) by an hour
    // (0.1).
    await textOf(page.getByRole('region', { name: 'What if' })).toMatch(
      /Costs 5\.2 more Effect on calls 2 changes/,
    );
    await descriptionOf(page, 'Briar').toContain('11:00 to');
    await button(page, 'Drop').click();
    await descriptionOf(page, 'Briar').toContain('10:00 to');
    expect(await fromConsole()).toEqual([]);

    await button(page, 'Preview').click();
    await button(page, 'Apply').dblclick();
    await textOf(page.locator('.version-bar')).toContain('Version 2 Live');
    expect(await fromConsole()).toMatchObject([
      { type: 'vessel.delayed', data: { call: 'A', eta: utc('07:00') } },
      { type: 'plan.adopted' },
    ]);
    await button(page, 'Undo').click();
    await descriptionOf(page, 'Aster').toContain('06:00 to');
  });

  it('previews and applies each other kind of report', async () => {
    const { id, url, fromConsole } = await smallTerminal(daemon, {
      now: at('06:00'),
      settings: {
        quays: [
          {
            ...QUAY,
            bollards: [
              { id: '1', atM: 0 },
              { id: '2', atM: 20 },
            ],
          },
        ],
        limits: [{ id: 'roster', on: 'cranes', count: 2 }],
      },
    });
    const page = await open(url);
    const newCall = {
      'Call id': 'C',
      'Vessel name': 'Clover',
      Length: '120',
      ETA: local('20:00'),
      'Moves in all': '50',
      'Most cranes': '1',
    };
    const reports = [
      ['Arrival', { Call: 'A' }, 'vessel.arrived', { call: 'A', at: utc('06:00') }],
      [
        'Berthing',
        { Call: 'A', 'Or at bollard': '2' },
        'vessel.berthed',
        { call: 'A', quay: 'Q', positionM: 20 },
      ],
      [
        'Work left',
        { Call: 'A', 'Moves left': '0' },
        'work.reported',
        { call: 'A', movesRemaining: 0 },
      ],
      ['Departure', { Call: 'A' }, 'vessel.departed', { call: 'A' }],
      [
        'Crane failure',
        { Crane: 'QC2', Until: local('11:00') },
        'crane.failed',
        { crane: 'QC2', until: utc('11:00') },
      ],
      ['Crane restored', { Crane: 'QC2' }, 'crane.restored', { crane: 'QC2' }],
      [
        'Closure',
        { Name: 'dredging', 'From metre': '350' },
        'quay.closed',
        { id: 'dredging', quay: 'Q', fromM: 350 },
      ],
      ['Reopening', { Closure: 'dredging' }, 'quay.reopened', { id: 'dredging' }],
      [
        'Add a call',
        newCall,
        'call.announced',
        { id: 'C', vessel: { name: 'Clover', lengthM: 120 }, work: { moves: 50, maxCranes: 1 } },
      ],
      [
        'Pin',
        { Call: 'C', Start: local('21:00') },
        'call.pinned',
        { call: 'C', start: utc('21:00') },
      ],
      ['Unpin', { Call: 'C' }, 'call.unpinned', { call: 'C' }],
      [
        'Cranes stopped, as by wind',
        { Name: 'gale', Until: local('09:00') },
        'limit.set',
        { id: 'gale', on: 'cranes', count: 0, from: utc('06:00'), until: utc('09:00') },
      ],
      [
        'New end time for a stop or limit',
        { Until: local('08:00') },
        'limit.set',
        { id: 'gale', count: 0, from: utc('06:00'), until: utc('08:00') },
      ],
      ['End of a stop or limit', { Stop: 'gale' }, 'limit.lifted', { id: 'gale' }],
      [
        'Port closed, as by fog',
        { Until: local('07:00') },
        'limit.set',
        { on: 'movements', count: 0 },
      ],
      [
        'More or fewer gangs or pilots',
        { Name: 'extra', 'At most': '3', 'In place of': 'roster' },
        'limit.set',
        { id: 'extra', on: 'cranes', count: 3, replaces: 'roster' },
      ],
      ['Cancellation', { Call: 'C' }, 'call.cancelled', { call: 'C' }],
    ];
    for (const [kind, fields] of reports) {
      await fillReport(page, kind, fields);
      await button(page, 'Preview').click();
      await button(page, 'Apply').click();
      await textOf(page.locator('.toast')).toContain('Applied');
      await button(page, 'Dismiss').click();
      await daemon.caughtUp(id, (await daemon.get(`/${id}`)).lastEvent);
    }
    const sent = (await fromConsole()).filter(({ type }) => type !== 'plan.adopted');
    expect(sent).toMatchObject(reports.map(([, , type, data]) => ({ type, data })));
  });

  it('shows why a report is refused, and keeps what was typed', async () => {
    const { url, fromConsole } = await smallTerminal(daemon);
    const page = await open(url);
    await fillReport(page, 'Closure', { Name: 'paint', From: '0', Until: '2027-01-03T00:00' });
    await button(page, 'Send without preview').click();
    await textOf(page.getByRole('alert')).toBe(
      'Until: must be after from, Mon 4 Jan 2027 00:00, not Sun 3 Jan 2027 00:00',
    );
    expect(await page.getByLabel('Name').inputValue()).toBe('paint');
    expect(await fromConsole()).toEqual([]);
  });

  it('previews a pin where a vessel is dragged to', async () => {
    const { url, fromConsole } = await smallTerminal(daemon);
    const page = await open(url);
    const { x, y, width, height } = await vessel(page, 'Briar').locator('.hull').boundingBox();
    await page.mouse.move(x + 20, y + 20);
    await page.mouse.down();
    await page.mouse.move(x + 20 + width / 2, y + 20 + height / 3, { steps: 5 });
    await page.mouse.up();
    await descriptionOf(page, 'Briar').toMatch(/100 m, Mon 4 Jan 12:00.*pinned/);
    expect(await fromConsole()).toEqual([]);
    await button(page, 'Apply').click();
    await eventually(fromConsole).toMatchObject([
      { type: 'call.pinned', data: { call: 'B', quay: 'Q', positionM: 100, start: utc('12:00') } },
      { type: 'plan.adopted' },
    ]);
  });

  it('selects, moves and pins a vessel by keyboard alone', async () => {
    const { url, fromConsole } = await smallTerminal(daemon);
    const page = await open(url);
    await vessel(page, 'Aster').waitFor();
    for (const key of [
      'c',
      'ArrowRight',
      'ArrowRight',
      'Shift+ArrowRight',
      'Shift+ArrowDown',
      'Enter',
    ])
      await page.keyboard.press(key);
    await textOf(page.getByRole('region', { name: 'What if' })).toContain('The whole plan');
    for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
    await eventually(fromConsole).toMatchObject([
      { data: { call: 'B', positionM: 10, start: utc('10:30') } },
      { type: 'plan.adopted' },
    ]);

    await textOf(page.locator('.toast')).toContain('Applied');
    await page.keyboard.type('/ast\n');
    await eventually(() => vessel(page, 'Aster').getAttribute('aria-selected')).toBe('true');
  });

  it('draws a day of 25 hours, asks which 02:30 is meant, and refuses one that does not exist', async () => {
    const calls = [call('A', 'Aster', '2027-10-31T01:00:00+02:00')];
    const { url, fromConsole } = await smallTerminal(daemon, {
      now: '2027-10-30T22:00:00+02:00',
      calls,
    });
    const page = await open(url);
    await descriptionOf(page, 'Aster').toContain('Sun 31 Oct 01:00 to Sun 31 Oct 04:00');
    expect(await page.locator('.axis .day').allTextContents()).toContain(
      'Sun 31 Oct · 25-hour day',
    );

    await fillReport(page, 'Delay', { Call: 'A', 'New ETA': '2028-03-26T02:30' });
    await textOf(page.getByRole('region', { name: 'Report' })).toContain('skip this time');
    await button(page, 'Send without preview').click();
    await page.getByLabel('New ETA').fill('2027-10-31T02:30');
    await page.getByLabel('Second: 02:30 (UTC+1)').check();
    await button(page, 'Send without preview').click();
    await eventually(fromConsole).toMatchObject([{ data: { eta: '2027-10-31T01:30:00Z' } }]);
  });

  it('offers alternatives, and adopts one exactly, with no pins', async () => {
    // With a long stay first and a short one just behind it, waiting for the short one is cheaper
    // but finishes later.
    const work = (moves) => ({ work: { moves, minCranes: 2, maxCranes: 2 } });
    const calls = [
      call('A', 'Aster', at('06:00'), work(500)),
      call('B', 'Briar', at('07:00'), work(50)),
    ];
    const { url, fromConsole } = await smallTerminal(daemon, { calls });
    const page = await open(url);
    await descriptionOf(page, 'Aster').toContain('08:00 to');
    await page.getByRole('tab', { name: 'Alternatives' }).click();
    await button(page, 'Find alternatives').click();
    await page.getByRole('button', { name: 'Ends first' }).click();
    await descriptionOf(page, 'Aster').toContain('06:00 to');
    await textOf(page.getByRole('region', { name: 'What if' })).toMatch(
      /2 changes.*Aster Retimed.*was Mon 4 Jan 08:00/,
    );
    await button(page, 'Apply').click();
    await textOf(page.locator('.version-bar')).toContain('Version 2 Live');
    await descriptionOf(page, 'Briar').toContain('16:00 to');
    expect(await fromConsole()).toMatchObject([{ type: 'plan.adopted' }]);
  });

  it('previews a schedule, lets the planner settle what is unclear, and imports it', async () => {
    const { id, url } = await smallTerminal(daemon, { calls: [] });
    const page = await open(url);
    await button(page, 'Import').click();
    const dialog = page.getByRole('dialog');
    const rows = [
      'Call;Boot;LOA;ETA;ETD',
      'X1;Iris;200;04/01/2027 08:00;04/01/2027 12:00',
      'X2;Juno;long;04/01/2027 09:00;04/01/2027 13:00',
    ];
    await dialog.getByLabel('Schedule file').setInputFiles({
      name: 'week.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from(rows.join('\n')),
    });
    await textOf(dialog.getByRole('status')).toBe('Errors block the import');
    expect(await button(dialog, 'Import').isDisabled()).toBe(true);

    await dialog.getByLabel('Date order').selectOption('dmy');
    await textOf(dialog.getByLabel('Problems')).toMatch(/Error, row 3, LOA/);
    await dialog.getByLabel('Read Boot as').selectOption('vessel');
    await dialog.getByLabel('Skip 1 bad row').check();
    await textOf(dialog.getByLabel('Calls in the file')).toContain(
      'X1 Iris 200 m Mon 4 Jan 2027 08:00',
    );
    expect((await daemon.get(`/${id}`)).lastEvent).toBe(1);
    await button(dialog, 'Import').click();
    await descriptionOf(page, 'Iris').toContain('08:00 to Mon 4 Jan 12:00');
  });

  it('shows the old and new values of an import, asks what a status means, and undoes it', async () => {
    const page = await open((await smallTerminal(daemon)).url);
    await button(page, 'Import').click();
    const dialog = page.getByRole('dialog');
    const rows = [
      ['Call', 'Vessel', 'ETA', 'Moves', 'Status'],
      ['A', 'Aster', '2027-01-04 06:00', '100', 'Expected'],
      ['B', 'Briar', '2027-01-04 10:00', '200', 'Zapped'],
    ];
    const table = `<table>${rows.map((row) => `<tr><td>${row.join('<td>')}`).join('')}</table>`;
    const file = {
      name: 'week.xls',
      mimeType: 'application/vnd.ms-excel',
      buffer: Buffer.from(table),
    };
    await dialog.getByLabel('Schedule file').setInputFiles(file);
    await textOf(dialog.getByLabel('Calls in the file')).toContain(
      '2 cranes Moves: 200 → 100 B Briar',
    );
    await button(dialog.getByRole('listitem').filter({ hasText: 'Zapped' }), 'Settle this').click();
    await dialog.locator(':focus').selectOption('Cancelled');
    await textOf(dialog.getByRole('status')).toContain('1 cancelled');
    await button(dialog, 'Import').click();
    await descriptionOf(page, 'Aster').toContain('06:00 to Mon 4 Jan 08:00');

    await page.getByRole('tab', { name: 'History' }).click();
    await button(page, 'Reports').click();
    const entry = page.getByRole('listitem').filter({ hasText: 'Import: schedule' });
    await button(entry, 'Undo…').first().click();
    await button(page, 'Apply').click();
    await textOf(page.locator('.version-bar')).toContain('Version 3 Live');
    await descriptionOf(page, 'Briar').toContain('10:00 to Mon 4 Jan 14:00');
  });

  it('downloads the version on screen', async () => {
    const { id, url, send } = await smallTerminal(daemon);
    await send(event('call.cancelled', { call: 'A' }));
    const page = await open(`${url}&version=1`);
    await vessel(page, 'Aster').waitFor();
    await button(page, 'Export').click();
    for (const [offer, fileName, content] of [
      ['Plan as CSV', 'plan-1.csv', /Aster/],
      ['Plan as XLSX', 'plan-1.xlsx', /^PK/],
      ['Chart as SVG', 'chart-1.svg', /<svg.*Aster/],
      ['History as CSV', 'history.csv', /removed/],
      ['History as XLSX', 'history.xlsx', /^PK/],
    ]) {
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        button(page, offer).click(),
      ]);
      expect(download.suggestedFilename()).toBe(`${id}-${fileName}`);
      expect(await readFile(await download.path(), 'utf8')).toMatch(content);
    }
  });
});
