# SPDX-License-Identifier: MIT
"""Where docs/motion.md says that steps end, given what the axis and the inputs did."""

# From the end of one step to the first tick of the next.
STEP_GAP = 5


def holds(name, inputs):
    return bool(inputs >> int(name[-1]) & 1) != name.startswith("!")


def all_hold(names, inputs):
    return all(holds(name, inputs) for name in names.split())


def is_allowed(settings, way, position, inputs):
    """Whether the limit switches, and whether the end positions, let it drive that way."""
    name = "forward" if way > 0 else "backward"
    low, high = getattr(settings, f"{name}_ends")
    return all_hold(getattr(settings, f"{name}_needs"), inputs), low <= position <= high


def _is_triggered(step, history, since, now):
    if not step.until:
        return False
    if step.until_mode != "edge":
        return all_hold(step.until, history[now][1]) == (step.until_mode == "all")
    return any(
        holds(name, history[tick][1]) and not holds(name, history[tick - 1][1])
        for name in step.until.split()
        for tick in range(since + 1, now + 1)
    )


def _judge(settings, step, base, history, since, now):
    """Returns the new last target if the step ends now, and the errors."""
    position, inputs = history[now]
    target = base + step.distance if step.target is None else step.target
    way = (target > base) - (target < base)
    arrives = way and (position - target) * way >= 0
    is_late = step.timeout and now - since >= max(step.timeout, STEP_GAP + 1)

    if _is_triggered(step, history, since if now == since + STEP_GAP else now - 1, now):
        return (position if way else base), set()
    if not step.until and (arrives if way else is_late):
        return target, set()
    is_free, is_within = is_allowed(settings, way, position, inputs) if way else (True, True)
    errors = {
        "timeout": is_late,
        "no_trigger": arrives,
        "limit_switch": not is_free,
        "end_position": not is_within,
    }
    return None, {name for name, is_there in errors.items() if is_there}


def endings(settings, steps, base, history, first):
    """Yields time, position and names up to the first error. `first` is step 0's first tick."""
    index, since = 0, first - STEP_GAP
    for now in range(first, len(history)):
        position, inputs = history[now]
        ended = None
        errors = {"stop_input" for name in settings.stop_on.split() if holds(name, inputs)}
        if now >= since + STEP_GAP:
            ended, own_errors = _judge(settings, steps[index], base, history, since, now)
            errors |= own_errors
        if errors:
            yield now, position, errors
            return
        if ended is not None:
            yield now, position, {f"step{index}"}
            index, since, base = index + 1, now, ended
            if index == len(steps):
                return
