"""setuptools' build_ext, taught to make the library and to redo only what has changed.

The objects stay in build/, whoever started the build, so a rebuild after pip's is quick too.
"""

import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from setuptools import Extension
from setuptools.command.build_ext import build_ext

from . import arithmetic, flags, glue, linking, target
from .declared import KERNELS, PACKAGE
from .stamps import Stamp
from .translation import c_file, cores, translate

HEADER_FOLDERS = [KERNELS / "library", KERNELS / "runtime", PACKAGE / "include", glue.FOLDER]
PRELUDE = KERNELS / "library/prelude.h"
OBJECTS = Path("build", f"{target.PLATFORM}-{sys.implementation.cache_tag}")
LIBRARIES = {"kepler_ext.lib.shared": target.LIBRARY, "kepler_ext.lib.static": target.ARCHIVE}
REGISTRY = "kepler_ext._kernels.registry"


def kernel_sources() -> list[Path]:
    return [*sorted(KERNELS.glob("*/*.pyx")), glue.ENTRIES]


def targets() -> list[Extension]:
    """The libraries first, since a module links to one."""
    modules = sorted({*PACKAGE.rglob("*.pyx"), glue.CYTHON_API} - {*kernel_sources()})
    # With a .pyx among its sources, setuptools would translate a module itself.
    return [
        *(Extension(name, []) for name in LIBRARIES),
        *(Extension(".".join(x.with_suffix("").parts), []) for x in modules),
    ]


def source_of(module: Extension) -> Path:
    return Path(*module.name.split(".")).with_suffix(".pyx")


def headers_of(source: Path) -> set[Path]:
    names = re.findall(r'^\s*#\s*include "(.*)"', source.read_text("utf-8"), re.M)
    places = (folder / name for name in names for folder in HEADER_FOLDERS)
    return {x for header in places if header.exists() for x in (header, *headers_of(header))}


class Job(NamedTuple):
    """One run of the compiler."""

    source: Path
    folder: str  # for its object
    flags: list[str]
    is_kernel: bool = False


