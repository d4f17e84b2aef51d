import json
import socket
import subprocess
import sys
from pathlib import Path

import cli

ROOT = Path(__file__).parents[1]


def test_run_prints_a_line_for_each_file_and_exits_2_if_one_is_refused(tmp_path, capsys):
    good, bad = tmp_path / "good.json", tmp_path / "bad.json"
    good.write_text('{"format": 1, "model": "pigeons"}')
    bad.write_text('{"format": 1, "model": "pigeons", "inputs": {"floor": 9}}')
    assert cli.main(["run", str(good)]) == 0
    assert cli.main(["run", str(bad), str(tmp_path / "missing.json"), str(good)]) == 2
    first, refused, missing, last = map(json.loads, capsys.readouterr().out.splitlines())
    assert first == last and list(first) == ["version", "model", "inputs", "results"]
    assert first["results"]["viable"] is True and len(first["results"]["plan"]["periods"]) == 40
    assert "floor" in refused["error"] and "missing.json" in missing["error"]


def test_a_busy_port_gets_a_plain_message(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert cli.main(["serve", "--port", str(taken.getsockname()[1])]) == 2
    assert "--port" in capsys.readouterr().err


def test_the_models_import_no_web_library():
    code = (
        "import sys, cli; from models.core.registry import *; [*map(find_model, MODEL_NAMES)];"
        "print([name for name in ('dash', 'plotly', 'flask') if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True) == "[]\n"
