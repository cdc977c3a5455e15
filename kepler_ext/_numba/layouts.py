"""Where arrays lie in memory, inside numba.

A *span* is a table of integers with two rows. Its first column holds an array's address and the
size of an item, and each other column the length and the stride of an axis. Whatever the array's
type, the same compiled code can then work on it.
"""

from typing import Any

import numpy as np
from numba.extending import register_jitable

_MOST_WORK = 1_000_000


@register_jitable
def span_of(x: Any) -> Any:
    span = np.empty((2, x.ndim + 1), np.intp)
    span[0, 0], span[1, 0] = x.ctypes.data, x.itemsize
    if x.ndim:
        for axis in range(x.ndim):
            span[0, axis + 1], span[1, axis + 1] = x.shape[axis], x.strides[axis]
    return span


@register_jitable(forceinline=True)
def reach(x: Any) -> Any:
    """Its first byte, and the one after its last."""
    low = np.intp(x.ctypes.data)
    high = low + x.itemsize
    if x.ndim:
        for axis in range(x.ndim):
            step = (x.shape[axis] - 1) * x.strides[axis]
            low, high = low + min(step, 0), high + max(step, 0)
    return low, high


@register_jitable
def spans_overlap(x: Any, y: Any) -> Any:
    """Exact, unless that would take too long."""
    # Whether some sum of steps, each a size times a count, lies in [low, high].
    low = y[0, 0] - x[0, 0] - x[1, 0] + 1
    high = y[0, 0] - x[0, 0] + y[1, 0] - 1
    n, room = 0, x.shape[1] + y.shape[1]
    size, most, rest, count = np.zeros((4, room), np.intp)
    for sign, span in ((1, x), (-1, y)):
        for axis in range(1, span.shape[1]):
            last, step = span[0, axis] - 1, sign * span[1, axis]
            if last < 0:
                return False
            if step < 0:
                low, high, step = low - last * step, high - last * step, -step
            k = 0
            while k < n and size[k] > step:
                k += 1
            if step and last and (k == n or size[k] != step):
                for j in range(n, k, -1):
                    size[j], most[j] = size[j - 1], most[j - 1]
                size[k], most[k], n = step, 0, n + 1
            if step and last:
                most[k] += last
    for k in range(n - 2, -1, -1):
        rest[k] = rest[k + 1] + size[k + 1] * most[k + 1]
    if n == 0:
        return low <= 0 <= high
    k, total, descending = 0, 0, True
    for _ in range(_MOST_WORK):  # depth first, from the largest step
        if descending:
            count[k] = max(-((total + rest[k] - low) // size[k]), 0)
        if count[k] <= most[k] and total + count[k] * size[k] <= high:
            if k == n - 1:
                return True
            total, k, descending = total + count[k] * size[k], k + 1, True
        elif k == 0:
            return False
        else:
            k, descending = k - 1, False
            total -= count[k] * size[k]
            count[k] += 1
    return True


@register_jitable(forceinline=True)
def overlap(x: Any, y: Any) -> Any:
    (x_low, x_high), (y_low, y_high) = reach(x), reach(y)
    return x_low < y_high and y_low < x_high and spans_overlap(span_of(x), span_of(y))


@register_jitable
def would_spoil(given: Any, result: Any) -> Any:
    """A kernel may overwrite an input row for row, but not otherwise."""
    same = given.shape[1] == result.shape[1]
    for k in range(given.shape[1] if same else 0):
        same = same and given[0, k] == result[0, k] and given[1, k] == result[1, k]
    return not same and spans_overlap(given, result)


@register_jitable
def new_plan(operands: Any, axes: Any) -> Any:
    """For each operand, its address and then its stride along each axis of the rows. The last row
    holds each axis's last index.
    """
    return np.zeros((operands + 1, axes + 1), np.intp)


@register_jitable
def enter(plan: Any, strides: Any, span: Any, j: Any, at: Any, rank: Any) -> Any:
    """Operand j, whose strides within a row go to `strides` from `at` on."""
    own, axes = span.shape[1] - 1 - rank, plan.shape[1] - 1
    plan[j, 0] = span[0, 0]
    for axis in range(own):
        if span[0, 1 + axis] != 1:
            plan[j, 1 + axes - own + axis] = span[1, 1 + axis]
            plan[-1, 1 + axes - own + axis] = span[0, 1 + axis] - 1
    for axis in range(rank):
        strides[at + axis] = span[1, 1 + own + axis]


@register_jitable
def take_longest_axis(plan: Any, strides: Any) -> Any:
    """Merges the axes that can be, and leaves the longest to the kernel. Returns its length."""
    operands, longest = plan.shape[0] - 1, 1
    for axis in range(1, plan.shape[1]):
        if plan[-1, axis] < 0:
            return 0
    for axis in range(2, plan.shape[1]):
        continues = True
        for j in range(operands):
            continues &= plan[j, axis - 1] == plan[j, axis] * (plan[-1, axis] + 1)
        if continues:
            plan[-1, axis] = (plan[-1, axis - 1] + 1) * (plan[-1, axis] + 1) - 1
            plan[-1, axis - 1] = 0
        if plan[-1, axis] >= plan[-1, longest]:
            longest = axis
    for j in range(operands):
        strides[j] = plan[j, longest]
    rows, plan[-1, longest] = plan[-1, longest] + 1, 0
    return rows


@register_jitable
def advance(plan: Any, place: Any) -> Any:
    """Moves the addresses to the next run of rows, as an odometer counts. False after the last."""
    for axis in range(plan.shape[1] - 1, 0, -1):
        steps = 1 if place[axis] < plan[-1, axis] else -place[axis]
        place[axis] += steps
        for j in range(plan.shape[0] - 1):
            plan[j, 0] += steps * plan[j, axis]
        if steps == 1:
            return True
    return False
