import { join } from 'node:path';
import { addToken, revokeToken } from '#daemon';
import { expect, it, onTestFinished } from 'vitest';
import { ScriptedPool } from '../../../test/daemon/testing/scripted-pool.js';
import { startTestDaemon } from '../../../test/testing/daemon.js';
import { httpClient } from '../../../test/testing/http-client.js';
import { makeTempFolder, removeFolder, useServers } from '../../../test/testing/servers.js';
import { button, describeInBrowser, descriptionOf, textOf, vessel } from './testing/browser.js';
import { at, call, event, QUAY, smallTerminal } from './testing/small-terminal.js';

async function signIn(page, token) {
  await page.getByLabel('Access token').fill(token);
  await button(page, 'Sign in').click();
}

async function previewCancellation(page) {
  await vessel(page, 'Aster').click();
  await button(page, 'Cancellation').click();
  await button(page, 'Preview').click();
  await textOf(page.getByRole('region', { name: 'What if' })).toContain('Aster Removed');
}

describeInBrowser('the link to the daemon', (open) => {
  const servers = useServers();

  it('says when the daemon is lost, and catches up with all that it missed', async () => {
    let daemon = await startTestDaemon(servers);
    onTestFinished(() => daemon.close());
    const httpPort = Number(new URL(daemon.url).port);
    const { id, url } = await smallTerminal(daemon);
    const page = await open(url);
    await vessel(page, 'Aster').waitFor();

    await daemon.close();
    await textOf(page.getByRole('alert')).toContain('Lost the daemon');
    await textOf(page.locator('.version-bar')).toContain('Not live');
    expect(await vessel(page, 'Aster').isVisible()).toBe(true);

    daemon = await startTestDaemon(servers);
    for (const missed of [
      event('vessel.delayed', { call: 'B', eta: at('12:00') }),
      event('call.cancelled', { call: 'A' }),
    ]) {
      await daemon.caughtUp(id, (await daemon.send(id, missed)).lastEvent);
    }
    await daemon.close();
    daemon = await startTestDaemon(servers, { httpPort });

    await textOf(page.locator('.version-bar')).toMatch(/Version 3 Live.*since version 1/);
    await textOf(page.getByRole('tabpanel')).toMatch(
      /Version 3.*Aster Removed.*Version 2.*Briar Retimed.*Version 1/,
    );
    expect(await page.locator('.plot .outline').count()).toBe(2);
    expect(await page.getByRole('alert').count()).toBe(0);
  });

  it('offers what the background run finds, and changes nothing until it is applied', async () => {
    const pool = new ScriptedPool();
    const daemon = await startTestDaemon(servers, { backgroundSeconds: 60 }, { pool });
    onTestFinished(() => daemon.close());
    pool.next('hasty', ({ solve }) => solve({ method: 'fcfs' }));
    const work = (moves) => ({ work: { moves, minCranes: 2, maxCranes: 2 } });
    const calls = [
      call('A', 'Aster', at('06:00'), work(900)),
      call('B', 'Briar', at('07:00'), work(50)),
    ];
    const page = await open((await smallTerminal(daemon, { id: 'hasty', calls })).url);
    await textOf(page.getByLabel('Suggestion')).toMatch(/costs [\d.]+ less, and changes 2 calls/);
    await descriptionOf(page, 'Aster').toContain('06:00 to');
    await button(page, 'See it').click();
    await button(page, 'Apply').click();
    await textOf(page.locator('.version-bar')).toContain('Version 2 Live');
    await descriptionOf(page, 'Aster').toContain('08:00 to');
    expect(await page.getByLabel('Suggestion').count()).toBe(0);
  });

  it('says when a terminal cannot be planned, and when work has stalled', async () => {
    const daemon = await startTestDaemon(servers, { stallSeconds: 1 });
    onTestFinished(() => daemon.close());
    const { id, url } = await smallTerminal(daemon);
    const page = await open(url);
    const terminal = await daemon.get(`/${id}/settings`);
    const huge = { ...terminal, slotMinutes: 1, quays: [{ ...QUAY, lengthM: 10_000, gridM: 1 }] };
    const long = (index) => call(`L${index}`, 'Long', at('06:00'), { work: { hours: 8000 } });
    const calls = [1, 2, 3].map((index) => event('call.announced', long(index)));
    await daemon.send(id, [event('terminal.configured', huge), ...calls]);
    await textOf(page.getByRole('alert')).toMatch(/cannot be planned.*too large.*last plan/);
    await textOf(page.locator('.version-bar')).toContain('Version 1 Not live');

    await servers.nats.stop();
    onTestFinished(() => servers.nats.start());
    await daemon.send(id, [
      event('terminal.configured', terminal),
      ...calls.map(({ data }) => event('call.cancelled', { call: data.id })),
      event('call.cancelled', { call: 'A' }),
    ]);
    await textOf(page.getByRole('alert')).toMatch(/not reaching subscribers. Since .*NATS/);
  });

  it('asks for a token, lets a reader look and a planner act, and notices a revoked token', async () => {
    const folder = await makeTempFolder();
    const tokensFile = join(folder, 'tokens.json');
    const planner = addToken(tokensFile, { name: 'day-shift', role: 'planner' });
    const reader = addToken(tokensFile, { name: 'agent', role: 'reader' });
    const daemon = await startTestDaemon(servers, { tokensFile });
    onTestFinished(() => daemon.close().then(() => removeFolder(folder)));
    const { url, send, fromConsole } = await smallTerminal({
      url: daemon.url,
      ...httpClient(daemon.url, { authorization: `Bearer ${planner}` }),
    });

    const page = await open(url);
    await signIn(page, 'not-a-token');
    await textOf(page.getByRole('alert')).toMatch(/token/);
    await signIn(page, reader);
    await textOf(page.getByRole('banner')).toContain('agent · read only');
    await send(event('vessel.delayed', { call: 'B', eta: at('12:00') }));
    await descriptionOf(page, 'Briar').toContain('12:00 to');
    await previewCancellation(page);
    expect(
      await page
        .getByRole('button', { name: /Apply|Import|Send|Approve|Undo/, includeHidden: true })
        .count(),
    ).toBe(0);

    await button(page, 'Sign out').click();
    await signIn(page, planner);
    await vessel(page, 'Aster').waitFor();
    await page.reload();
    await previewCancellation(page);
    await button(page, 'Apply').click();
    await textOf(page.locator('.toast')).toContain('Applied');
    expect(await fromConsole()).toMatchObject([
      { type: 'call.cancelled', sentBy: 'day-shift' },
      { type: 'plan.adopted' },
    ]);
    expect(page.url()).not.toContain(planner);

    revokeToken(tokensFile, 'day-shift');
    await page.getByLabel('Access token').waitFor();
    expect(await page.locator('.vessel').count()).toBe(0);
  });
});
