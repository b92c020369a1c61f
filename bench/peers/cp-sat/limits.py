"""Limits on cranes and movements, as cumulatives."""

import math
from itertools import groupby


def add_capacity(model, tasks, capacity_at, slots):
    """A cumulative over (interval, demand) pairs, with a capacity that changes over the slots."""
    most = max(map(capacity_at, slots), default=0)
    for capacity, run in groupby(slots, capacity_at):
        run = list(run)
        if capacity < most:
            blocker = model.new_fixed_size_interval_var(run[0], len(run), "")
            tasks = [*tasks, (blocker, most - capacity)]
    model.add_cumulative([task for task, _ in tasks], [demand for _, demand in tasks], most)


def limit_by_slot(problem, on, quay):
    """The lowest count in each slot, of the limits on a quay or, for None, on the terminal."""
    lowest = {}
    for limit in problem["limits"]:
        if limit["on"] == on and limit["quay"] == quay:
            for slot in range(limit["from"], limit["until"]):
                lowest[slot] = min(limit["count"], lowest.get(slot, math.inf))
    return lowest


def add_movement_limits(model, problem, stays):
    slots = range(min(s.first for s in stays), max(s.last for s in stays) + 1)
    for quay in {limit["quay"] for limit in problem["limits"] if limit["on"] == "movements"}:
        lowest = limit_by_slot(problem, "movements", quay)
        tasks = []
        for stay in stays:
            there = True if quay is None else stay.on_quay(quay)
            moments = [stay.end] if stay.call["berthed"] else [stay.start, stay.end]
            for moment in [] if there is None else moments:
                tasks.append((model.new_optional_fixed_size_interval_var(moment, 1, there, ""), 1))
        add_capacity(model, tasks, lambda slot: lowest.get(slot, len(tasks)), slots)
