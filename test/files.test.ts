import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { LIMITS } from '#contracts';
import { verifyPlan } from '#planning';
import { useDaemon } from './testing/daemon.js';
import { runFairlead } from './testing/processes.js';
import { makeTempFolder, removeFolder } from './testing/servers.js';

const daemon = useDaemon();
const HEADER = '모선항차,선명,접안예정일시,출항예정일시,양하,적하,Shift';
const ALPHA = 'A1,ALPHA ONE,2027-01-04 09:00,2027-01-04 23:00,300,200,10';
const BETA = 'B1,=BETA(),2027-01-06 09:00,2027-01-06 23:00,400,100,0';
const GAMMA = 'G1,GAMMA,2027-01-08 09:00,2027-01-08 23:00,100,100,0';
const VESSELS = '선명,LOA\nALPHAONE,300\nBETA,200\nGAMMA,150';

const terminalOf = (id, fields = {}) => ({
  id,
  timeZone: 'Asia/Seoul',
  clock: 'events',
  quays: [{ id: 'Q', lengthM: 600, cranes: [{ id: 'QC1' }, { id: 'QC2' }, { id: 'QC3' }] }],
  replan: { timeLimitSeconds: 5, quietMs: 0 },
  ...fields,
});

async function upload(terminal, parts, query = '', route = 'imports') {
  const form = new FormData();
  for (const [name, content] of Object.entries(parts)) form.set(name, new Blob([content]));
  const response = await fetch(`${daemon.url}/api/v1/terminals/${terminal}/${route}?${query}`, {
    method: 'POST',
    body: form,
  });
  return { status: response.status, ...(await response.json()) };
}

const lineUp = (...rows) => ({ file: [HEADER, ...rows].join('\n'), vessels: VESSELS });
const begin = (id, rows, fields = {}) =>
  upload(
    id,
    { ...lineUp(...rows), terminal: JSON.stringify(terminalOf(id, fields)) },
    'asOf=2027-01-04',
  );
const typesOf = ({ events }) => events.map(({ type }) => type);
const download = (path) => fetch(`${daemon.url}/api/v1/terminals${path}`);

test('daily files arrive as revisions, and the plan is assumed to be carried out', async () => {
  expect(typesOf(await begin('daily', [ALPHA, BETA, GAMMA], { progress: 'assumed' }))).toEqual([
    'terminal.configured',
    ...Array(3).fill('call.announced'),
  ]);
  await daemon.caughtUp('daily', 4);
  expect(await begin('daily', [ALPHA, BETA, GAMMA], { progress: 'assumed' })).toMatchObject({
    imported: true,
    events: [],
    lastEvent: 4,
  });

  const preview = await upload(
    'daily',
    lineUp(BETA),
    'asOf=2027-01-05T12:00&cancelMissing=true&dryRun=true',
  );
  expect(preview.changes.cancelled).toEqual(['G1']);
  const next = await upload(
    'daily',
    lineUp(BETA.replace('09:00', '12:00')),
    'asOf=2027-01-05T12:00',
  );
  expect(typesOf(next)).toEqual(['vessel.delayed']);
  await daemon.caughtUp('daily', 5);
  const cancelling = await upload(
    'daily',
    lineUp(BETA.replace('09:00', '12:00')),
    'cancelMissing=true',
  );
  expect(cancelling.changes).toMatchObject({ cancelled: ['G1'], unchanged: ['B1'] });

  const { version } = await daemon.caughtUp('daily', 6);
  const plan = await daemon.get('/daily/plan');
  expect(plan.assignments).toMatchObject([{ call: 'B1', start: '2027-01-06T03:00:00Z' }]);
  expect(verifyPlan(await daemon.get(`/daily/plans/${version}/scenario`), plan).faults).toEqual([]);
});

