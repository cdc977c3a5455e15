"""Tells whether a product of the build is up to date.

It goes by the contents of the sources and not by their dates, which a checkout or a copy can set
to anything.
"""

import hashlib
from collections.abc import Iterable
from pathlib import Path


class Stamp:
    def __init__(self, product: Path, sources: Iterable[Path], settings: object) -> None:
        digest = hashlib.sha256(repr(settings).encode())
        for source in sorted(sources):
            digest.update(hashlib.sha256(source.read_bytes()).digest())
        self.product, self._wanted = product, digest.hexdigest()
        self._file = product.with_name(f"{product.name}.stamp")

    def is_fresh(self) -> bool:
        found = self.product.exists() and self._file.exists()
        return found and self._file.read_text() == self._wanted

    def begin(self) -> None:
        """So that a build that is interrupted leaves nothing that looks fresh."""
        self.product.parent.mkdir(parents=True, exist_ok=True)
        self._file.unlink(missing_ok=True)

    def finish(self) -> None:
        self._file.write_text(self._wanted)
