"""The manual's guide to clusters, on a real Slurm."""
import os

from cluster import ClusterTest
from guides import faults_in


class ClusterGuide(ClusterTest):
    def test_it_works_as_written(self) -> None:
        (self.folder / "work").mkdir()
        path = f"{os.environ['TAE_BIN']}:{self.environment['PATH']}"
        faults = faults_in("guides/cluster.md", self.folder / "work",
                           self.environment | {"PATH": path})
        self.assertFalse(faults, "\n".join(faults))