test('a preview, and a file with a bad row, store nothing', async () => {
  await begin('careful', [ALPHA]);
  const parts = lineUp(ALPHA, BETA, GAMMA.replace('100', 'lots'));
  expect(await upload('careful', parts, 'dryRun=true')).toMatchObject({
    status: 200,
    importable: false,
    changes: { added: ['B1'] },
  });
  expect(await upload('careful', parts)).toMatchObject({
    status: 422,
    errors: [{ path: 'row 4, column "양하"' }],
  });
  expect((await daemon.get('/careful')).lastEvent).toBe(2);
  expect(await upload('careful', parts, 'skipBadRows=true')).toMatchObject({
    imported: true,
    lastEvent: 3,
  });
});

test('the same file from two people at once is sent once', async () => {
  await begin('race', [ALPHA]);
  const results = await Promise.all(
    [1, 2].map(() => upload('race', lineUp(ALPHA, BETA.replace('B1', 'B\0')))),
  );
  expect(results.flatMap(typesOf)).toEqual(['call.announced']);
});

test('an exported plan imports again and changes nothing, though a vessel is half done', async () => {
  await begin('again', [ALPHA, BETA]);
  await daemon.caughtUp('again', 3);
  await daemon.send('again', {
    id: 'b',
    type: 'vessel.berthed',
    time: '2027-01-04T03:00:00Z',
    data: { call: 'A1', at: '2027-01-04T00:00:00Z' },
  });
  await daemon.caughtUp('again', 4);
  for (const name of ['plan.csv', 'plan.xlsx']) {
    const response = await download(`/again/exports/${name}`);
    expect(response.headers.get('content-disposition')).toMatch(
      /^attachment; filename="?again-plan-v\d/,
    );
    expect(await upload('again', { file: await response.arrayBuffer() })).toMatchObject({
      events: [],
      changes: { unchanged: ['A1', 'B1'] },
    });
  }
  expect(await (await download('/again/exports/history.csv?version=1')).text()).toMatch(
    /^Version,.*\r\n1,[^,]*,A1,added,.*\r\n1,[^,]*,B1,added,.*\r\n$/,
  );
  expect(await (await download('/again/exports/chart.svg')).text()).toMatch(/<svg.*ALPHA ONE/s);
  expect((await download('/again/exports/plan.pdf')).status).toBe(404);
});

test('a file revises only its own fields, and can be undone and imported again', async () => {
  await begin('undone', [ALPHA]);
  const work = { moves: 500, minCranes: 2, maxCranes: 3 };
  const data = { id: 'E1', vessel: { lengthM: 100 }, eta: '2027-01-07T00:00:00Z', work };
  await daemon.send('undone', { id: 'e', type: 'call.announced', data });
  const file = 'Call,ETA,Moves,Service\nE1,2027-01-07 09:00,900,AX1\nN1,2027-01-09 09:00,50,';
  const first = await upload('undone', { file });
  expect(first.revisions[0].fields).toContainEqual({
    field: 'work.moves',
    before: 500,
    after: 900,
  });
  const workOf = async () => (await daemon.get('/undone/calls/E1')).call.work;
  expect(await workOf()).toEqual({ ...work, moves: 900 });

  const { events } = await daemon.get(`/undone/events/${first.lastEvent}/undo?wholeBatch=true`);
  await daemon.send('undone', events);
  expect(await workOf()).toEqual(work);
  expect((await upload('undone', { file })).changes).toMatchObject({
    revised: ['E1'],
    added: ['N1'],
  });
});

