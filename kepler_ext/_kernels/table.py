"""Every kernel, declared once. After a change here, run write_faces.py."""

from typing import NamedTuple

# Rises when public kernels are added.
API_VERSION = 1


class Kernel(NamedTuple):
    """A kernel whose name starts with an underscore has no ufunc, Cython or C face."""

    name: str
    source: str  # the function, below kepler_ext._kernels
    inputs: str  # r[3] is a vector, and stm[6][6] a matrix
    outputs: str

    @property
    def public(self) -> bool:
        return not self.name.startswith("_")

    @property
    def n_inputs(self) -> int:
        return len(self.inputs.split(", "))

    @property
    def ranks(self) -> list[int]:
        return [x.count("[") for x in f"{self.inputs}, {self.outputs}".split(", ")]


def _of_conic(conic: str, anomaly: str, size: str, e: str) -> list[Kernel]:
    return [
        Kernel(f"{conic}_{name}", f"conics.{conic}.{name}", inputs, outputs)
        for name, inputs, outputs in (
            ("anomaly_from_mean", f"M{e}", anomaly),
            ("mean_from_anomaly", f"{anomaly}{e}", "M"),
            ("true_from_anomaly", f"{anomaly}{e}", "nu"),
            ("anomaly_from_true", f"nu{e}", anomaly),
            ("true_from_mean", f"M{e}", "nu"),
            ("mean_from_true", f"nu{e}", "M"),
            ("mean_from_time", f"t, h{e}, mu", "M"),
            ("time_from_mean", f"M, h{e}, mu", "t"),
            ("radius", f"{anomaly}, {size}{e}", "r"),
        )
    ]


def _in(module: str, name: str, inputs: str, outputs: str) -> Kernel:
    return Kernel(name, f"{module}.{name.lstrip('_')}", inputs, outputs)


_STATE = "r[3], v[3]"
_ELEMENTS = "t, q, e, inc, node, argp"

KERNELS = [
    *_of_conic("parabolic", "D", "q", ""),
    *_of_conic("hyperbolic", "F", "a", ", e"),
    *_of_conic("elliptic", "E", "a", ", e"),
    _in("conics.placement", "position", "t, q, e, mu", "radius, true_anomaly"),
    _in("conics.placement", "radius_from_true", "nu, q, e", "r"),
    _in("conics.arrival", "time_from_true", "nu, q, e, mu", "t"),
    _in("conics.arrival", "time_from_radius", "r, q, e, mu", "t"),
    _in("states.elements", "state_from_elements", f"{_ELEMENTS}, mu", _STATE),
    _in("states.elements", "elements_from_state", f"{_STATE}, mu", _ELEMENTS),
    _in("states.propagation", "propagate", f"{_STATE}, dt, mu", _STATE),
    _in("states.transition", "propagate_with_stm", f"{_STATE}, dt, mu", f"{_STATE}, stm[6][6]"),
    _in("conics.newton", "_newton_from_guess", "M, e, tol, max_iter", "F, iterations"),
    _in("conics.newton", "_newton_from_start", "M, e, start, tol, max_iter", "F, iterations"),
]
