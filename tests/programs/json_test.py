"""PROCESS PROTOCOL=JSON with programs that use no library."""
import json
import os
import pty
import signal
import subprocess
from pathlib import Path

from workspace import WorkspaceTest

CALLER = """procedure
local r real initial=1
local i integer valid=0:9 initial=1
body
let _onfail = "continue"
tool r i
write "&$sfi &$skey &r &i"
end-proc
"""


class JsonTest(WorkspaceTest):
    def setUp(self) -> None:
        super().setUp()
        (self.folder / "tmp").mkdir()
        self.env["TMPDIR"] = str(self.folder / "tmp")

    def tearDown(self) -> None:
        self.assertEqual(os.listdir(self.folder / "tmp"), [])

    def tool(self, script: str, declarations: str = "", first: str = "#!/bin/sh") -> Path:
        self.write("tool.pdf", f"process protocol=json\n{declarations}\nend-proc\n")
        path = self.write("tool", f"{first}\n{script}\n")
        path.chmod(0o755)
        return path

    def test_parameters(self) -> None:
        self.tool('cat "$TAE_PARAMETERS"', "parm One real\nparm many integer count=1:999\n"
                  "parm none count=0:3 default=--\nparm a_name_past_fifteen_bytes")
        text = 'é "$(x)\\' * 100
        self.assertEqual(json.loads(self.tae("run", "tool", "2", "7", "a_name=" + text)),
                         {"one": 2.0, "many": [7], "none": None, "a_name_past_fifteen_bytes": text})

    def test_results_and_status(self) -> None:
        self.write("caller.pdf", CALLER)
        for results, code, expected in [
                ('{"R": 2, "i": [3]}', 0, "1  2.000000000000e+00 3"),
                ("", 0, "1  1.000000000000e+00 1"),
                ('{"i": 3}', 4, "-1 TAE-PRCSTRM 1.000000000000e+00 1"),
                ('{"$sfi": -5, "$skey": "MY-KEY"}', 1, "-5 MY-KEY "),
                ('{"$sfi": 5}', 1, "-1 "),
                ('{"i": 3, "r": "x"}', 0, "-1 TAE-INVOUT 1.000000000000e+00 1"),
                *((bad, 0, "-1 TAE-INVOUT") for bad in
                  ('{"i": 10}', '{"i": 1.5}', '{"i": 4294967297}', '{"i": [1, 2]}', '{"j": 1}')),
                *((bad, 0, "-1 TAE-BADJSON") for bad in
                  ("{", "[1]", '{"i": [null]}', '{"i": {}}', '{"i": [1, "a"]}', '{"r": NaN}'))]:
            with self.subTest(results):
                self.write("results", results)
                self.tool(f'cp results "$TAE_RESULTS"; exit {code}', "parm (r, i) name")
                output = self.call("tae", "run", "caller", status=None).stdout
                self.assertEqual(output[:len(expected)], expected)

    def test_stdout_qualifier_and_private_folder(self) -> None:
        self.tool('touch "$TAE_RESULTS.tmp"; stat -c %a "$(dirname "$TAE_RESULTS")"')
        self.assertEqual(self.tae("-c", "tool |stdout=out.txt|"), "")
        self.assertEqual(self.read("out.txt"), "700\n")

    def test_scripts_that_cannot_start(self) -> None:
        for first, cause in [("true", "#! line"), ("#!/bin/sh\r", "CR LF"),
                             ("#!/usr/bin/env sh\r", "CR LF"), ("\ufeff#!/bin/sh", "order mark"),
                             ("#!/no/such", "interpreter is missing: #!/no/such")]:
            self.tool("true", first=first)
            self.assertIn(cause, self.refusal("run", "tool"))
        self.tool("true").chmod(0o644)
        self.assertIn("chmod +x", self.refusal("run", "tool"))

    def test_block_refusal_points_to_json(self) -> None:
        self.write("old.pdf", "process\nparm text\nend-proc\n")
        self.assertIn("PROTOCOL=JSON", self.refusal("run", "old", "x" * 251))

    def test_termination_leaves_no_file(self) -> None:
        self.tool("echo >started; exec sleep 60")
        with subprocess.Popen(["tae", "run", "tool"], cwd=self.folder, env=self.env) as monitor:
            self.wait_until(lambda: self.read("started"))
            monitor.terminate()
        self.assertEqual(monitor.returncode, -signal.SIGTERM)

    def test_ctrl_c_pauses_the_children_too(self) -> None:
        def state() -> str:
            status = self.read(f"/proc/{self.read('child').strip()}/stat")
            return status.rpartition(") ")[2][:1]

        self.tool("sleep 600 & echo $! >child; wait")
        monitor, terminal = pty.fork()
        if monitor == 0:
            os.chdir(self.folder)
            os.execvpe("tae", ["tae"], self.env | {"TERM": "dumb"})
        self.addCleanup(os.waitpid, monitor, 0)
        self.addCleanup(os.close, terminal)
        os.write(terminal, b"tool\n")
        self.wait_until(lambda: self.read("child"))
        for answer, states in [(b"continue\n", ("R", "S")), (b"abort\n", ("", "Z"))]:
            os.write(terminal, b"\x03")
            self.wait_until(lambda: state() == "T")
            os.write(terminal, answer)
            self.wait_until(lambda: state() in states)
        self.wait_until(lambda: not os.listdir(self.folder / "tmp"))
