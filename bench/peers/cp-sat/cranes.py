"""Crane work as nested layers: the least gang throughout, and each further crane for one stretch.

The work done is then linear in the layers' lengths, whatever the interference. Layers run on a
clock that skips the slots in which no crane of the terminal may work, so a break ends none.
"""

import math
from itertools import accumulate, combinations, product

from limits import add_capacity, limit_by_slot

# Moves are counted in thousandths, since constraints take whole numbers.
SCALE = 1000


class WorkClock:
    def __init__(self, problem):
        lowest = limit_by_slot(problem, "cranes", None)
        works = [lowest.get(slot) != 0 for slot in range(problem["horizon"] + 1)]
        self.slots = [slot for slot, is_worked in enumerate(works) if is_worked]
        self.ticks = [0, *accumulate(works)]

    def at(self, slot):
        return self.ticks[min(max(0, slot), len(self.ticks) - 1)]

    def read(self, model, variable, offset):
        """The clock at `offset` slots after a variable."""
        low, high = variable.domain.min(), variable.domain.max()
        ticks = [self.at(slot + offset) for slot in range(low, high + 1)]
        if ticks[-1] - ticks[0] == high - low:
            return variable + ticks[0] - low
        tick = model.new_int_var(ticks[0], ticks[-1], "")
        model.add_element(variable - low, ticks, tick)
        return tick


class Layer:
    """`size` cranes that work one vessel from `start` to `end`."""

    def __init__(self, model, stay, size, clock):
        self.stay, self.size = stay, size
        self.first, self.last = clock.at(stay.first), clock.at(stay.last)
        self.start = model.new_int_var(self.first, self.last, "")
        self.end = model.new_int_var(self.first, self.last, "")
        self.ticks = model.new_int_var(0, self.last - self.first, "")
        self.used = model.new_bool_var("")
        self.interval = model.new_interval_var(self.start, self.ticks, self.end, "")
        model.add(self.ticks >= 1).only_enforce_if(self.used)
        model.add(self.ticks == 0).only_enforce_if(~self.used)
        self.cranes = {}


def add_layers(model, stay, clock):
    call, work = stay.call, stay.call["work"]
    moves_by_size, least = work["movesBySize"], work["least"]
    most = min(len(moves_by_size) - 1, max(len(site["cranes"]) for site, _ in stay.sites))
    layers = [Layer(model, stay, size, clock) for size in [least] + [1] * (most - least)]
    moored = clock.read(model, stay.start, call["mooring"])
    model.add(layers[0].start >= moored if call["berthed"] else layers[0].start == moored)
    model.add(layers[0].end <= clock.read(model, stay.end, -call["unmooring"]))
    for outer, inner in zip(layers, layers[1:]):
        model.add(inner.start >= outer.start)
        model.add(inner.end <= outer.end)
        model.add(inner.start == outer.start).only_enforce_if(~inner.used)
    gains = [moves_by_size[least]] + [
        b - a for a, b in zip(moves_by_size[least:], moves_by_size[least + 1 :])
    ]
    done = sum(math.floor(gain * SCALE + 1e-6) * layer.ticks for gain, layer in zip(gains, layers))
    extra = sum(math.ceil(moves * SCALE - 1e-6) * cells for moves, cells in stay.extra_moves)
    model.add(done >= math.ceil(work["moves"] * SCALE - 1e-6) + extra)
    for layer in layers:
        stay.costs.append(
            layer.size * (work["slotCost"] * layer.ticks + work["stintCost"] * layer.used)
        )
    return layers


def add_crane_counts(model, problem, layers, clock):
    """The cranes in service on each quay, and the limits on them."""
    ticks = range(min(layer.first for layer in layers), max(layer.last for layer in layers))
    quays = problem["quays"]
    for quay in [None, *range(len(quays))]:
        rail = [c for at, each in enumerate(quays) if quay in (None, at) for c in each["cranes"]]
        lowest = limit_by_slot(problem, "cranes", quay)
        outages = [outage for outage in problem["outages"] if outage["crane"] in rail]

        def capacity_at(tick):
            slot = clock.slots[tick]
            out = {
                outage["crane"] for outage in outages if outage["from"] <= slot < outage["until"]
            }
            return min(len(rail) - len(out), lowest.get(slot, math.inf))

        if quay is None:
            add_capacity(
                model, [(layer.interval, layer.size) for layer in layers], capacity_at, ticks
            )
        elif len(quays) > 1 or lowest:
            there = {stay: stay.on_quay(quay) for stay in {layer.stay: 0 for layer in layers}}
            tasks = [
                (
                    model.new_optional_interval_var(
                        layer.start, layer.ticks, layer.end, there[layer.stay], ""
                    ),
                    layer.size,
                )
                for layer in layers
                if there[layer.stay] is not None
            ]
            add_capacity(model, tasks, capacity_at, ticks)


