import shlex

import pytest
import typer.main
from typer.testing import CliRunner

from naadsm_ref.cli import COMMANDS, PROGRAM, application


@pytest.mark.parametrize("name", COMMANDS)
def test_the_help_has_examples_that_use_real_options(name):
    app = application([name])
    shown = CliRunner().invoke(app, [name, "--help"])
    assert shown.exit_code == 0
    examples = shown.output.partition("Examples:\n")[2].partition("\n\n")[0].splitlines()
    uses = [
        line.partition(f"{PROGRAM} {name}")[2] for line in examples if f"{PROGRAM} {name}" in line
    ]
    assert uses

    parameters = typer.main.get_command(app).commands[name].params
    options = {option for each in parameters for option in (*each.opts, *each.secondary_opts)}
    words = {word for use in uses for word in shlex.split(use.replace('"', " "), comments=True)}
    assert {word for word in words if word.startswith("--")} <= options
