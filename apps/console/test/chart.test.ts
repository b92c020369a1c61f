import { connect } from 'nats';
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
import { at, call, event, QUAY, smallTerminal } from './testing/small-terminal.js';

describeInBrowser('the chart and its panels', (open) => {
  const daemon = useDaemon();

  it('says how to begin, and shows the first terminal when it comes', async () => {
    const page = await open(daemon.url);
    await textOf(page.getByRole('main')).toMatch(/No terminal yet.*fairlead init/);
    const { send } = await smallTerminal(daemon, { calls: [] });
    await textOf(page.getByRole('main')).toContain('No calls to plan');
    await send(event('call.announced', call('A', 'Aster', at('06:00'))));
    await descriptionOf(page, 'Aster').toContain('Aster, 0 m, Mon 4 Jan 06:00 to Mon 4 Jan 10:00');
  });

  it('shows a new version with the old places, the reasons and the figures', async () => {
    const { url, send } = await smallTerminal(daemon);
    const page = await open(url);
    const before = await vessel(page, 'Aster').locator('.hull').boundingBox();
    await send(event('vessel.delayed', { call: 'A', eta: at('07:00') }));

    await descriptionOf(page, 'Briar').toContain('11:00 to Mon 4 Jan 15:00, late 1 h, waits 1 h');
    await textOf(page.getByRole('article', { name: 'Version 2' })).toMatch(
      /New ETA: Aster.*Briar Retimed costs 4.6 more.*Aster.*was Mon 4 Jan 10:00/,
    );
    await textOf(page.getByLabel('Figures')).toMatch(
      /Waiting 1 h.*Late departures 1 .*Berth on arrival 100%.*Calls changed 2/,
    );
    expect(await page.locator('.plot .outline').count()).toBe(2);
    expect((await page.locator('.plot .outline').first().boundingBox()).x).toBeCloseTo(
      before.x,
      -0.5,
    );
    expect(await page.locator('.plot .late').count()).toBe(1);
    expect(await page.locator('.plot .waiting').count()).toBe(1);

    await vessel(page, 'Briar').click();
    await textOf(page.getByRole('region', { name: 'Briar' })).toMatch(
      /Mon 11:00 – Mon 15:00 QC1 QC2/,
    );
    await textOf(page.getByRole('table', { name: 'Cost by term' })).toMatch(
      /Waiting 1 Time alongside 4 Lateness 3/,
    );
    await textOf(page.getByLabel('History of the call')).toMatch(
      /Retimed version 2.*Added version 1.*Call announced/,
    );
  });

  it('draws closures, outages and tide windows, even those that change no assignment', async () => {
    const tide = {
      anyTimeDraftM: 12,
      windows: [{ from: at('03:00'), until: at('08:00'), maxDraftM: 15 }],
    };
    const { url, send } = await smallTerminal(daemon, { settings: { tide } });
    const page = await open(url);
    await send(
      event('quay.closed', {
        id: 'fenders',
        quay: 'Q',
        fromM: 400,
        from: at('01:00'),
        until: at('05:00'),
      }),
      event('crane.failed', {
        crane: 'QC2',
        from: at('15:00'),
        until: at('20:00'),
        blocksAtM: 480,
      }),
    );
    await eventually(() =>
      page.locator('.closure text, .outage text, .tide-window text').allTextContents(),
    ).toEqual(['15 m', 'Closed: fenders', 'Stuck at 480 m']);
    expect(await page.locator('.crane-lane').allTextContents()).toEqual(['QC1', 'QC2']);
    await textOf(page.locator('.version-bar')).toContain('Version 1');
  });

  it('keeps unplaced calls, warnings and held and rejected events in sight', async () => {
    const deep = call('D', 'Deep', at('08:00'), {
      vessel: { name: 'Deep', lengthM: 100, draftM: 16 },
    });
    const { id, url, send } = await smallTerminal(daemon, {
      calls: [call('A', 'Aster', at('06:00')), deep],
    });
    const page = await open(url);
    await send(
      event('vessel.delayed', { call: 'unknown', eta: at('09:00') }),
      event('call.pinned', { call: 'A', quay: 'Q', positionM: 400 }),
    );
    const nats = await connect({ servers: daemon.servers.natsUrl });
    await nats
      .jetstream()
      .publish(
        `fairlead.in.${id}`,
        JSON.stringify(event('vessel.delayed', { call: 'A', eta: 'soon' })),
      );
    await nats.close();

    const attention = page.locator('.attention');
    await textOf(attention).toMatch(
      /1 unplaced · 1 warning · 1 held · 1 rejected.*Deep.*draft.*Warning Aster.*Held.*unknown.*Rejected.*ETA/,
    );
    await button(attention, 'Undo').click();
    await button(attention, 'Mark the rejected reports as seen').click();
    await textOf(attention.locator('summary')).toBe('1 unplaced · 1 warning');

    const delay = event('vessel.delayed', { call: 'A', eta: at('06:00') });
    await send(delay);
    await send({ ...delay, data: { call: 'A', eta: at('09:00') } });
    await textOf(attention).toMatch(/1 reused id.*Reused id/);
    await button(attention, 'Mark as seen').click();
    await textOf(attention.locator('summary')).toBe('1 unplaced · 1 warning');
  });

  it('treats a name that is markup as text, wherever it appears', async () => {
    const name = '<img src=x onerror=alert(1)></text><b>&amp;';
    const calls = [
      call('__proto__', name, at('02:00'), { work: { moves: 900, maxCranes: 2 } }),
      call('a/b?c#d', 'Slash', at('22:00')),
    ];
    const page = await open((await smallTerminal(daemon, { calls })).url);
    await vessel(page, name).hover();
    await textOf(page.locator('.tooltip')).toContain(name);
    expect(await vessel(page, name).locator('text').first().textContent()).toBe(name);
    await textOf(page.getByRole('article')).toContain(name);
    for (const each of [name, 'Slash']) {
      await vessel(page, each).click();
      await textOf(page.getByRole('region', { name: each })).toMatch(
        /Added version 1.*Call announced/,
      );
    }
    expect(await page.locator('img[src=x], b').count()).toBe(0);
  });

  it('steps through history, and compares any two versions', async () => {
    const { url, send } = await smallTerminal(daemon);
    await send(event('vessel.delayed', { call: 'B', eta: at('12:00') }));
    await send(event('call.cancelled', { call: 'A' }));
    const page = await open(url);
    await button(page, 'Previous version').click();
    await descriptionOf(page, 'Aster').toContain('06:00');
    await page.keyboard.press('[');
    await descriptionOf(page, 'Briar').toContain('Mon 4 Jan 10:00 to');

    await page.getByRole('tab', { name: 'History' }).click();
    await page.getByLabel('From version').fill('1');
    await page.getByLabel('To version').fill('3');
    await button(page, 'Compare').click();
    await textOf(page.getByRole('article', { name: 'Comparison' })).toMatch(
      /Version 1 to 3 2 changes/,
    );
    await page.reload();
    await textOf(page.getByRole('article', { name: 'Comparison' })).toMatch(/Aster Removed/);
    expect(await page.locator('.plot .outline').count()).toBe(2);
    await button(page, 'Back to live').click();
    await textOf(page.locator('.version-bar')).toContain('Version 3 Live');
  });

  it('zooms about the pointer, and pans with a drag', async () => {
    const page = await open((await smallTerminal(daemon)).url);
    const box = () => vessel(page, 'Briar').locator('.hull').boundingBox();
    const first = await box();
    await page.mouse.move(first.x, first.y + first.height + 40);
    await page.mouse.wheel(0, -150);
    await eventually(async () => (await box()).width).toBeGreaterThan(first.width * 1.2);
    expect((await box()).x).toBeCloseTo(first.x, -0.7);
    await page.mouse.down();
    await page.mouse.move(first.x - 100, first.y + first.height + 40, { steps: 4 });
    await page.mouse.up();
    await eventually(async () => (await box()).x).toBeCloseTo(first.x - 100, -0.7);
    await button(page, 'Now').click();
    await eventually(box).toEqual(first);
  });

  it('paints a frame in motion like the chart at rest', async () => {
    const page = await open((await smallTerminal(daemon)).url);
    const painted = await vessel(page, 'Briar')
      .locator('.hull')
      .evaluate(async (hull) => {
        hull.dispatchEvent(new WheelEvent('wheel', { bubbles: true, clientX: 400, deltaX: 1 }));
        await new Promise((resolve) => setTimeout(resolve));
        const { x, y, width, height } = hull.getBBox();
        const canvas = document.querySelector('.plot canvas').getContext('2d');
        const pixel = canvas.getImageData(x + width / 2, y + height / 2, 1, 1).data.slice(0, 3);
        return {
          colour: `#${[...pixel].map((part) => part.toString(16)).join('')}`,
          fill: hull.getAttribute('fill'),
        };
      });
    expect(painted.colour).toBe(painted.fill);
    await eventually(() => page.locator('.plot canvas').count()).toBe(0);
  });

  it('prints the chart and the calls, without the controls', async () => {
    const page = await open((await smallTerminal(daemon)).url);
    await vessel(page, 'Aster').waitFor();
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    await page.emulateMedia({ media: 'print' });
    await textOf(page.getByRole('row', { name: 'Briar' })).toContain(
      'Mon 4 Jan 10:00 Mon 4 Jan 14:00 QC1 QC2',
    );
    expect(await page.locator('.paper-chart .vessel').count()).toBe(2);
    expect(await page.getByRole('button').count()).toBe(0);
  });

  it('marks gangs, stops, turnover, bollards and a missed window', async () => {
    const settings = {
      quays: [{ ...QUAY, bollards: [0, 150, 300].map((atM, index) => ({ id: `b${index}`, atM })) }],
      turnoverMinutes: 30,
      windows: {},
      limits: [{ id: 'day', on: 'cranes', count: 2, daily: { from: '06:00', until: '22:00' } }],
    };
    const calls = [call('A', 'Aster', at('06:00'), { proForma: at('01:00'), due: at('07:00') })];
    const { url, send } = await smallTerminal(daemon, { settings, calls });
    const stop = (id, on, from, until) =>
      event('limit.set', { id, on, count: 0, from: at(from), until: at(until) });
    await send(
      stop('wind', 'cranes', '14:00', '19:00'),
      stop('fog', 'movements', '01:00', '05:00'),
    );
    const page = await open(url);
    // Its due time has moved five hours with its window, so it is not late.
    await descriptionOf(page, 'Aster').toMatch(
      /\(bollards b0–b2\).*10:00, 2 cranes, missed its window/,
    );
    await eventually(() => page.locator('.axis .limit text').allTextContents()).toEqual([
      '2',
      '2',
      'No crane works: wind',
      '2',
      'No berthing or sailing: fog',
    ]);
    await textOf(page.getByLabel('Legend')).toContain(
      'Cranes stopped Port closed Turnover Missed window',
    );
  });

  it('zooms with a pinch, and keeps the chart in view on a tablet that is upright', async () => {
    const viewport = { width: 820, height: 1100 };
    const page = await open((await smallTerminal(daemon)).url, { viewport, hasTouch: true });
    const box = () => vessel(page, 'Aster').locator('.hull').boundingBox();
    const first = await box();
    const screen = await page.context().newCDPSession(page);
    const touch = (type, ...offsets) =>
      screen.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: offsets.map((dx, id) => ({ id, x: first.x + 60 + dx, y: first.y + 30 })),
      });
    await touch('touchStart', -40, 40);
    await touch('touchMove', -80, 80);
    await touch('touchEnd');
    await eventually(async () => (await box()).width / first.width).toBeCloseTo(2, 1);
    expect(await page.getByRole('region', { name: 'What if' }).count()).toBe(0);

    await vessel(page, 'Aster').tap();
    const panel = await page.getByRole('region', { name: 'Aster' }).boundingBox();
    const hull = await box();
    expect(hull.y).toBeGreaterThan(0);
    expect(hull.y + hull.height).toBeLessThan(panel.y);
    expect(panel.y + panel.height).toBeLessThanOrEqual(viewport.height + 1);
  });
});
