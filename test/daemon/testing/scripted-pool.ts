import { once } from 'node:events';
import { SolverPool } from '#solver';
import { until } from '../../testing/until.js';

/** A real pool, with a say over what its solves do. */
export class ScriptedPool extends SolverPool {
  asked = [];
  scripts = [];

  constructor({ spares = 0 } = {}) {
    super({ threads: 1 + spares });
  }

  /** `script({ scenario, options, solve })` takes the place of the next solve for this terminal. */
  next(terminal, script) {
    this.scripts.push({ terminal, script });
  }

  /**
   * The next solve finds its plan, and then keeps it until `release()`, or with `untilCut` until
   * the daemon cuts it short.
   */
  hold(terminal, { untilCut = false } = {}) {
    const state = { signal: undefined };
    let release;
    const released = new Promise((resolve) => (release = resolve));
    this.next(terminal, async ({ options: { signal }, solve }) => {
      const plan = await solve({ timeLimitSeconds: 0.05 });
      state.signal = signal;
      await (untilCut ? signal.aborted || once(signal, 'abort') : released);
      return plan;
    });
    return { release, begun: () => until(() => state.signal, `a solve of ${terminal}`) };
  }

  solve(scenario, options = {}) {
    this.asked.push({ scenario, options });
    const solve = (changes = {}) => super.solve(scenario, { ...options, ...changes });
    const index = this.scripts.findIndex(({ terminal }) => terminal === scenario.terminal.id);
    return index < 0
      ? solve()
      : this.scripts.splice(index, 1)[0].script({ scenario, options, solve });
  }
}
