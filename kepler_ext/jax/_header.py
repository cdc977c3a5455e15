"""Reads XLA's C header, to tell where the installed XLA keeps each field of its structs."""

import ctypes
import re
from typing import Any

_PREFIX = "XLA_FFI_"


class Header:
    """Names are XLA's, without its prefix."""

    def __init__(self, text: str) -> None:
        text = re.sub(r"//[^\n]*|/\*.*?\*/", "", text, flags=re.S)
        self._text = re.sub(rf"_{_PREFIX}API_STRUCT_FIELD\((\w+)\);", r"void* \1;", text)

    def number(self, name: str) -> int | None:
        """The value of a macro, or of a constant of an enum."""
        found = re.search(rf"\b{_PREFIX}{name}(?: =)? (\d+)", self._text)
        return int(found[1]) if found else None

    def place(self, path: str) -> tuple[int, int] | None:
        """The offset and the size of a field such as CallFrame.args.size, if they can be told."""
        name, *fields = path.split(".")
        kind, offset = _PREFIX + name, 0
        try:
            for field in fields:
                # Only the fields up to this one matter, so those after it may be of any type.
                members = self._members(kind)
                kind = members[field]
                found = getattr(self._struct(members, [*members].index(field) + 1), field)
                offset += found.offset
        except (AttributeError, KeyError, TypeError):
            return None
        return offset, found.size

    def _members(self, struct: str) -> dict[str, str]:
        """The type of each, by its name."""
        found = re.search(rf"struct {struct} {{(.*?)}}", self._text, re.S)
        members = (x.strip() for x in (found[1] if found else "").split(";"))
        parts = (re.fullmatch(r"(?:(?:const|struct) )*(.*?) ?(\w+)", x, re.S) for x in members if x)
        return {x[2] if x else f"unknown{k}": x[1] if x else "?" for k, x in enumerate(parts)}

    def _struct(self, members: dict[str, str], count: int | None = None) -> Any:
        fields = [(name, self._type(kind)) for name, kind in [*members.items()][:count]]
        return type("Struct", (ctypes.Structure,), {"_fields_": fields})

    def _type(self, kind: str) -> Any:
        if kind.endswith("*"):
            return ctypes.c_void_p
        if members := self._members(re.escape(kind)):
            return self._struct(members)
        if alias := re.search(rf"typedef (enum[^;]*|\w+) {re.escape(kind)};", self._text):
            return ctypes.c_int if alias[1].startswith("enum") else self._type(alias[1])
        return getattr(ctypes, "c_" + re.sub(r"(\d)_t$", r"\1", kind))
