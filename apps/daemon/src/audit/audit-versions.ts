import { verifyPlan } from '#planning';
import {
  boundsOfVersions,
  changesOf,
  everyVersion,
  type Manager,
  type TerminalRow,
  versionHash,
} from '#store';
import { Chain, WrongRow } from './wrong-row.js';

/** Checks the chain of versions, and each plan against the scenario that is stored with it. */
export async function auditVersions(manager: Manager, terminal: TerminalRow) {
  const chain = new Chain('plan_versions', 'version');
  for await (const row of everyVersion(manager, terminal.id)) {
    const { version, scenario, plan } = row;
    const changeRows = await changesOf(manager, terminal.id, version);
    const changes = changeRows.map(({ change }) => change);
    chain.link(version, row.hash, (previous) => versionHash(previous, row, changes));
    const misfiled = changeRows.find(({ call, change }) => call !== change.call);
    if (misfiled)
      throw new WrongRow(
        'plan_changes',
        `version ${version}, change ${misfiled.position}`,
        'it is filed under another call',
      );

    const [fault] = verifyPlan(scenario, plan).faults;
    if (fault) throw chain.wrong(version, `its plan breaks a rule of its scenario: ${fault}`);
    const impossible = (await boundsOfVersions(manager, terminal.id, [version])).find(
      ({ bound, optimal }) => bound > plan.cost.total || (optimal && bound < plan.cost.total),
    );
    if (impossible)
      throw new WrongRow(
        'plan_bounds',
        `version ${version}`,
        `the bound ${impossible.bound} does not fit the cost ${plan.cost.total}`,
      );
  }
  return { versions: chain.length, versionHead: chain.end(terminal.version, terminal.versionHash) };
}
