"""Builds the library and the extension modules. building/ has the steps."""

import sys
from pathlib import Path

from setuptools import setup

sys.path.insert(0, str(Path(__file__).resolve().parent))
from building.command import Build, targets
from building.faces import from_templates

from_templates()  # before setuptools lists the package's files
setup(ext_modules=targets(), cmdclass={"build_ext": Build})
