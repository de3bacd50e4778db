import os
import sys

import click
import pytest
from click.testing import CliRunner

from mvd_db.cli.inputs import Inputs, input_options
from mvd_db.errors import InputError
from mvd_db.formats import ReadOptions


@click.command()
@click.argument("files", nargs=-1)
@input_options
@click.option("--sizes", is_flag=True)
def orders(files, inputs, sizes):
    click.echo([graph.size if sizes else graph.order for batch in inputs.batches(files) for graph in batch])


def run(*arguments, stdin="A_\n"):
    return CliRunner().invoke(orders, arguments, input=stdin, catch_exceptions=False).stdout.strip()


def test_specs_come_first_and_standard_input_is_the_default(tmp_path):
    (tmp_path / "path").write_text("a b\nb c\n")
    assert run() == "[2]"
    assert run("--graph", "K4", "--sizes") == "[6]"
    assert run(str(tmp_path / "path"), "-", "--graph", "C8", "--graph", "C~") == "[8, 4, 3, 2]"


def test_the_flags_reach_the_reader():
    flags = ["--from=edges", "--header", "--columns=2,3", "--delimiter=/", "--encoding=utf-16-le"]
    assert run(*flags, stdin="0/0/1\n1/1/2\n2/2/3\n".encode("utf-16-le")) == "[3]"


@pytest.mark.parametrize("spec", ["C8", "K2,3", "petersen", "C~"])
def test_a_spec_in_place_of_a_file(spec):
    with pytest.raises(InputError, match="did you mean --graph"):
        run(spec)


def test_a_terminal_is_not_waited_for(monkeypatch):
    controller, device = os.openpty()
    with os.fdopen(controller), os.fdopen(device) as terminal:
        monkeypatch.setattr(sys, "stdin", terminal)
        with pytest.raises(click.UsageError, match="--graph"):
            Inputs((), ReadOptions()).single(None)


def test_single_takes_exactly_one_graph(tmp_path):
    (tmp_path / "two").write_text("A_\nBw\n")
    assert Inputs(("C5",), ReadOptions()).single(None).order == 5
    with pytest.raises(InputError, match="several graphs"):
        Inputs((), ReadOptions()).single(str(tmp_path / "two"))
    with pytest.raises(click.UsageError, match="one graph"):
        Inputs(("C5",), ReadOptions()).single(str(tmp_path / "two"))