test('a tide table is previewed before its terminal exists, and then holds a deep vessel back', async () => {
  const file = 'Time,Height (m)\n2027-01-04 09:00,0\n2027-01-04 15:00,4\n2027-01-04 21:00,0';
  const uploadTide = (options, query = '') =>
    upload(
      'tidal',
      { file, options: JSON.stringify({ depthM: 12, underKeelM: 1, ...options }) },
      query,
      'tide-table',
    );
  const timeZone = 'Asia/Seoul';
  expect(await uploadTide({ timeZone }, 'dryRun=true')).toMatchObject({
    imported: false,
    tide: { anyTimeDraftM: 11 },
  });

  const terminal = JSON.stringify(terminalOf('tidal'));
  await upload('tidal', {
    terminal,
    file: 'Call,LOA,Draft,ETA,Hours\nD1,200,13,2027-01-04 09:00,2',
  });
  expect(await uploadTide({})).toMatchObject({
    status: 422,
    preview: { problems: [{ option: 'timeZone' }] },
  });
  expect(await uploadTide({ timeZone })).toMatchObject({ imported: true });
  await daemon.caughtUp('tidal', 3);
  expect((await daemon.get('/tidal/plan')).assignments).toMatchObject([
    { start: '2027-01-04T03:00:00Z' },
  ]);
});

test('the crane sheet is cut by shift, and the report lists what has sailed', async () => {
  await begin('sheets', [ALPHA]);
  await daemon.caughtUp('sheets', 2);
  const text = async (name) => (await download(`/sheets/exports/${name}`)).text();
  expect(await text('cranes.csv?shifts=06:00,10:00')).toMatch(
    /T06:00:00\+09:00,[^,]*,QC1,2027-01-04T09:00:00\+09:00,2027-01-04T10:00:00\+09:00,1,ALPHA ONE/,
  );
  expect((await download('/sheets/exports/cranes.xlsx?shifts=late')).status).toBe(400);

  const report = (type, at) => ({ id: type, type, time: at, data: { call: 'A1', at } });
  await daemon.send('sheets', [
    report('vessel.berthed', '2027-01-04T03:00:00Z'),
    report('vessel.departed', '2027-01-04T13:00:00Z'),
  ]);
  expect(await text('report.csv?until=2027-01-05T00:00:00Z')).toMatch(
    /Total,,,,1,510,0,3,51,.*Call,,A1,ALPHA ONE,1,510,0,3,51,/s,
  );
});

test('what cannot be taken is refused with the reason', async () => {
  await begin('strict', [ALPHA]);
  const cases = [
    [upload.bind(null, 'nowhere', lineUp(ALPHA)), 404, /fairlead init/],
    [upload.bind(null, 'strict', { file: Buffer.alloc(LIMITS.uploadBytes + 1) }), 413, /10 MB/],
    [upload.bind(null, 'strict', { file: Buffer.alloc(3 * LIMITS.uploadBytes) }), 413, /10 MB/],
    [upload.bind(null, 'strict', { file: 'PK\x03\x04 and no more' }), 400, /damaged/],
    [
      upload.bind(null, 'strict', { ...lineUp(ALPHA), mapping: 'timezone: UTC' }),
      400,
      /mapping.*timeZone/,
    ],
    [upload.bind(null, 'strict', lineUp(BETA), 'asOf=2029-01-01'), 400, /asOf.*90 days/],
    [upload.bind(null, 'strict', lineUp(BETA), 'dryrun=true'), 400, /dryRun/],
    [() => daemon.request('/strict/imports', {}).then(({ body }) => body), 415, /multipart/],
  ];
  for (const [send, status, detail] of cases)
    expect(await send()).toMatchObject({ status, detail: expect.stringMatching(detail) });
  expect((await daemon.get('/strict')).lastEvent).toBe(2);
});

