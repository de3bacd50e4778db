"""The kernels' flags follow the compiler's target, whatever machine runs the build."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

# Like Apple's compiler, this one goes through a file once for each -arch. It only preprocesses.
COMPILER = """
import subprocess, sys
from itertools import pairwise
from pathlib import Path

options = list(pairwise(sys.argv))
source = dict(options).get("-c", "")
if source.endswith("kernel.c"):
    Path("flags").write_text(" ".join(sys.argv))
elif source:
    for target in (value for option, value in options if option == "-arch"):
        subprocess.run(["cc", "-E", "-undef", f"-D__{target}__", source], check=True)
Path(dict(options)["-o"]).touch()
"""


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """Our setup.py, with one empty kernel."""
    pytest.importorskip("setuptools")
    pytest.importorskip("Cython")
    folder = tmp_path_factory.mktemp("project")
    shutil.copy(Path(__file__).parent.parent / "setup.py", folder)
    (folder / "mvd_db").mkdir()
    (folder / "mvd_db" / "kernel.pyx").touch()
    (folder / "compiler.py").write_text(COMPILER)
    return folder


@pytest.mark.parametrize(
    ("targets", "wanted"),
    [("-arch x86_64", True), ("-arch arm64", False), ("-arch x86_64 -arch arm64", False)],
)
def test_popcnt_is_asked_for_only_if_every_target_is_x86_64(project, targets, wanted):
    compiler = f"{sys.executable} compiler.py"
    variables = {"CC": compiler, "LDSHARED": compiler, "CFLAGS": targets, "ARCHFLAGS": targets}
    command = [sys.executable, "setup.py", "build_ext", "--force"]
    done = subprocess.run(command, cwd=project, env=os.environ | variables, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert ("-mpopcnt" in (project / "flags").read_text().split()) == wanted
