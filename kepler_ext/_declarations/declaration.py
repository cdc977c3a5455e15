"""The record of one function."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from .slots import Limit, Slot


class Kernel(NamedTuple):
    source: str  # the function, below kepler_ext._kernels
    # A kernel may come in two stages, so that an orbit's own work is done once for all its times.
    # This function, named in full if it is in another module, fills a table that `source` takes.
    per_orbit: str = ""
    prepares_itself: bool = False  # `source` takes NULL for that table, where no orbit repeats
    slow: bool = False  # it searches, so the driver gives it one row at a time and can be stopped
    takes_all: bool = True  # or else some arguments only lend the result their shape and units


class Reference(NamedTuple):
    """A second way to the leading results, given valid rows alone. It is loaded on first use."""

    solve: str  # a module of _scipy, and its function
    disputed: str = ""  # the function of _scipy/agreement.py that compares the two
    flag: int | None = None  # the result that tells which rows fell back


class Declaration:
    """All that a call, a face or the build needs to know.

    Without a `kernel`, every row goes to
    the `reference`. `bundle` is the named tuple of the results, and `constants` are the kernel's
    last inputs. A `screen` has the same arguments and domain, and is quick: a slow function runs it
    first, to refuse a bad row at once. A `public` function has a ufunc and the compiled faces.
    """

    def __init__(
        self,
        name: str,
        kernel: Kernel | None,
        arguments: Sequence[Slot],
        results: Sequence[Slot],
        *,
        bundle: type | None = None,
        reference: Reference | None = None,
        limits: Sequence[Limit] = (),
        constants: Mapping[str, float] | None = None,
        screen: "Declaration | None" = None,
        public: bool = False,
    ) -> None:
        if BY_NAME.setdefault(name, self) is not self:
            raise ImportError(f"{name} is declared twice")
        self.name, self.kernel, self.arguments, self.results = name, kernel, arguments, results
        self.bundle, self.reference, self.limits = bundle, reference, limits
        self.constants, self.screen, self.public = constants or {}, screen, public

    @property
    def entry(self) -> str:
        """The kernel's name in the library. Private functions may share one."""
        if self.public or self.kernel is None:
            return self.name
        return f"_{self.kernel.source.rpartition('.')[2]}"

    @property
    def n_inputs(self) -> int:
        return len(self.arguments) + len(self.constants)

    @property
    def ranks(self) -> list[int]:
        """Of each of the kernel's operands: 0 for a number, 1 for a vector and 2 for a matrix."""
        given, found = ([len(x.core) for x in slots] for slots in (self.arguments, self.results))
        return given + [0] * len(self.constants) + found

    @property
    def parameters(self) -> list[str]:
        """What the kernel calls its operands."""
        inputs = [*(x.parameter or x.name for x in self.arguments), *self.constants]
        outputs = (x.parameter or x.name for x in self.results)
        return inputs + [f"{x}_out" if x in inputs else x for x in outputs]


BY_NAME: dict[str, Declaration] = {}
