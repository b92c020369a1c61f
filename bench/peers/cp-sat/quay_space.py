"""Stays as rectangles in cells and slots, which keep clear of each other and of closures."""


def any_of(model, conditions, when):
    """One of the linear conditions holds, if all the literals of `when` do."""
    if len(conditions) == 1:
        model.add(conditions[0]).only_enforce_if(when)
        return
    literals = [model.new_bool_var("") for _ in conditions]
    for literal, condition in zip(literals, conditions):
        model.add(condition).only_enforce_if(literal)
    model.add_bool_or(literals).only_enforce_if(when)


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
