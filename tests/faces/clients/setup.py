"""Builds the outside modules, as a user's project would."""

import os
import sys

from Cython.Build import cythonize
from setuptools import Extension, setup

import kepler_ext as kx

STRICT = [] if sys.platform == "win32" else ["-Wall", "-Wextra", "-Werror"]


def client(name, source, include):
    return Extension(
        name,
        [source],
        include_dirs=[include],
        define_macros=[("CLIENT", name)],
        extra_compile_args=STRICT,
    )


setup(
    ext_modules=[
        *cythonize(
            "cython_client.pyx",
            include_path=[os.path.dirname(kx.__path__[0])],
            compiler_directives={"freethreading_compatible": True},
        ),
        client("c_client", "c_client.c", kx.get_include()),
        client("cpp_client", "cpp_client.cpp", kx.get_include()),
        client("future_client", "future/c_client.c", "future"),
    ]
)
