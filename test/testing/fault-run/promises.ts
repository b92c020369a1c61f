import { isDeepStrictEqual } from 'node:util';
import { parseScenario } from '#contracts';
import { verifyPlan } from '#planning';
import { startTestDaemon } from '../daemon.js';
import { readStream } from '../read-stream.js';
import { startServers } from '../servers.js';

// Each check gives a sentence for each breach that it finds.

const countsFromOne = (numbers) => numbers.every((number, index) => number === index + 1);

export async function checkEvents({ api }, terminal, acknowledged) {
  const log = await api.list(`/${terminal}/events`);
  const stored = new Set(log.map(({ id }) => id));
  return [
    ...[...acknowledged.keys()]
      .filter((id) => !stored.has(id))
      .map((id) => `event ${id} was acknowledged and is lost`),
    ...log
      .filter(({ outcome }) => outcome === 'rejected')
      .map(({ id, reason }) => `event ${id} was rejected: ${reason}`),
    ...(stored.size === log.length ? [] : ['an event is stored twice']),
    ...(countsFromOne(log.map(({ sequence }) => sequence))
      ? []
      : ['the sequence numbers have a gap']),
  ];
}

/**
 * For a terminal that gets events only over NATS, each sent once the last was acknowledged. The
 * events of a fault at a commit are left out, since they are sent beside the feed's.
 */
export async function checkOrder({ api }, terminal, acknowledged) {
  const isOfFeed = (id) => !id.startsWith('at-commit');
  const stored = (await api.list(`/${terminal}/events`)).map(({ id }) => id).filter(isOfFeed);
  const sent = [...acknowledged.keys()].filter(isOfFeed);
  const first = stored.findIndex((id, index) => id !== sent[index]);
  return first < 0 ? [] : [`event ${stored[first]} is stored where ${sent[first]} should be`];
}

export async function checkVersions({ api, nats }, terminal) {
  const breaches = [];
  const versions = (await api.list(`/${terminal}/plans`)).map(({ version }) => version);
  if (!countsFromOne(versions)) breaches.push('the versions have a gap');

  const published = (
    await readStream(nats, 'FAIRLEAD_OUT', `fairlead.out.${terminal}.plan.changed`)
  ).map(({ data }) => data);
  const firstSeen = [...new Set(published.map(({ version }) => version))];
  if (!isDeepStrictEqual(firstSeen, versions))
    breaches.push(`of ${versions.length} versions, subscribers got these: ${firstSeen}`);

  for (const { version, changes } of published) {
    const [plan, scenario] = await Promise.all(
      ['', '/scenario'].map((part) => api.get(`/${terminal}/plans/${version}${part}`)),
    );
    breaches.push(
      ...verifyPlan(parseScenario(scenario), plan).faults.map(
        (fault) => `version ${version} is not valid: ${fault}`,
      ),
    );
    if (!isDeepStrictEqual(changes, plan.changes))
      breaches.push(`version ${version} was published with other changes than were stored`);
  }
  return breaches;
}

/** Against a second daemon that meets no fault, and gets each event once and in order. */
export async function checkFacts({ servers }, terminal, acknowledged) {
  const calmServers = await startServers();
  const calm = await startTestDaemon(calmServers);
  try {
    const events = [...acknowledged.values()].sort(
      (a, b) => Date.parse(a.time) - Date.parse(b.time),
    );
    const configured = events.findIndex(({ type }) => type === 'terminal.configured');
    await calm.send(terminal, events.splice(configured, 1));
    while (events.length > 0) await calm.send(terminal, events.splice(0, 200));
    const [found, expected] = await Promise.all(
      [servers, calmServers].map((each) => factsOf(each, terminal)),
    );
    return [...new Set([...found.keys(), ...expected.keys()])]
      .filter((subject) => !isDeepStrictEqual(found.get(subject), expected.get(subject)))
      .map(
        (subject) =>
          `the facts of ${subject} are ${JSON.stringify(found.get(subject))}, not ${JSON.stringify(expected.get(subject))}`,
      );
  } finally {
    await calm.close();
    await calmServers.stop();
  }
}

/** Without the sequence numbers, which record the order of arrival. */
async function factsOf(servers, terminal) {
  const rows = await servers.query(
    `select subject, reports::text from facts where terminal = $1 and reports::text <> '[]'`,
    [terminal],
  );
  return new Map(
    rows.map(({ subject, reports }) => [
      subject,
      JSON.parse(reports, (key, part) => (key === 'sequence' ? undefined : part)),
    ]),
  );
}
