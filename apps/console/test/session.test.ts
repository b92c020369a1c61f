import { join } from 'node:path';
import { addToken, revokeToken } from '#daemon';
import { expect, it, onTestFinished } from 'vitest';
import { startTestDaemon } from '../../../test/testing/daemon.js';
import { httpClient } from '../../../test/testing/http-client.js';
import { makeTempFolder, removeFolder, useServers } from '../../../test/testing/servers.js';
import { button, describeInBrowser, descriptionOf, textOf, vessel } from './testing/browser.js';
import { at, event, smallTerminal } from './testing/small-terminal.js';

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
      await page.getByRole('button', { name: /Apply|Import|Send/, includeHidden: true }).count(),
    ).toBe(0);

    await button(page, 'Sign out').click();
    await signIn(page, planner);
    await vessel(page, 'Aster').waitFor();
    await page.reload();
    await previewCancellation(page);
    await button(page, 'Apply').click();
    await textOf(page.locator('.toast')).toContain('Applied');
    expect(await fromConsole()).toMatchObject([{ type: 'call.cancelled', sentBy: 'day-shift' }]);
    expect(page.url()).not.toContain(planner);

    revokeToken(tokensFile, 'day-shift');
    await page.getByLabel('Access token').waitFor();
    expect(await page.locator('.vessel').count()).toBe(0);
  });
});
