"""The README's example and the guides. That for a cluster is among the tests of Slurm."""
import os
import shutil
import unittest

from guides import faults_in
from workspace import WorkspaceTest


class GuidesTest(WorkspaceTest):
    def follow(self, page):
        faults = faults_in(page, self.folder, self.env)
        self.assertFalse(faults, "\n".join(faults))

    def test_readme(self):
        self.follow("../README.md")

    def test_tutorial(self):
        self.follow("tutorial.md")

    def test_wrap(self):
        self.follow("guides/wrap.md")

    def test_folder(self):
        self.follow("guides/folder.md")

    def test_rerun(self):
        self.follow("guides/rerun.md")

    def test_vicar(self):
        self.follow("guides/from-vicar.md")

    @unittest.skipUnless(shutil.which("irafcl") or os.environ.get("TAE_REQUIRE_IRAF"), "needs IRAF")
    def test_iraf(self):
        self.follow("guides/from-iraf.md")
