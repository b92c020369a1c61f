"""Where and when a vessel lies, and what that costs."""

import math

from ortools.sat.python.cp_model import Domain


class Stay:
    """The variables of one call, and the terms of its cost. It lies between `first` and `last`."""

    def __init__(self, model, call, first, last):
        self.model, self.call, self.first, self.last = model, call, first, last
        sites = call["sites"]
        self.is_fixed = False
        window = Domain(first, last)
        self.start = self.within(Domain.from_intervals(call["starts"]).intersection_with(window))
        self.end = self.within(Domain.from_intervals(call["ends"]).intersection_with(window))
        self.cell = self.within(Domain.from_values([c for site in sites for c in site["cells"]]))
        self.sites = [(site, model.new_bool_var("")) for site in sites]
        model.add_exactly_one(chosen for _, chosen in self.sites)
        for site, chosen in self.sites:
            self.keep_to(site["cells"], [chosen])
        self.width = self.by_site(lambda site: site["width"])

        idle = call["mooring"] + call["unmooring"]
        self.shortest = lambda site: max(1, idle + site["slots"])
        self.slots = model.new_int_var(min(map(self.shortest, sites)), max(1, last - first), "")
        model.add(self.start + self.slots == self.end)
        model.add(self.end <= call["deadline"])
        self.costs = [call["slotCost"] * self.slots]
        self.extra_moves = []
        self.add_time_costs()
        self.add_site_costs()
        if call["kept"]:
            self.add_change_costs(call["kept"])

    def within(self, domain):
        if domain.is_empty():
            self.model.add_bool_or([])
            domain = Domain(self.first, self.first)
        return self.model.new_int_var_from_domain(domain, "")

    def by_site(self, value_of):
        values = [value_of(site) for site, _ in self.sites]
        if len(set(values)) == 1:
            return values[0]
        variable = self.within(Domain.from_values(values))
        self.model.add(variable == sum(value_of(site) * chosen for site, chosen in self.sites))
        return variable

    def keep_to(self, cells, when):
        domain = Domain.from_values(cells)
        self.model.add_linear_expression_in_domain(self.cell, domain).only_enforce_if(when)

    def on_quay(self, quay):
        """A literal, or None if it cannot lie there."""
        there = [chosen for site, chosen in self.sites if site["quay"] == quay]
        if len(there) <= 1:
            return there[0] if there else None
        literal = self.model.new_bool_var("")
        self.model.add(literal == sum(there))
        return literal

    def hinge(self, variable, at, side, when=()):
        """max(0, side * (variable - at)) as (share, variable) pairs, exact on whole numbers."""
        low, high = variable.domain.min(), variable.domain.max()
        terms = []
        for mark, share in (math.floor(at), math.floor(at) + 1 - at), (math.floor(at) + 1, at % 1):
            most = max(side * (low - mark), side * (high - mark))
            if share > 1e-9 and most > 0:
                excess = self.model.new_int_var(0, most, "")
                self.model.add(excess >= side * (variable - mark)).only_enforce_if(list(when))
                terms.append((share, excess))
        return terms

    def add_time_costs(self):
        model, call = self.model, self.call
        for variable, hinges in (self.start, call["startHinges"]), (self.end, call["endHinges"]):
            for at, slope in hinges:
                terms = self.hinge(variable, at, 1 if slope > 0 else -1) if slope else []
                self.costs += [abs(slope) * share * excess for share, excess in terms]
        if call["penalty"] and call["penalty"]["cost"]:
            late = model.new_bool_var("")
            model.add(self.end <= call["penalty"]["after"]).only_enforce_if(~late)
            self.costs.append(call["penalty"]["cost"] * late)

    def add_site_costs(self):
        model = self.model
        for site, chosen in self.sites:
            self.costs.append(site["cost"] * chosen)
            if site["slotCost"]:
                self.costs.append(site["slotCost"] * self.shortest(site) * chosen)
                lingers = model.new_int_var(0, self.last - self.first, "")
                model.add(lingers >= self.slots - self.shortest(site)).only_enforce_if(chosen)
                self.costs.append(site["slotCost"] * lingers)
            for pull in site["pulls"]:
                if len(site["cells"]) == 1:
                    terms = [(abs(site["cells"][0] - pull["at"]), chosen)]
                elif pull["cost"] or pull["moves"]:
                    terms = [
                        t for s in (1, -1) for t in self.hinge(self.cell, pull["at"], s, [chosen])
                    ]
                else:
                    terms = []
                self.costs += [pull["cost"] * share * cells for share, cells in terms]
                self.extra_moves += [(pull["moves"] * share, cells) for share, cells in terms]

    def add_change_costs(self, kept):
        place, start, end = (self.cell, "cell"), (self.start, "start"), (self.end, "end")
        for cost, parts in (
            ("placeCost", [place]),
            ("changeCost", [place, start]),
            ("endCost", [end]),
        ):
            if kept[cost]:
                changed = self.model.new_bool_var("")
                self.costs.append(kept[cost] * changed)
                for variable, name in parts:
                    same = kept[name] is not None and variable == kept[name]
                    self.model.add(same).only_enforce_if(~changed)
