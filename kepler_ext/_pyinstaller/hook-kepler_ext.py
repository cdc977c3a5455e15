"""What PyInstaller cannot see: the library, and what is imported by compiled code or by name."""

from PyInstaller.utils.hooks import collect_dynamic_libs, collect_submodules, copy_metadata

# These would bring in their optional packages. PyInstaller finds them where a program uses them.
_OPTIONAL = tuple(f"kepler_ext.{x}" for x in ("jax", "plot", "_numba", "_pyinstaller"))

binaries = collect_dynamic_libs("kepler_ext")
hiddenimports = collect_submodules("kepler_ext", lambda name: not name.startswith(_OPTIONAL))
datas = copy_metadata("kepler_ext")  # by which numba finds the functions
