import type { Highs, HighsCallbackMap, OptionValue } from 'highs';
import type { Budget } from '../../run/budget.js';
import type { MipModel } from './mip-model.js';

export interface MipRequest {
  /** A solution to begin from, with a value for every column. */
  start?: Float64Array;
  /** Every solution's cost is a multiple of this, so a smaller gap is closed. */
  costStep?: number;
  options?: Record<string, OptionValue>;
  onSolution?(values: Float64Array): void;
  onBound?(bound: number): void;
}

export interface MipResult {
  /** The values are optimal, or there are none because the model is infeasible. */
  finished: boolean;
  values?: Float64Array;
  /** Infinity for an infeasible model. */
  bound: number;
}

/** WebAssembly memory never shrinks, so an instance that has grown beyond this is dropped after its solve. */
const MAX_KEPT_BYTES = 256 * 2 ** 20;

let loaded: Promise<MipSolver> | undefined;

/** One instance of HiGHS for each thread, loaded when it is first needed. */
export class MipSolver {
  private constructor(private readonly highs: Highs) {}

  static load(): Promise<MipSolver> {
    // The package declares the types of its CommonJS build, whose default export is one level deeper.
    type Loader = () => Promise<Highs>;
    return (loaded ??= import('highs').then(async (module) => new MipSolver(await (module.default as unknown as Loader)())));
  }

  /** Stops when the budget is spent, with what it has by then. */
  solve(model: MipModel, budget: Budget, request: MipRequest = {}): MipResult {
    const { highs } = this;
    if (budget.isSpent()) return { finished: false, bound: -Infinity };
    const instance = highs.createModel(model.toHighs());
    try {
      const seconds = budget.remainingSeconds();
      instance.options.set({
        output_flag: false,
        mip_rel_gap: 0,
        mip_abs_gap: Math.max(1e-9, 0.99 * (request.costStep ?? 0)),
        ...(seconds < Infinity && { time_limit: seconds }),
        ...request.options,
      });
      if (request.start) instance.setSolution({ colValue: request.start });
      const status = instance.run(this.callbacks(budget, request)).modelStatus;
      const { optimal, infeasible, unboundedOrInfeasible, timeLimit, interrupted } = highs.constants.modelStatus;
      if (status === infeasible || status === unboundedOrInfeasible) return { finished: true, bound: Infinity };
      const sound = status === optimal || status === timeLimit || status === interrupted;
      const solved = sound && instance.info.get('primal_solution_status') === 2;
      const bound = sound ? Number(instance.info.get('mip_dual_bound')) : -Infinity;
      return {
        finished: status === optimal,
        values: solved ? instance.getSolution().colValue : undefined,
        bound: status === optimal ? instance.getObjectiveValue() : Number.isFinite(bound) ? bound : -Infinity,
      };
    } catch (error) {
      loaded = undefined;
      throw error;
    } finally {
      instance.dispose();
      if (highs.memoryBytes > MAX_KEPT_BYTES) loaded = undefined;
    }
  }

  private callbacks(budget: Budget, { onSolution, onBound }: MipRequest): HighsCallbackMap {
    const { simplexInterrupt, ipmInterrupt, mipInterrupt, mipImprovingSolution } = this.highs.constants.callbackType;
    const stopIfSpent = (event: { interrupt(): void }) => void (budget.isSpent() && event.interrupt());
    return {
      [simplexInterrupt]: stopIfSpent,
      [ipmInterrupt]: stopIfSpent,
      [mipInterrupt]: (event) => {
        if (Number.isFinite(event.data.mip_dual_bound)) onBound?.(event.data.mip_dual_bound!);
        return stopIfSpent(event);
      },
      [mipImprovingSolution]: ({ data }) => void (data.mip_solution && onSolution?.(data.mip_solution)),
    };
  }
}
