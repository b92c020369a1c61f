"""Where and when each vessel lies: one rectangle in cells and slots for each call."""

import math
from itertools import groupby

from ortools.sat.python.cp_model import Domain


def any_of(model, conditions, when):
    """One of the linear conditions holds, if all the literals of `when` do."""
    if len(conditions) == 1:
        model.add(conditions[0]).only_enforce_if(when)
        return
    literals = [model.new_bool_var("") for _ in conditions]
    for literal, condition in zip(literals, conditions):
        model.add(condition).only_enforce_if(literal)
    model.add_bool_or(literals).only_enforce_if(when)


def add_capacity(model, tasks, capacity_at, slots):
    """A cumulative over (interval, demand) pairs, with a capacity that changes over the slots."""
    most = max(map(capacity_at, slots), default=0)
    for capacity, run in groupby(slots, capacity_at):
        run = list(run)
        if capacity < most:
            blocker = model.new_fixed_size_interval_var(run[0], len(run), "")
            tasks = [*tasks, (blocker, most - capacity)]
    model.add_cumulative([task for task, _ in tasks], [demand for _, demand in tasks], most)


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


def may_linger(problem, call):
    """Whether a stay could have a reason to be longer than the shortest."""
    return bool(
        call["work"]
        or call["ends"] != [[0, problem["horizon"]]]
        or (call["kept"] and call["kept"]["endCost"])
        or any(limit["on"] == "movements" for limit in problem["limits"])
    )


def add_obstacles(model, problem, stay, by_id):
    for site, chosen in stay.sites:
        for obstacle in site["obstacles"]:
            if "call" in obstacle:
                if obstacle["call"] not in by_id:
                    continue
                ways = [stay.start >= by_id[obstacle["call"]].end + problem["turnover"]]
            elif obstacle["until"] <= stay.first or stay.last <= obstacle["from"]:
                continue
            else:
                ways = [stay.end <= obstacle["from"]] if obstacle["from"] > stay.first else []
                ways += [stay.start >= obstacle["until"]] if obstacle["until"] < stay.last else []
            if site["cells"][0] < obstacle["cells"][0]:
                ways.append(stay.cell < obstacle["cells"][0])
            if site["cells"][-1] > obstacle["cells"][-1]:
                ways.append(stay.cell > obstacle["cells"][-1])
            any_of(model, ways, [chosen])


def add_quay_space(model, problem, stays):
    """No overlap on each berth if every vessel takes one, and otherwise in two dimensions."""
    turnover = problem["turnover"]
    by_id = {stay.call["id"]: stay for stay in stays}
    for stay in stays:
        shortest = stay.by_site(stay.shortest)
        lingers = may_linger(problem, stay.call)
        model.add(stay.slots >= shortest if lingers else stay.slots == shortest)
        add_obstacles(model, problem, stay, by_id)
    coming = [stay for stay in stays if not stay.call["berthed"]]
    times = [
        model.new_interval_var(s.start, s.slots + turnover, s.end + turnover, "") for s in coming
    ]
    sites = [(stay, site, chosen) for stay in coming for site, chosen in stay.sites]
    if all(site["width"] == 1 and len(site["cells"]) == 1 for _, site, _ in sites):
        berths = {}
        for stay, site, chosen in sites:
            lingers = may_linger(problem, stay.call)
            slots = (stay.slots if lingers else stay.shortest(site)) + turnover
            end = stay.end + turnover if lingers else stay.start + slots
            interval = model.new_optional_interval_var(stay.start, slots, end, chosen, "")
            berths.setdefault(site["cells"][0], []).append(interval)
        for intervals in berths.values():
            model.add_no_overlap(intervals)
    else:
        ends = [
            s.cell + s.width if isinstance(s.width, int) else model.new_int_var(0, 1 << 20, "")
            for s in coming
        ]
        hulls = [model.new_interval_var(s.cell, s.width, end, "") for s, end in zip(coming, ends)]
        model.add_no_overlap_2d(hulls, times)
    # Redundant, but it propagates sooner.
    cells = sum(quay["cells"] for quay in problem["quays"])
    model.add_cumulative(times, [stay.width for stay in coming], cells)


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