def add_crane_names(model, problem, layers, clock):
    """Each layer takes named cranes. A crane has one layer at a time, and a transfer after each."""
    transfer = problem["transfer"]
    duties = {}
    for layer in layers:
        choose_cranes(model, problem, layer, clock)
        for crane, takes in layer.cranes.items():
            duty = model.new_optional_interval_var(
                layer.start, layer.ticks + transfer, layer.end + transfer, takes, ""
            )
            duties.setdefault(crane, []).append(duty)
    for intervals in duties.values():
        model.add_no_overlap(intervals)


def choose_cranes(model, problem, layer, clock):
    stay = layer.stay
    usable = [(crane, chosen) for site, chosen in stay.sites for crane in site["cranes"]]
    numbers = sorted({crane["crane"] for crane, _ in usable})
    layer.cranes = {number: model.new_bool_var("") for number in numbers}
    model.add(sum(layer.cranes.values()) == layer.size * layer.used)
    layer.lowest = model.new_int_var(numbers[0], numbers[-1], "")
    layer.highest = (
        layer.lowest if layer.size == 1 else model.new_int_var(numbers[0], numbers[-1], "")
    )

    def keep_clear(period, when):
        begins, ends = clock.at(period["from"]), clock.at(period["until"])
        if max(begins, layer.first) < min(ends, layer.last):
            after = model.new_bool_var("")
            model.add(layer.start >= ends).only_enforce_if([*when, after])
            model.add(layer.end <= begins).only_enforce_if([*when, ~after])

    for number, takes in layer.cranes.items():
        model.add(layer.lowest <= number).only_enforce_if(takes)
        model.add(layer.highest >= number).only_enforce_if(takes)
        own = [(crane, chosen) for crane, chosen in usable if crane["crane"] == number]
        stay.keep_to([cell for crane, _ in own for cell in crane["cells"]], [takes])
        for crane, chosen in own:
            for blocked in crane["blocked"]:
                is_near = model.new_bool_var("")
                stay.keep_to(blocked["cells"], [is_near])
                keep_clear(blocked, [takes, chosen, ~is_near])
    for outage in problem["outages"]:
        if outage["crane"] in layer.cranes:
            keep_clear(outage, [layer.cranes[outage["crane"]]])
    for last in problem["lastWorked"]:
        takes = layer.cranes.get(last["crane"])
        if takes is None:
            continue
        if last["call"] != stay.call["id"]:
            keep_clear({"from": 0, "until": last["until"] + problem["transfer"]}, [takes])
        elif last["until"] == 0:
            goes_on = model.new_bool_var("")
            model.add_implication(goes_on, takes)
            model.add(layer.start == 0).only_enforce_if(goes_on)
            stay.costs.append(-stay.call["work"]["stintCost"] * goes_on)


def add_rail_order(model, layers_by_stay):
    """Cranes that work at the same time stand in the order of their vessels."""
    for (one, ones), (other, others) in combinations(layers_by_stay.items(), 2):
        if one.last <= other.first or other.last <= one.first:
            continue
        if one.is_fixed and other.is_fixed:
            continue
        is_lower = model.new_bool_var("")
        model.add(one.cell <= other.cell).only_enforce_if(is_lower)
        model.add(one.cell > other.cell).only_enforce_if(~is_lower)
        for a, b in product(ones, others):
            before, after = model.new_bool_var(""), model.new_bool_var("")
            model.add(a.end <= b.start).only_enforce_if(before)
            model.add(b.end <= a.start).only_enforce_if(after)
            together = [a.used, b.used, ~before, ~after]
            model.add(a.highest < b.lowest).only_enforce_if([*together, is_lower])
            model.add(b.highest < a.lowest).only_enforce_if([*together, ~is_lower])


def add_crane_work(model, problem, stays, clock):
    """Returns the layers of each stay that has moves."""
    layers_by_stay = {stay: add_layers(model, stay, clock) for stay in stays if stay.call["work"]}
    layers = [layer for own in layers_by_stay.values() for layer in own]
    if layers:
        add_crane_counts(model, problem, layers, clock)
    if layers and problem["named"]:
        add_crane_names(model, problem, layers, clock)
        add_rail_order(model, layers_by_stay)
    return layers_by_stay
