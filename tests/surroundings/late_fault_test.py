"""NFS tells of a full disk only when a file is closed. Here strace makes a local file do so."""
import os
import unittest

from workspace import WorkspaceTest

WRITER = """task writer
procedure writer ()
int fd, open()
begin
    fd = open ("out.txt", NEW_FILE, TEXT_FILE)
    call putline (fd, "text\\n")
    %s
end
"""


@unittest.skipIf(os.environ.get("TAE_SANITIZED"), "the leak checker cannot run under a tracer")
class LateFault(WorkspaceTest):
    def setUp(self):
        super().setUp()
        if self.call("strace", "true", status=None).returncode != 0:
            self.skipTest("this machine does not let strace trace")

    def assert_reported(self, *command):
        (self.folder / "out.txt").unlink(missing_ok=True)
        done = self.call("strace", "-o", "trace", "-P", str(self.folder / "out.txt"),
                         "-e", "inject=close:error=EDQUOT", *command, status=1)
        self.assertIn("quota exceeded", done.stderr)

    def test_stdout_qualifier(self):
        self.write("say.pdf", 'procedure\nbody\nwrite "text"\nend-proc\n')
        self.assert_reported("tae", "-c", "say |stdout=out.txt|")

    def test_cl_redirection(self):
        self.write("say.cl", 'print ("text", > "out.txt")\n')
        self.assert_reported("tae", "run", "say.cl")

    def test_spp_file_whether_closed_or_left_open(self):
        for ending in "call close (fd)", "":
            self.write("writer.x", WRITER % ending)
            self.tae("spp", "writer.x", "-o", "writer.e")
            self.assert_reported("./writer.e", "writer")
