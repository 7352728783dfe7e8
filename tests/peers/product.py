"""Run the sprung binary that the SPRUNG environment variable names, or the release build."""

import json
import os
import subprocess
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
STUDIES = ROOT / "studies"
BINARY = Path(os.environ.get("SPRUNG", ROOT / "target/release/sprung")).resolve()


def sprung(*arguments: object, status: int = 0) -> str:
    """The standard output of a command that must end with `status`."""
    process = subprocess.run(
        [BINARY, *map(str, arguments)], capture_output=True, text=True, check=False
    )
    if process.returncode != status:
        raise RuntimeError(f"sprung {arguments} exited {process.returncode}:\n{process.stderr}")
    return process.stdout


def sprung_json(*arguments: object, status: int = 0) -> Any:
    return json.loads(sprung(*arguments, "--json", status=status))
