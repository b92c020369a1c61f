"""The search on the interval model. With cranes it builds and improves a plan in parts first."""

import random

from ortools.sat.python import cp_model

from cranes import WorkClock
from interval_model import IntervalModel
from search import FOUND, LIGHT_PRESOLVE, write

# The first plan with cranes is built from this many calls at a time, in order of arrival.
BATCH_CALLS = 2

# Each try at a batch: the days within which its vessels sail, and CP-SAT's deterministic seconds.
BATCH_TRIES = (2, 0.03), (4, 0.3), (30, 3)

# CP-SAT's deterministic seconds for a stretch of calls, and the share of the time for stretches.
STRETCH_EFFORT = 0.3
STRETCH_SHARE = 0.75


def window_of(call, last):
    return call["ready"], max(call["ready"] + 1, min(call["deadline"], last))


class PlanInParts:
    """A plan that is solved a few calls at a time, among neighbours that stay as they are."""

    def __init__(self, problem, clock, search):
        self.problem, self.clock, self.search = problem, clock, search
        self.values, self.stays = {}, {}

    def part(self, calls, last_of):
        problem = self.problem
        windows = {call["id"]: window_of(call, last_of(call)) for call in calls}
        margin = max(problem["turnover"], problem["transfer"]) + problem["day"] // 4
        first = min(first for first, _ in windows.values()) - margin
        last = max(last for _, last in windows.values()) + margin
        taken = {
            call: (stay["start"], stay["end"])
            for call, stay in self.stays.items()
            if call not in windows and stay["start"] < last and first < stay["end"]
        }
        fixed = {call: self.values[call] for call in taken}
        return IntervalModel(problem, self.clock, {**taken, **windows}, fixed)

    def solve(self, part, effort, below=float("inf")):
        solver = self.search.solver(max_deterministic_time=effort, **LIGHT_PRESOLVE)
        status = solver.solve(part.model)
        if status in FOUND and solver.objective_value < below - 1e-6:
            self.values.update(part.values(solver))
            self.stays.update(part.stays_of(solver))
            if self.is_whole():
                write({"stays": self.stays})
        return status

    def is_whole(self):
        return len(self.values) == len(self.problem["calls"])

    def build(self):
        """Relax and fix. In Fairlead's simple plans, cranes come and go as layers cannot."""
        day, calls = self.problem["day"], self.problem["calls"]
        calls = sorted(calls, key=lambda c: (not c["berthed"], not c["pinned"], c["ready"]))
        berthed = sum(call["berthed"] for call in calls)
        cuts = [0, *range(berthed or BATCH_CALLS, len(calls), BATCH_CALLS), len(calls)]
        for low, high in zip(cuts, cuts[1:]):
            for days, effort in BATCH_TRIES:
                part = self.part(calls[low:high], lambda call: call["ready"] + days * day)
                if self.solve(part, effort) in FOUND:
                    break
            else:
                return

    def improve(self, until_seconds_left):
        """Solves consecutive calls again, and more at once while CP-SAT finds their optimum."""
        draws, size = random.Random(self.search.seed), BATCH_CALLS + 1
        while self.search.seconds_left() > until_seconds_left and size < len(self.stays):
            calls = sorted(self.problem["calls"], key=lambda call: self.stays[call["id"]]["start"])
            at = draws.randrange(1 - size, len(calls))
            free = calls[max(0, at) : at + size]
            last = max(self.stays[call["id"]]["end"] for call in free) + self.problem["day"] // 4
            part = self.part(free, lambda _: last)
            if before := part.hint(self.values, self.search):
                status = self.solve(part, STRETCH_EFFORT, before.objective_value)
                size = size + 1 if status == cp_model.OPTIMAL else max(BATCH_CALLS, size - 1)


def solve(problem, search):
    calls, clock = problem["calls"], WorkClock(problem)
    with_cranes = any(call["work"] for call in calls)
    lasts = {call["id"]: problem["horizon"] for call in calls}
    if with_cranes:
        plan = PlanInParts(problem, clock, search)
        plan.build()
        if plan.is_whole():
            plan.improve(search.seconds_left() * (1 - STRETCH_SHARE))
            # Pairs of layers are many, so a vessel sails at most half a day later than it does now.
            lasts = {call: stay["end"] + problem["day"] // 2 for call, stay in plan.stays.items()}
        values = plan.values
    else:
        hinted = [call for call in calls if call["hint"]]
        values = {c["id"]: [c["hint"][part] for part in ("cell", "start", "end")] for c in hinted}

    whole = IntervalModel(problem, clock, {c["id"]: window_of(c, lasts[c["id"]]) for c in calls})
    if completed := whole.hint(values, search):
        write({"stays": whole.stays_of(completed)})
    search.finish(whole.model, whole.stays_of, **(LIGHT_PRESOLVE if with_cranes else {}))
