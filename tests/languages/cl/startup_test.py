"""Which login runs, where IRAF is found, and keys that come down a pipe."""
from pathlib import Path

from procs_test import needs_iraf
from workspace import WorkspaceTest

IRAF = Path("/usr/lib/iraf")


def says(word):
    return f'print {word} >> "HOME$/said"\nkeep\n'


class StartupTest(WorkspaceTest):
    def piped(self, commands="", status=0):
        return self.call("tae", "cl", stdin=commands, status=status)


class Logins(StartupTest):
    def setUp(self):
        super().setUp()
        self.env["iraf"] = "/nonexistent/"

    def test_only_the_first_login_runs(self):
        self.write(".iraf/login.cl", says("personal"))
        self.write("login.cl", says("local"))
        self.assertIn("skipped login.cl", self.piped().stderr)
        self.tae("allow")
        self.assertEqual(self.piped().stderr, "")
        self.assertEqual(self.read("said").split(), ["personal", "local"])

    def test_a_script_has_no_login(self):
        self.write(".iraf/login.cl", "print login\n")
        self.write("main.cl", "print script\n")
        self.assertEqual(self.tae("cl", "-f", "main.cl"), "script\n")

    def test_a_login_cannot_reach_the_untrusted_loginuser(self):
        self.write(".iraf/login.cl", 'if (access ("./loginuser.cl")) cl < "./loginuser.cl"\n;\n')
        self.write("loginuser.cl", says("local"))
        self.assertEqual(self.piped('= access ("loginuser.cl")\n').stdout, "yes\n")
        self.assertEqual(self.read("said"), "")
        self.tae("allow")
        self.piped()
        self.assertEqual(self.read("said"), "local\n")

    def test_logout_file_is_in_the_home_that_the_login_sets(self):
        self.write(".iraf/login.cl", f'set home = "{self.folder}/.iraf/"\nkeep\n')
        self.write(".iraf/logout.cl", "print farewell\n")
        self.assertEqual(self.piped("logout 3\n", status=3).stdout, "farewell\n")

    def test_the_log_notes_its_start_and_end(self):
        self.piped('logfile = "diary"\nkeeplog = yes\nprint one\n')
        self.assertRegex(self.read("diary"),
                         r"^\n# LOGIN .*\nkeeplog = yes\nprint one\n# Logout .*\n$")


@needs_iraf
class WithIraf(StartupTest):
    def test_the_stock_login_runs_to_its_end(self):
        self.write("login.cl", Path("/etc/iraf/login.cl").read_text())
        self.tae("allow")
        done = self.piped("show home\n")
        self.assertEqual(done.stderr, "")
        self.assertRegex(done.stdout, r"currently defined:\s+/.*/\.iraf/\n$")

    def test_the_system_login_is_quiet_and_keeps_what_was_learned(self):
        self.write(".iraf/loginuser.cl", says("personal"))
        self.write("loginuser.cl", says("local"))
        self.write("main.cl", 'imstatistics.fields = "npix"\n')
        self.tae("cl", "-f", "main.cl")
        self.assertEqual(self.piped('= imstatistics.fields\n= defpac ("user")\n').stdout,
                         "npix\nyes\n")
        self.assertEqual(self.read("said"), "personal\n")

    def test_irafroot_names_the_installation(self):
        (self.folder / "root").symlink_to(IRAF)
        self.write(".iraf/irafroot", f"{self.folder}/root\n")
        self.env["IRAFARCH"] = "absent"
        self.assertEqual(self.piped("show iraf\nsections a\n").stdout, f"{self.folder}/root/\na\n")

    def test_a_pager_takes_its_keys_from_the_pipe(self):
        self.write("long", "".join(f"row{number}\n" for number in range(300)))
        output = self.piped("page long\n qprint back\n").stdout
        self.assertIn("row40\n", output)
        self.assertNotIn("row60\n", output)
        self.assertTrue(output.endswith("back\n"), output)