class Build(build_ext):
    def get_ext_filename(self, fullname: str) -> str:
        # setuptools asks by the whole name, and also by its last part.
        *package, last = fullname.split(".")
        if file := LIBRARIES.get(f"kepler_ext.lib.{last}"):
            return os.path.join(*package, file)
        return super().get_ext_filename(fullname)

    def get_source_files(self) -> list[str]:
        return []  # the sdist takes them from MANIFEST.in

    def build_extensions(self) -> None:
        shared, static, *modules = self.extensions
        sources = [*map(source_of, modules), *kernel_sources()]
        if self.force:
            shutil.rmtree("build/cython", ignore_errors=True)
        translate(sources, with_lines=bool(self.debug))
        self.learn_compiler()
        exports = [
            Job(KERNELS / "library/exports.c", kind, [f"-DKX_{kind.upper()}"])
            for kind in ("building", "static")
        ]
        of_modules = [self.module_job(x) for x in modules]
        of_library = self.library_jobs()
        jobs = sorted(
            of_modules + of_library + exports, key=lambda x: x.source.stat().st_size, reverse=True
        )
        with ThreadPoolExecutor(cores()) as pool:
            compiled = pool.map(self.compile, jobs)
            objects = dict(zip(map(id, jobs), compiled, strict=True))
        in_shared, in_static = ([objects[id(job)] for job in (x, *of_library)] for x in exports)
        library = self.fresh_target(shared)
        linking.shared_library(self.compiler, in_shared, library, self.dialect.link)
        linking.static_library(self.compiler, in_static, self.fresh_target(static))
        for module, job in zip(modules, of_modules, strict=True):
            linking.module(
                self.compiler,
                objects[id(job)],
                self.fresh_target(module),
                library if module.name == REGISTRY else None,
                self.dialect.link,
                libraries=self.get_libraries(module),
                export_symbols=self.get_export_symbols(module),
            )

    def learn_compiler(self) -> None:
        if self.compiler.compiler_type == "msvc":
            self.compiler.initialize()
            if is_clang := "clang-cl" in os.environ.get("CC", ""):
                self.compiler.cc = os.environ["CC"]
                options = self.compiler.compile_options  # /GL is for Microsoft's linker alone
                self.compiler.compile_options = [x for x in options if x != "/GL"]
            self.dialect = flags.CLANG_CL if is_clang else flags.MSVC
            self.identity = [self.compiler.cc, sys.version]
            return
        if target.IS_CROSS:  # these are this machine's
            self.compiler.set_library_dirs([])
        self.compiler.linker_so = flags.safe(self.compiler.linker_so)
        command = self.compiler.compiler_so = flags.safe(self.compiler.compiler_so)
        asked = subprocess.run([*command, "--version"], capture_output=True, text=True, check=False)
        known = {"Free Software Foundation": flags.GCC, "oneAPI": flags.ICX, "clang": flags.CLANG}
        self.dialect = next((x for mark, x in known.items() if mark in asked.stdout), flags.UNIX)
        self.identity = [command, asked.stdout, sys.version]
        for level in target.levels():
            own = self.dialect.kernel + flags.of_level(self.dialect, level)
            arithmetic.require_ieee(command, self.dialect.common + own)

    def module_job(self, module: Extension) -> Job:
        own = ["-DNPY_NO_DEPRECATED_API=NPY_1_23_API_VERSION", "-DCYTHON_COMPRESS_STRINGS=0"]
        own.append("-DNPY_TARGET_VERSION=NPY_1_25_API_VERSION")  # that of the oldest NumPy, 1.26
        if self.compiler.compiler_type != "msvc":  # some Pythons' PyMODINIT_FUNC needs this
            own.append("-fvisibility=default")
        if source_of(module).stem in flags.COLD:
            own += self.dialect.cold
        return Job(c_file(source_of(module)), "modules", own)

    def library_jobs(self) -> list[Job]:
        jobs = []
        below: list[str] = []
        for level in target.levels():
            named = ["-DKX_STATIC", f"-DKX_LEVEL={level}"]
            jobs.append(Job(KERNELS / "library/level.c", level, named + below))
            own = named + self.dialect.kernel + flags.of_level(self.dialect, level)
            jobs.append(Job(KERNELS / "runtime/lanes.c", level, own))
            own = own + self.precompile_prelude(level, own)
            for source in kernel_sources():
                # The one global that Cython leaves, which would clash between levels.
                main = "__pyx_module_is_main_" + "__".join(source.with_suffix("").parts)
                renamed = [
                    f"-D{main}=kx_{level}_unused_{source.stem}_{source.parent.name}",
                    *flags.of_module(self.dialect, source),
                ]
                jobs.append(Job(c_file(source), level, own + renamed, is_kernel=True))
            below = [f"-DKX_LEVEL_BELOW={level}"]
        return jobs

    def precompile_prelude(self, level: str, own: list[str]) -> list[str]:
        """So that Python.h is read once, not for each kernel. Returns the flags that use it."""
        if self.dialect is not flags.GCC or self.debug:
            return []
        folder = OBJECTS / level / "precompiled"
        folder.mkdir(parents=True, exist_ok=True)
        paths = [f"-I{x}" for x in (*HEADER_FOLDERS, *self.compiler.include_dirs)]
        command = [*self.compiler.compiler_so, *paths, *self.dialect.common, *own]
        linking.run([*command, "-c", str(PRELUDE), "-o", str(folder / "prelude.h.gch")])
        return [f"-iquote{folder}"]

    def compile(self, job: Job) -> str:
        import numpy

        folder = OBJECTS / job.folder
        (made,) = self.compiler.object_filenames([str(job.source)], output_dir=str(folder))
        forced = {PRELUDE, *headers_of(PRELUDE)} if job.is_kernel else set()
        every = self.dialect.common + job.flags
        if self.debug:
            every = flags.for_debugging(self.dialect, every)
        stamp = Stamp(
            Path(made),
            {job.source, *headers_of(job.source), *forced},
            (self.identity, every, numpy.__version__),
        )
        if self.force or not stamp.is_fresh():
            stamp.begin()
            self.compiler.compile(
                [str(job.source)],
                output_dir=str(folder),
                include_dirs=[*map(str, HEADER_FOLDERS), numpy.get_include()],
                extra_postargs=every,
            )
            stamp.finish()
        return made

    def fresh_target(self, made: Extension) -> Path:
        """Linking is quick, so it is always done anew."""
        path = Path(self.get_ext_fullpath(made.name))
        path.parent.mkdir(parents=True, exist_ok=True)
        path.unlink(missing_ok=True)
        return path

    def copy_extensions_to_source(self) -> None:
        super().copy_extensions_to_source()
        for import_library in Path(self.build_lib, PACKAGE, "lib").glob("*.lib"):
            shutil.copy(import_library, PACKAGE / "lib")
