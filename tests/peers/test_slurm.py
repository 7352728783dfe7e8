"""Runs a sweep as a job array on a real, private Slurm that listens on 127.0.0.1 only.

Needs Debian's slurmctld, slurmd, slurm-client and munge.
"""

import getpass
import json
import os
import shutil
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path

import pytest

from product import STUDIES, sprung

STUDY = STUDIES / "disc-sweep.yaml"
SHARDS = 3
PATIENCE = 180

Environment = dict[str, str]


def run(*command: str | Path, env: Environment | None = None, cwd: Path | None = None) -> str:
    done = subprocess.run(
        command, env=env, cwd=cwd, capture_output=True, text=True, timeout=PATIENCE, check=False
    )
    assert done.returncode == 0, f"{command}: {done.stdout}{done.stderr}"
    return done.stdout


def free_ports() -> tuple[int, int]:
    with socket.socket() as first, socket.socket() as second:
        first.bind(("127.0.0.1", 0))
        second.bind(("127.0.0.1", 0))
        return first.getsockname()[1], second.getsockname()[1]


def configuration(home: Path) -> str:
    controller_port, node_port = free_ports()
    user = getpass.getuser()
    return f"""\
ClusterName=sprung
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort={controller_port}
SlurmdPort={node_port}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthType=auth/munge
AuthInfo=socket={home}/munge.socket
StateSaveLocation={home}/state
SlurmdSpoolDir={home}/spool
SlurmctldPidFile={home}/slurmctld.pid
SlurmdPidFile={home}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs={SHARDS}
PartitionName=test Nodes=node State=UP
"""


def stop(daemon: subprocess.Popen[bytes]) -> None:
    daemon.terminate()
    try:
        daemon.wait(20)
    except subprocess.TimeoutExpired:
        daemon.kill()
        daemon.wait()


def wait_for(ready: Callable[[], bool], home: Path) -> None:
    deadline = time.monotonic() + PATIENCE
    while not ready():
        if time.monotonic() > deadline:
            pytest.fail("\n".join(log.read_text() for log in home.glob("*.log")))
        time.sleep(0.2)


@pytest.fixture
def slurm() -> Iterator[Environment]:
    """The environment in which Slurm's commands reach a one-node cluster of this test's own."""
    # The daemons listen on the address of the host's name, whatever the configuration says.
    address = socket.gethostbyname(socket.gethostname())
    assert address == "127.0.0.1", f"this host's name must resolve to 127.0.0.1, not {address}"
    with ExitStack() as stack:
        # munged wants a short path to its socket, in folders that all may enter.
        home = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="sprung-slurm-")))
        home.chmod(0o755)
        (home / "state").mkdir()
        (home / "spool").mkdir()
        (home / "slurm.conf").write_text(configuration(home))
        (home / "munge.key").touch(0o600)
        (home / "munge.key").write_bytes(os.urandom(128))
        env = {
            "PATH": f"{os.environ['PATH']}:/usr/sbin",
            "SLURM_CONF": str(home / "slurm.conf"),
        }

        def start(name: str, *options: str) -> None:
            log = stack.enter_context((home / f"{name}.log").open("w"))
            daemon = subprocess.Popen([name, *options], env=env, cwd=home, stdout=log, stderr=log)
            stack.callback(stop, daemon)

        def says(*command: str) -> str:
            done = subprocess.run(command, env=env, capture_output=True, text=True, check=False)
            return done.stdout.strip()

        start(
            "munged",
            "--foreground",
            f"--socket={home}/munge.socket",
            f"--key-file={home}/munge.key",
            f"--pid-file={home}/munge.pid",
            f"--seed-file={home}/munge.seed",
            "--origin=127.0.0.1",
        )
        wait_for((home / "munge.socket").exists, home)
        start("slurmctld", "-D")
        start("slurmd", "-D", "-N", "node")
        # Should the test fail, its jobs end before the daemons do.
        stack.callback(says, "scancel", "--partition=test")
        wait_for(lambda: says("sinfo", "--noheader", "--format=%T") == "idle", home)
        yield env


def test_a_job_array_gives_the_table_of_one_process(slurm: Environment, tmp_path: Path) -> None:
    work = tmp_path / "Ada's work"
    work.mkdir()
    shutil.copy(STUDY, work / "study.yaml")
    options = ["--shards", str(SHARDS), "--time", "10", "--partition", "test"]
    merged = work / "out"
    sprung("slurm", work / "study.yaml", *options, "--out", merged, "--script", tmp_path / "job")

    run("sbatch", "--wait", f"--array=1-{SHARDS}", "job", env=slurm, cwd=tmp_path)

    assert len(list(tmp_path.glob("slurm-*.out"))) == SHARDS
    (merge,) = [line for line in (tmp_path / "job").read_text().splitlines() if " merge " in line]
    run("sh", "-c", merge.removeprefix("#"))
    sprung("sweep", STUDY, "--out", tmp_path / "whole")
    assert (merged / "designs.csv").read_bytes() == (tmp_path / "whole/designs.csv").read_bytes()
    assert json.loads((merged / "pareto.json").read_text())["designs"]