describe('the command line', () => {
  let cwd;
  beforeAll(async () => void (cwd = await makeTempFolder()));
  afterAll(() => removeFolder(cwd));
  const run = (line) => runFairlead(line.split(' '), { cwd });

  test('goes from nothing to an exported plan', async () => {
    writeFileSync(
      join(cwd, 'lineup.csv'),
      'Alus;Tulo;ETD;LOA\nAlpha;14/01/2027 06:00;14/01/2027 20:00;299,9\nOiler;-;-;-',
    );
    writeFileSync(
      join(cwd, 'mapping.yaml'),
      'columns: { vessel: Alus }\nwhere: { Alus: { not: Oiler } }',
    );
    expect(
      (
        await run(
          'init --id cli --time-zone Europe/Helsinki --quay-length 800,400 --cranes 4,0 --clock events',
        )
      ).code,
    ).toBe(0);
    expect((await run('init')).code).toBe(2);

    const reading = 'lineup.csv --terminal terminal.yaml --mapping mapping.yaml --map eta=Tulo';
    const call = {
      id: 'ALPHA-20270114',
      vessel: { name: 'Alpha', lengthM: 299.9 },
      eta: '2027-01-14T04:00:00Z',
      due: '2027-01-14T18:00:00Z',
      work: { hours: 14 },
    };
    expect(JSON.parse((await run(`import ${reading} --dry-run --json`)).stdout)).toEqual({
      calls: [call],
      problems: [],
    });
    expect((await run(`import ${reading} --url ${daemon.url}`)).stdout).toMatch(
      /vessel +<- "Alus".*configured cli.*1 added/s,
    );

    await daemon.caughtUp('cli', 2);
    expect((await run(`export plan -o plan.csv --terminal cli --url ${daemon.url}`)).code).toBe(0);
    expect(readFileSync(join(cwd, 'plan.csv'), 'utf8')).toMatch(
      /ALPHA-20270114,Alpha,Q\d,,\d+,2027-01-14T06:00:00\+02:00/,
    );
  });

  test('shows old and new, says how to undo, and sends a tide table', async () => {
    await begin('shell', [ALPHA]);
    const at = `--terminal shell --url ${daemon.url}`;
    writeFileSync(join(cwd, 'more.csv'), 'Call,ETA,Moves\nA1,2027-01-04 09:00,900');
    const { stdout } = await run(`import more.csv ${at}`);
    expect(stdout).toMatch(/A1 +work.moves +510 +900/);
    expect((await run(`${/fairlead (undo.*)/.exec(stdout)[1]} ${at}`)).code).toBe(0);
    expect((await daemon.get('/shell/calls/A1')).call.work.moves).toBe(510);

    writeFileSync(
      join(cwd, 'tide.csv'),
      'Time (UTC),Height (m)\n2027-01-04 00:00,0\n2027-01-04 06:00,2',
    );
    expect((await run(`tide tide.csv --depth 12 --under-keel 1 ${at}`)).stdout).toMatch(
      /draft of 11 m.*are sent/s,
    );
  });

  test('solves with a terminal whose name is empty, and says first what it leaves out', async () => {
    writeFileSync(join(cwd, 'plain.yaml'), 'id: plain\nname:\nquays: [{ id: Q, lengthM: 500 }]');
    const rows = [
      'A,200,2027-01-14 06:00,8',
      'B,200,2027-01-15 06:00,8',
      'TBN,200,2050-01-01 06:00,8',
    ];
    writeFileSync(join(cwd, 'stray.csv'), ['Vessel,LOA,ETA,Hours', ...rows].join('\n'));
    const { code, stdout } = await run('solve stray.csv --terminal plain.yaml --iterations 10');
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/^The plan leaves out 1 call.*row 4/s),
    ]);
    expect(stdout).not.toMatch(/optimal/);
  });

  test('lists the problems of a file that it cannot import, and exits with 2', async () => {
    writeFileSync(join(cwd, 'unclear.csv'), 'Vessel,LOA,ETA,Moves\nAlpha,200,01/02/2027 06:00,500');
    const { code, stdout, stderr } = await run(
      'import unclear.csv --dry-run --json --time-zone UTC',
    );
    expect([code, JSON.parse(stdout)]).toMatchObject([
      2,
      { calls: [], problems: [{ row: 2, column: 'ETA' }] },
    ]);
    expect(stderr).toMatch(/row 2, column "ETA".*--date-order/);
  });
});
