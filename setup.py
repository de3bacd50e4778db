"""What pyproject.toml cannot say: the Cython kernels, and two top-level folders shipped inside mvd_db."""

import os
import platform
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

PACKAGES = ["mvd_db", "catalog_builder"]
FLAGS = ["-O2", "-g0", *(["-mpopcnt"] if platform.machine() == "x86_64" else [])]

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
    options={"build_ext": {"parallel": os.cpu_count()}},
    ext_modules=cythonize(
        kernels,
        build_dir="build/cython",
        compiler_directives={"language_level": 3, "cdivision": True, "auto_pickle": False},
    ),
)
