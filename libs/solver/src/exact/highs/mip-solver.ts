import type { Highs, HighsCallbackMap, OptionValue } from 'highs';
import type { Budget } from '../../run/budget.js';
import { TIME_LIMIT_SECONDS, untilSpent } from './highs-clock.js';
import type { MipModel } from './mip-model.js';

export interface MipRequest {
  /** Every solution's cost is a multiple of this, so a smaller gap is closed. */
  costStep?: number;
  options?: Record<string, OptionValue>;
  onSolution?(values: Float64Array): void;
  onBound?(bound: number): void;
  /** Asked between nodes. If so, the solve ends unfinished. */
  isOutdated?(): boolean;
}

export interface MipResult {
  /** The values are optimal, or there are none because the model is infeasible. */
  finished: boolean;
  values?: Float64Array;
  /** Infinity for an infeasible model. */
  bound: number;
}

/**
 * WebAssembly memory never shrinks, so an instance that has grown beyond this is dropped after its
 * solve.
 */
const MAX_KEPT_BYTES = 256 * 2 ** 20;

let loaded: Promise<MipSolver> | undefined;

/** One instance of HiGHS for each thread, loaded when it is first needed. */
export class MipSolver {
  private constructor(private readonly highs: Highs) {}

  static load(): Promise<MipSolver> {
    // The package declares the types of its CommonJS build, whose default export is one level
    // deeper.
    type Loader = () => Promise<Highs>;
    return (loaded ??= import('highs').then(
      async (module) => new MipSolver(await (module.default as unknown as Loader)()),
    ));
  }

  /**
   * Stops when the budget is spent. What it had found by then has been passed to the request's
   * callbacks.
   */
  solve(model: MipModel, budget: Budget, request: MipRequest = {}): MipResult {
    const { highs } = this;
    if (budget.isSpent()) return { finished: false, bound: -Infinity };
    const instance = highs.createModel(model.toHighs());
    try {
      instance.options.set({
        output_flag: false,
        mip_rel_gap: 0,
        mip_abs_gap: Math.max(1e-9, 0.99 * (request.costStep ?? 0)),
        time_limit: TIME_LIMIT_SECONDS,
        ...request.options,
      });
      const status = untilSpent(budget, () => instance.run(this.callbacks(request))).modelStatus;
      const { optimal, infeasible, unboundedOrInfeasible, interrupted } =
        highs.constants.modelStatus;
      if (budget.isSpent()) return { finished: false, bound: -Infinity };
      if (status === infeasible || status === unboundedOrInfeasible)
        return { finished: true, bound: Infinity };
      const sound = status === optimal || status === interrupted;
      const solved = sound && instance.info.get('primal_solution_status') === 2;
      const bound = sound ? Number(instance.info.get('mip_dual_bound')) : -Infinity;
      return {
        finished: status === optimal,
        values: solved ? instance.getSolution().colValue : undefined,
        bound:
          status === optimal
            ? instance.getObjectiveValue()
            : Number.isFinite(bound)
              ? bound
              : -Infinity,
      };
    } catch (error) {
      loaded = undefined;
      throw error;
    } finally {
      instance.dispose();
      if (highs.memoryBytes > MAX_KEPT_BYTES) loaded = undefined;
    }
  }

  private callbacks({ onSolution, onBound, isOutdated }: MipRequest): HighsCallbackMap {
    const { mipInterrupt, mipImprovingSolution } = this.highs.constants.callbackType;
    return {
      [mipInterrupt]: (event) => {
        if (Number.isFinite(event.data.mip_dual_bound)) onBound?.(event.data.mip_dual_bound!);
        return void (isOutdated?.() && event.interrupt());
      },
      [mipImprovingSolution]: ({ data }) =>
        void (data.mip_solution && onSolution?.(data.mip_solution)),
    };
  }
}
