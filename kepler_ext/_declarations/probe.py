"""What the tests ask of the compiler."""

from .declaration import Declaration, Kernel
from .slots import Slot

PRODUCT_AND_SUM = Declaration(
    "a product and a sum",
    Kernel("runtime.probe.product_and_sum"),
    [Slot(name, "number") for name in "abc"],
    [Slot("x", "number")],
)
