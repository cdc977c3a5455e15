"""Fresh interpreters, started away from the checkout so that they find the installed package."""

import os
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]  # the checkout


def run(*args, cwd=None, check=True, **environment):
    with tempfile.TemporaryDirectory() as elsewhere:
        done = subprocess.run(
            [sys.executable, *map(str, args)],
            cwd=cwd or elsewhere,
            env=os.environ | environment,
            capture_output=True,
            text=True,
            timeout=900,
            check=False,
        )
    assert not (check and done.returncode), done.stdout + done.stderr
    return done


def python(code, **keywords):
    return run("-c", textwrap.dedent(code), **keywords)
