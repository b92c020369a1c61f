"""What both models share: CP-SAT's parameters, the clock, and the lines that go back."""

import json
import os
import time

from ortools.sat.python import cp_model

FOUND = (cp_model.OPTIMAL, cp_model.FEASIBLE)

# On models with cranes, the full presolve takes seconds.
LIGHT_PRESOLVE = {"max_presolve_iterations": 1, "cp_model_probing_level": 0, "symmetry_level": 0}


def write(message):
    print(json.dumps(message), flush=True)


class Reporter(cp_model.CpSolverSolutionCallback):
    def __init__(self, stays_of):
        super().__init__()
        self.stays_of = stays_of

    def on_solution_callback(self):
        write({"stays": self.stays_of(self)})


class Search:
    def __init__(self, seconds, seed, threads):
        self.seed, self.threads = seed, threads
        self.deadline = time.monotonic() + seconds

    def seconds_left(self):
        return self.deadline - time.monotonic()

    def solver(self, **parameters):
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = max(0.01, self.seconds_left())
        solver.parameters.random_seed = self.seed
        solver.parameters.num_workers = self.threads
        solver.parameters.absolute_gap_limit = 1e-6
        for name, value in parameters.items():
            setattr(solver.parameters, name, value)
        solver.parameters.merge_text_format(os.environ.get("CP_SAT_PARAMETERS", ""))
        return solver

    def finish(self, model, stays_of, **parameters):
        """Gives the rest of the time to the whole model."""
        solver = self.solver(**parameters)
        status = solver.solve(model, Reporter(stays_of))
        write({"status": solver.status_name(status), "bound": solver.best_objective_bound})
