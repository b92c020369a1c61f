import { Injectable } from '@nestjs/common';
import { HOUR_MS, InputError, type PerformanceReport, type SailedStay } from '#contracts';
import { performanceOf, sailedStays } from '#planning';
import { departedSubjects, listCallChanges, standingEventsOf, Store, versionInForce } from '#store';
import type { PeriodQuery } from '../http/index.js';
import { PlansService } from './plans.service.js';

/** A year of a large terminal. It bounds the time that one request takes. */
const MOST_CALLS = 5000;
/** A stay that began in a period is looked for among the departures of this long after it. */
const LONGEST_STAY_MS = 14 * 24 * HOUR_MS;

/** What really happened at the quay, read from the log. */
@Injectable()
export class PerformanceService {
  constructor(
    private readonly store: Store,
    private readonly plans: PlansService,
  ) {}

  /** The stays that are over, and that touch the period. */
  async stays(terminalId: string, given: PeriodQuery): Promise<SailedStay[]> {
    const terminal = await this.plans.settings(terminalId);
    const { from, until } = await this.plans.period(terminalId, given);
    const sailings = { from, until: until + LONGEST_STAY_MS };
    const stays = sailedStays(terminal, await this.eventsOfSailed(terminalId, sailings), sailings);
    return stays.filter(({ start }) => Date.parse(start) < until);
  }

  /** Planned against actual, for the calls that sailed in the period. */
  async report(terminalId: string, given: PeriodQuery): Promise<PerformanceReport> {
    const terminal = await this.plans.settings(terminalId);
    const period = await this.plans.period(terminalId, given);
    const events = await this.eventsOfSailed(terminalId, period);
    return performanceOf(terminal, events, period, (call, time) =>
      this.plannedAt(terminalId, call, time),
    );
  }

  private async eventsOfSailed(terminalId: string, period: { from: number; until: number }) {
    const subjects = await departedSubjects(this.store.manager, terminalId, period);
    if (subjects.length > MOST_CALLS)
      throw new InputError(
        `${subjects.length} calls sailed in that period, and the limit is ${MOST_CALLS}; ask for a shorter one`,
      );
    return standingEventsOf(this.store.manager, terminalId, subjects);
  }

  /** A call's last change holds its assignment, and is far smaller than the version. */
  private async plannedAt(terminalId: string, call: string, time: number) {
    const { manager } = this.store;
    const version = await versionInForce(manager, terminalId, new Date(time));
    if (!version) return undefined;
    const upToThen = { after: version + 1, limit: 1, order: 'desc' } as const;
    const [last] = await listCallChanges(manager, terminalId, call, upToThen);
    return last?.change.after ?? undefined;
  }
}
