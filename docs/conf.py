"""Builds the manual from its pages and the docstrings: sphinx-build -W docs OUT."""

import re
from pathlib import Path

from sphinx.application import Sphinx

import kepler_ext
from kepler_ext import constants

project, release = "kepler_ext", kepler_ext.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
html_theme, html_title = "furo", f"kepler_ext {release}"
html_show_copyright = False
default_role = "code"
myst_heading_anchors = 3
autodoc_typehints = "none"  # the docstrings say what each argument may be
autodoc_member_order = "bysource"
napoleon_use_ivar = True
napoleon_use_param = napoleon_use_rtype = False
suppress_warnings = ["ref.python"]  # Orbit's q could link to the field of several results


def add_c_functions(_: Sphinx, page: str, source: list[str]) -> None:
    """Each declaration of the header, under the comment that stands before it."""
    if page != "reference/c":
        return
    header = Path(kepler_ext.get_include(), "libkepler_ext.h").read_text("utf-8")
    for comment, declared in re.findall(
        r"^/\* ([^*]*?) \*/\n((?:KX_PUBLIC [^;]*;\n)+)", header, re.M
    ):
        heads = (" ".join(x.split()) for x in re.findall(r"KX_PUBLIC ([^;]*);", declared))
        source[0] += (
            "\n.. c:function:: " + "\n   ".join(heads) + f"\n\n   {' '.join(comment.split())}\n"
        )


def list_constants(_: Sphinx, page: str, source: list[str]) -> None:
    if page == "reference/constants":
        for name in constants.__all__:
            source[0] += f"\n.. py:data:: {name}\n   :value: {getattr(constants, name)!r}\n"


def skip_fields(_: Sphinx, what: str, name: str, member: object, *__: object) -> bool | None:
    """A result's docstring describes its fields. Their own says only "Alias for field number"."""
    return str(member.__doc__).startswith("Alias for field") or None


def setup(app: Sphinx) -> None:
    app.connect("autodoc-skip-member", skip_fields)
    app.connect("source-read", add_c_functions)
    app.connect("source-read", list_constants)
