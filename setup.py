"""Builds the extensions: each kernel module once for every SIMD level, the rest once."""

import os
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path

import numpy
from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

KERNELS = Path("kepler_ext/_kernels")
GENERATED = Path("build/cython")
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "cdivision": True,
    "cpow": True,
    "freethreading_compatible": True,  # shared tables are filled at import, and then only read
}

# No contraction and no fast-math: the source fixes every rounding. The rest lets loops vectorise.
UNIX_FLAGS = [
    "-O3",
    "-g0",
    "-ffp-contract=off",
    "-fno-math-errno",
    "-fno-trapping-math",
]
UNIX_KERNEL_FLAGS = [
    "-fno-wrapv",
    "-fno-inline",  # only where the source says so, or stack frames would pile up
    "-Wno-unused-function",
    "-DCYTHON_INLINE=inline __attribute__((always_inline))",
]
# Two iterations of a loop, interleaved, keep more of the processor busy.
GCC_KERNEL_FLAGS = [
    "-funroll-loops",
    "--param=max-unroll-times=2",
    "-fschedule-insns",
    "-fsched-pressure",
]
MSVC_FLAGS = ["/O2", "/fp:precise"]
MSVC_KERNEL_FLAGS = ["/Ob1", "/DCYTHON_INLINE=__forceinline"]
UNIX_LEVELS = {
    "baseline": [],
    "avx2": ["-mavx2", "-mfma"],
    "avx512": ["-mavx512f", "-mavx512dq", "-mavx512vl", "-mfma", "-mprefer-vector-width=512"],
}
MSVC_LEVELS = {"baseline": [], "avx2": ["/arch:AVX2"], "avx512": ["/arch:AVX512"]}


def architectures() -> list[str]:
    """Those being built for. Only macOS can have more than one."""
    chosen = re.findall(r"-arch\s+(\S+)", os.environ.get("ARCHFLAGS", ""))
    native = sysconfig.get_platform().rpartition("-")[2]
    return chosen or (["x86_64", "arm64"] if native == "universal2" else [native])


def levels() -> list[str]:
    return list(UNIX_LEVELS) if {"x86_64", "amd64"} & set(architectures()) else ["baseline"]


def level_flags(flags: list[str]) -> list[str]:
    """In a universal build, they are for the x86 half alone."""
    if len(architectures()) == 1:
        return flags
    return [word for flag in flags for word in ("-Xarch_x86_64", flag)]


def translate(source: Path) -> Extension:
    """One .pyx as an extension whose source is the generated C."""
    extension = Extension(
        ".".join(source.with_suffix("").parts),
        [source.as_posix()],
        include_dirs=[numpy.get_include(), KERNELS.as_posix(), (KERNELS / "runtime").as_posix()],
        define_macros=[("NPY_NO_DEPRECATED_API", "NPY_1_23_API_VERSION")],
    )
    (translated,) = cythonize(extension, build_dir=str(GENERATED), compiler_directives=DIRECTIVES)
    translated.depends = [header.as_posix() for header in KERNELS.rglob("*.h")]
    return translated


def at_level(kernel: Extension, level: str) -> Extension:
    # A copy of the C for each level keeps their object files apart.
    source = Path(kernel.sources[0])
    copy = source.parent / level / source.name
    copy.parent.mkdir(exist_ok=True)
    shutil.copy2(source, copy)
    return Extension(
        f"{kernel.name.rpartition('.')[0]}.{level}.{source.stem}",
        [copy.as_posix()],
        include_dirs=kernel.include_dirs,
        depends=kernel.depends,
    )


def extensions() -> list[Extension]:
    found = []
    for source in sorted(Path("kepler_ext").rglob("*.pyx")):
        extension = translate(source)
        if source.parent.parent == KERNELS:
            found += [at_level(extension, level) for level in levels()]
        else:
            found.append(extension)
    return found


class BuildLevels(build_ext):
    """Gives each extension the flags of its level, in the compiler's dialect."""

    def finalize_options(self) -> None:
        super().finalize_options()
        self.parallel = self.parallel or True

    def compiler_is_gcc(self) -> bool:
        asked = [*self.compiler.compiler_so, "--version"]
        answer = subprocess.run(asked, capture_output=True, text=True, check=False).stdout
        return "Free Software Foundation" in answer

    def build_extensions(self) -> None:
        if self.compiler.compiler_type == "msvc":
            common, kernel, per_level = MSVC_FLAGS, MSVC_KERNEL_FLAGS, MSVC_LEVELS
        else:
            common, kernel, per_level = UNIX_FLAGS, UNIX_KERNEL_FLAGS, UNIX_LEVELS
            if self.compiler_is_gcc():
                kernel = kernel + GCC_KERNEL_FLAGS
        for extension in self.extensions:
            level = extension.name.split(".")[-2]
            extension.extra_compile_args = common + (
                kernel + level_flags(per_level[level]) if level in per_level else []
            )
            if self.compiler.compiler_type != "msvc":
                extension.libraries = ["m"]
        super().build_extensions()

    def copy_extensions_to_source(self) -> None:
        for extension in self.extensions:
            Path(*extension.name.split(".")[:-1]).mkdir(exist_ok=True)
        super().copy_extensions_to_source()

    def get_source_files(self) -> list[str]:
        return []  # the sdist takes the .pyx files from MANIFEST.in, and no generated C


if __name__ == "__main__":
    setup(ext_modules=extensions(), cmdclass={"build_ext": BuildLevels})
