"""A real one-node Slurm on loopback. Tests derive from ClusterTest."""
import contextlib
import os
import shutil
import signal
import socket
import subprocess
import tempfile
import time
import unittest
from collections.abc import Callable, Iterator
from pathlib import Path

TOOLS = ("mungekey", "munged", "slurmctld", "slurmd", "sbatch", "squeue", "scancel", "scontrol")
CONFIGURATION = """ClusterName=tae
SlurmctldHost={host}(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
AuthInfo=socket={folder}/munge.sock
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
SlurmdParameters=config_overrides
MessageTimeout=3
KillWait=5
PreemptType=preempt/partition_prio
PreemptMode=CANCEL
NodeName={host} NodeAddr=127.0.0.1 CPUs=8 RealMemory=1000
PartitionName=main Nodes=ALL Default=YES
PartitionName=Long Nodes=ALL
PartitionName=brief Nodes=ALL MaxTime=2
PartitionName=spare Nodes=ALL PriorityTier=0 PreemptMode=REQUEUE
PartitionName=closed Nodes=ALL State=DOWN
"""


def until(condition: Callable[[], object], seconds: float = 30) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(f"not so after {seconds} s")
        time.sleep(0.1)


def obstacle() -> str | None:
    """Why no cluster can be started here."""
    if missing := [tool for tool in TOOLS if not shutil.which(tool)]:
        return f"Slurm is not installed (no {missing[0]}); scripts/packages.txt names its packages"
    if os.geteuid() != 0:
        return "only root can start a Slurm cluster"
    return None


def free_ports() -> tuple[int, int]:
    with socket.socket() as first, socket.socket() as second:
        first.bind(("127.0.0.1", 0))
        second.bind(("127.0.0.1", 0))
        return first.getsockname()[1], second.getsockname()[1]


class Cluster:
    def __init__(self) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="tae-slurm."))
        self.daemons: dict[str, subprocess.Popen[bytes]] = {}
        self.environment = {name: value for name, value in os.environ.items()
                            if not name.startswith(("SLURM", "SBATCH", "SQUEUE", "SCANCEL", "TAE"))}
        self.environment["SLURM_CONF"] = str(self.folder / "slurm.conf")

    def start(self) -> None:
        folder = self.folder
        folder.chmod(0o755)
        (folder / "state").mkdir()
        (folder / "spool").mkdir()
        (folder / "slurm.conf").write_text(CONFIGURATION.format(
            host="localhost", ports=free_ports(), folder=folder))
        self.run("mungekey", "-c", "-k", f"{folder}/munge.key")
        self.spawn("munged", "-F", "-S", f"{folder}/munge.sock",
                   *(f"--{kind}-file={folder}/munge.{kind}" for kind in ("key", "pid", "seed")))
        until((folder / "munge.sock").exists)
        self.spawn("slurmctld", "-D")
        self.spawn("slurmd", "-D", "-N", "localhost")
        until(lambda: "State=IDLE " in self.run("scontrol", "show", "node"))

    def spawn(self, program: str, *arguments: str) -> None:
        # The daemons bind to what the host's name resolves to, so they are given a name of their
        # own wherever that is not loopback.
        rename = []
        if socket.gethostbyname(socket.gethostname()) != "127.0.0.1":
            rename = ["unshare", "--uts", "sh", "-c", 'hostname localhost && exec "$@"', "sh"]
        with open(self.folder / f"{program}.log", "wb") as log:
            self.daemons[program] = subprocess.Popen(
                [*rename, program, *arguments], env=self.environment, stdout=log, stderr=log)

    def stop(self) -> None:
        try:
            if "slurmd" in self.daemons:
                self.run("scancel", "--user=root")
                until(lambda: not self.run("squeue", "--noheader"))
        finally:
            for daemon in reversed(self.daemons.values()):
                daemon.kill()
                daemon.wait()
            shutil.rmtree(self.folder)

    def run(self, *command: str) -> str:
        """The output of one of Slurm's tools."""
        return subprocess.run(command, env=self.environment, capture_output=True, text=True).stdout

    @contextlib.contextmanager
    def paused(self) -> Iterator[None]:
        """The controller takes requests, but answers none until afterwards."""
        self.daemons["slurmctld"].send_signal(signal.SIGSTOP)
        try:
            yield
        finally:
            self.daemons["slurmctld"].send_signal(signal.SIGCONT)


class ClusterTest(unittest.TestCase):
    """One cluster for the class; a folder and a job store for each test."""
    cluster: Cluster

    @classmethod
    def setUpClass(cls) -> None:
        if why := obstacle():
            if os.environ.get("TAE_REQUIRE_SLURM"):
                raise RuntimeError(why)
            raise unittest.SkipTest(why)
        cls.cluster = Cluster()
        cls.addClassCleanup(cls.cluster.stop)
        cls.cluster.start()

    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp(dir=self.cluster.folder))
        self.environment = self.cluster.environment | {
            "HOME": str(self.folder), "XDG_STATE_HOME": str(self.folder / "state"),
            "TAE_JOBS": str(self.folder / "jobs")}

    def tae(self, *arguments: str, status: int = 0) -> str:
        """Its output and errors; the exit status is checked."""
        done = subprocess.run(
            [f"{os.environ['TAE_BIN']}/tae", *arguments], cwd=self.folder, env=self.environment,
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
            timeout=60)
        self.assertEqual(done.returncode, status, done.stdout)
        return done.stdout
