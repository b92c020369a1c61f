"""The interval model as a whole: stays, quay space, movements and crane work."""

from ortools.sat.python import cp_model

from cranes import add_crane_work
from limits import add_movement_limits
from quay_space import add_quay_space
from search import FOUND, LIGHT_PRESOLVE
from stays import Stay


class IntervalModel:
    """The calls that have a window of slots. Those in `fixed` must keep their values."""

    def __init__(self, problem, clock, windows, fixed=()):
        self.model = model = cp_model.CpModel()
        self.clock = clock
        calls = [call for call in problem["calls"] if call["id"] in windows]
        self.stays = [Stay(model, call, *windows[call["id"]]) for call in calls]
        for stay in self.stays:
            stay.is_fixed = stay.call["id"] in fixed
        add_quay_space(model, problem, self.stays)
        add_movement_limits(model, problem, self.stays)
        self.layers = add_crane_work(model, problem, self.stays, clock)
        for variable, value in self.pairs(dict(fixed)):
            model.add(variable == value)
        costs = [cost for stay in self.stays for cost in stay.costs]
        model.minimize(cp_model.LinearExpr.sum(costs))

    def decisions(self, stay):
        """The variables from which all the others follow. A call's `values` are theirs."""
        variables = [stay.cell, stay.start, stay.end]
        for layer in self.layers.get(stay, []):
            variables += [layer.start, layer.end, *layer.cranes.values()]
        return variables

    def pairs(self, values):
        for stay in self.stays:
            yield from zip(self.decisions(stay), values.get(stay.call["id"], []))

    def values(self, solver):
        return {s.call["id"]: [solver.value(v) for v in self.decisions(s)] for s in self.stays}

    def hint(self, values, search):
        """Hints every variable, by first solving with the decisions fixed. Returns that solver."""
        for variable, value in self.pairs(values):
            self.model.add_hint(variable, value)
        if len(values) < len(self.stays):
            return None
        solver = search.solver(
            fix_variables_to_their_hinted_value=True, num_workers=1, **LIGHT_PRESOLVE
        )
        if solver.solve(self.model) not in FOUND:
            return None
        self.model.clear_hints()
        for index, value in enumerate(solver.response_proto.solution):
            self.model.add_hint(self.model.get_int_var_from_proto_index(index), value)
        return solver

    def stays_of(self, solver):
        stays = {}
        for stay in self.stays:
            cranes = {}
            for layer in self.layers.get(stay, []):
                names = [crane for crane, takes in layer.cranes.items() if solver.value(takes)]
                for slot in self.clock.slots[solver.value(layer.start) : solver.value(layer.end)]:
                    cranes.setdefault(slot, []).extend(names or [None] * layer.size)
            cell, start, end = (solver.value(variable) for variable in self.decisions(stay)[:3])
            stays[stay.call["id"]] = {"cell": cell, "start": start, "end": end, "cranes": cranes}
        return stays
