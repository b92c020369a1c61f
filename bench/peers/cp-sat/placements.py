"""Set partitioning: a literal for each place and start, and a row for each cell and slot."""

from ortools.sat.python import cp_model

from quay_space import may_linger
from search import write

# Beyond this many entries, building and presolving the model take most of a minute.
MOST_ENTRIES = 5_000_000


def cost_of(call, site, cell, start, end):
    hinges = [(start, *hinge) for hinge in call["startHinges"]]
    hinges += [(end, *hinge) for hinge in call["endHinges"]]
    cost = site["cost"] + (call["slotCost"] + site["slotCost"]) * (end - start)
    cost += sum(max(0, slope * (slot - at)) for slot, at, slope in hinges)
    cost += sum(pull["cost"] * abs(cell - pull["at"]) for pull in site["pulls"])
    if call["penalty"] and end > call["penalty"]["after"]:
        cost += call["penalty"]["cost"]
    if kept := call["kept"]:
        cost += kept["placeCost"] * (cell != kept["cell"])
        cost += kept["changeCost"] * ((cell, start) != (kept["cell"], kept["start"]))
    return cost


def placements_of(problem, call):
    """Each as (site, cell, start, end), the earliest first."""
    for start in (
        s for low, high in call["starts"] for s in range(max(low, call["ready"]), high + 1)
    ):
        if start >= call["deadline"]:
            return
        for site in call["sites"]:
            end = start + max(1, call["mooring"] + site["slots"] + call["unmooring"])
            met = [o for o in site["obstacles"] if o["from"] < end and start < o["until"]]
            closed = {cell for obstacle in met for cell in obstacle["cells"]}
            if end <= call["deadline"]:
                yield from (
                    (site, cell, start, end) for cell in site["cells"] if cell not in closed
                )


def solve(problem, search):
    calls, turnover = problem["calls"], problem["turnover"]
    if any(call["berthed"] or may_linger(problem, call) for call in calls):
        return write({"refusal": "it takes no cranes, berthed vessels, limits or tides"})
    options, entries = [], 0
    for call in calls:
        options.append([])
        for site, cell, start, end in placements_of(problem, call):
            options[-1].append((site, cell, start, end))
            entries += site["width"] * (end + turnover - start)
            if entries > MOST_ENTRIES:
                return write({"refusal": f"its model would have over {MOST_ENTRIES:,} entries"})

    model = cp_model.CpModel()
    rows, literals, costs, choices = {}, [], [], []
    for call, own in zip(calls, options):
        choice = model.new_int_var(0, len(own) - 1, "")
        chosen = [model.new_bool_var("") for _ in own]
        model.add_exactly_one(chosen)
        model.add(choice == cp_model.LinearExpr.weighted_sum(chosen, range(len(own))))
        hint = call["hint"] and (call["hint"]["cell"], call["hint"]["start"])
        for index, (literal, (site, cell, start, end)) in enumerate(zip(chosen, own)):
            costs.append(cost_of(call, site, cell, start, end))
            if hint:
                model.add_hint(literal, hint == (cell, start))
            if hint == (cell, start):
                model.add_hint(choice, index)
            for taken in range(cell, cell + site["width"]):
                for slot in range(start, end + turnover):
                    rows.setdefault((taken, slot), []).append(literal)
        literals += chosen
        choices.append(choice)
    for row in rows.values():
        model.add_at_most_one(row)
    model.minimize(cp_model.LinearExpr.weighted_sum(literals, costs))

    def stays_of(solver):
        picked = [own[solver.value(choice)] for own, choice in zip(options, choices)]
        return {
            call["id"]: {"cell": cell, "start": start, "end": end, "cranes": {}}
            for call, (_, cell, start, end) in zip(calls, picked)
        }

    if all(call["hint"] for call in calls):
        write({"stays": {call["id"]: {**call["hint"], "cranes": {}} for call in calls}})
    # The linear relaxation is this model's strength, and presolve finds little to remove.
    search.finish(model, stays_of, linearization_level=2, cp_model_presolve=False, symmetry_level=0)
