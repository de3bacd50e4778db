"""What pyproject.toml cannot say: the Cython kernels, and two top-level folders shipped inside mvd_db."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import CompileError

PACKAGES = ["mvd_db", "catalog_builder"]
FLAGS = ["-O2", "-g0"]
ONLY_ON_X86_64 = """
#ifndef __x86_64__
#error "harmless: this target is not x86-64, so the kernels are built without -mpopcnt"
#endif
int probe;
"""


class BuildKernels(build_ext):
    """Count bits in one instruction on x86-64, where compilers must be told that they may."""

    def build_extensions(self) -> None:
        if self._targets_only_x86_64():
            for kernel in self.extensions:
                kernel.extra_compile_args = [*FLAGS, "-mpopcnt"]
        super().build_extensions()

    def _targets_only_x86_64(self) -> bool:
        """Ask the compiler, which alone knows what CC, CFLAGS and ARCHFLAGS add up to."""
        with TemporaryDirectory() as folder:
            probe = Path(folder, "probe.c")
            probe.write_text(ONLY_ON_X86_64)
            try:
                self.compiler.compile([str(probe)], output_dir=folder)
            except CompileError:
                return False
        return True


kernels = [
    Extension(".".join(source.with_suffix("").parts), [str(source)], extra_compile_args=FLAGS)
    for package in PACKAGES
    for source in sorted(Path(package).rglob("*.pyx"))
]

setup(
    packages=[
        *find_packages(include=[f"{package}*" for package in PACKAGES]),
        "mvd_db.data",
        "mvd_db.migrations",
        "mvd_db.migrations.versions",
    ],
    package_dir={"mvd_db.data": "data", "mvd_db.migrations": "migrations"},
    package_data={
        "": ["py.typed", "*.pyi"],
        "mvd_db.data": ["*.tsv", "examples/*"],
        "mvd_db.service": ["static/*"],
    },
    include_package_data=False,
    cmdclass={"build_ext": BuildKernels},
    options={"build_ext": {"parallel": os.cpu_count()}},
    ext_modules=cythonize(
        kernels,
        build_dir="build/cython",
        compiler_directives={"language_level": 3, "cdivision": True, "auto_pickle": False},
    ),
)
