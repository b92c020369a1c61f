import type { MethodName } from '#contracts';
import { LagrangianBound } from '../bound/lagrangian-bound.js';
import { ALL_RULES, whyUnsupported } from '../problem/rules.js';
import type { Method } from '../run/method.js';
import { mip } from './mip/mip.js';
import { prove } from './prove.js';
import { proveBesideSearch } from './search-slices.js';
import { seda } from './seda/seda.js';
import { sequenceBenders, whyNotSequenced } from './sequence/sequence-benders.js';

export { prove };

const benders: Method = {
  merges: true,
  supports: ALL_RULES,
  unsupported(problem, { variant }) {
    if (variant === undefined) return undefined;
    return variant === 'sequence'
      ? (whyUnsupported(problem, []) ?? whyNotSequenced(problem))
      : `it has no variant ${JSON.stringify(variant)}, only "sequence"`;
  },
  search: (run) =>
    proveBesideSearch(
      run,
      (between) =>
        run.settings.variant === 'sequence'
          ? sequenceBenders(run, between)
          : prove(run, new LagrangianBound(run.incumbent.best, run.memory), between),
      run.settings.variant === undefined,
    ),
};

export const METHODS: Partial<Record<MethodName, Method>> = { benders, mip, seda };
