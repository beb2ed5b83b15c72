"""CL scripts and IRAF's tasks as procs, procs as tasks, and background jobs."""
import json
import subprocess
import unittest
from pathlib import Path

from workspace import WorkspaceTest

needs_iraf = unittest.skipUnless(Path("/usr/lib/iraf/unix/hlib").is_dir(), "IRAF is not installed")

SCALE = """# SCALE -- Multiply a number
#
# It prints the product.

procedure scale (value)
real value {prompt="The number"}
int factor = 2 {min=1, max=9, prompt="By how much"}
real limit = INDEF {prompt="The largest result"}
string unit = "m" {enum="m|km"}
bool loud = no
begin
    if (limit != INDEF && value * factor > limit)
        error (3, "too large")
    print (value * factor, unit, " ", loud, " ", limit)
end
"""
GREET = """procedure
parm who string
parm sizes integer count=1:3 default=1
body
if (who = "nobody") return -1 "GREET-NOBODY"
write "hello &who &sizes"
end-proc
"""
DECLARE = "task scale = scale.cl\n"


class ScriptTest(WorkspaceTest):
    """IRAF is absent, unless a test brings it back."""

    def setUp(self):
        super().setUp()
        self.env |= {"iraf": "/nonexistent/", "uparm": f"{self.folder}/learned/"}
        self.write("scale.cl", SCALE)
        self.write("greet.pdf", GREET)

    def cl(self, commands):
        return self.tae("cl", stdin=commands)

    def failing_cl(self, commands):
        return self.call("tae", "cl", stdin=commands, status=1)


class ScriptsAsProcs(ScriptTest):
    def test_a_real_may_be_sexagesimal(self):
        self.assertRegex(self.tae("run", "scale", "1:30"), r"^3\. m")

    def test_check_finds_an_undeclared_parameter(self):
        self.write("bad.cl", "procedure bad (n)\nbegin\nend\n")
        self.assertIn("bad.cl:1:16: error: the parameter n",
                      self.call("tae", "check", "bad.cl", status=1).stdout)

    def test_run_takes_every_type(self):
        self.assertEqual(self.tae("run", "scale", "1.5"), "3. m no INDEF\n")
        self.assertEqual(self.tae("run", "scale.cl", "2", "fac=3", "unit=km", "loud=y", "limit=7"),
                         "6. km yes 7.\n")
        self.assertEqual(self.tae("run", "scale", "1", "limit=INDEF"), "2. m no INDEF\n")

    def test_arguments_are_checked_first(self):
        self.assertIn("allowed: 1 to 9", self.refusal("run", "scale", "1", "factor=10"))
        self.assertIn("km", self.refusal("run", "scale", "1", "unit=ft"))
        self.assertIn("VALUE", self.refusal("run", "scale").upper())

    def test_learned_values_are_defaults_and_running_learns_nothing(self):
        self.cl(DECLARE + "scale.value = 4; scale.factor = 5\n")
        self.assertEqual(self.tae("run", "scale", "1", "factor=1"), "1. m no INDEF\n")
        self.assertEqual(self.tae("run", "scale"), "20. m no INDEF\n")

    def test_describe_help_and_list(self):
        described = self.tae("describe", "scale")
        for fact in ("Multiply a number", "It prints the product.", "By how much", "1 to 9",
                     "default INDEF"):
            self.assertIn(fact, described)
        self.assertIn("factor", json.dumps(json.loads(self.tae("describe", "--json", "scale"))))
        self.assertIn("It prints the product.", self.tae("help", "scale"))
        self.assertIn("By how much", self.tae("help", "scale", "factor"))
        self.assertRegex(self.tae("list", "multiply"), "scale +Multiply a number")

    def test_script_with_a_parameter_file(self):
        self.write("old.cl", 'print (word, " ", count + 1)\n')
        self.write("old.par", 'word,s,a,,,,"A word"\ncount,i,h,1,0,5,"How many"\n')
        self.assertEqual(self.tae("run", "old", "a b", "count=4"), "a b 5 \n")
        self.assertIn("How many", self.tae("describe", "old"))
        self.assertIn("0 to 5", self.refusal("run", "old", "a", "count=6"))

    def test_indirect_value_is_shown_and_followed(self):
        self.write("far.cl", "print (size + 1)\n")
        self.write("far.par", "size,i,h,)cl.szprcache\n")
        self.assertIn(")cl.szprcache", self.tae("describe", "far"))
        self.assertEqual(self.tae("run", "far"), "5 \n")
        self.assertEqual(self.tae("run", "far", "size=7"), "8 \n")
        self.assertIn("size needs", self.refusal("run", "far", "size=big"))

    def test_pset_beside_a_script_gives_qualifiers(self):
        self.write("lib/fit.cl", "procedure fit ()\npset knobs\nbegin\n    = knobs.order\nend\n")
        self.write("lib/knobs.par", 'order,i,h,3,1,5,"Of the polynomial"\n')
        self.write("other.par", "order,i,h,2\n")
        self.assertRegex(self.tae("describe", "lib/fit"), "knobs.order +Of the polynomial")
        for words, order in (([], 3), (["knobs.order=5"], 5), (["knobs=other.par"], 2)):
            self.assertEqual(self.tae("run", "lib/fit", *words), f"{order}\n")

    def test_completion(self):
        for line, offer in (("sca", "scale\t"), ("./sca", "./scale.cl\t"),
                            ("scale f", "factor=\tBy how much"), ("scale unit=k", "unit=km\t")):
            self.assertEqual(self.tae("complete", "fish", "tae run " + line), offer + "\n")

    def test_check(self):
        self.tae("check", "scale.cl", "scale")
        self.write("bad.cl", "procedure bad ()\nbegin\n    x = (1 +\n    ;\n    goto away\nend\n")
        self.write("worse.par", "a,i,h,1\nb,nosuchtype,h\n")
        self.write("caller.pdf", "procedure\nbody\nscale 1 factor=12\nend-proc\n")
        for file, fault in (("bad.cl", "bad.cl:[34]"), ("worse.par", "worse.par:2"),
                            ("caller.pdf", "caller.pdf:3.*1 to 9")):
            done = self.call("tae", "check", file, status=1)
            self.assertRegex(done.stdout + done.stderr, fault)

    def test_submit_sweep_and_history(self):
        job = self.tae("submit", "scale", "4", "unit=km").strip()
        self.tae("jobs", "wait", job)
        self.assertIn("8. km no INDEF\n", self.tae("jobs", "log", job))

        self.write("rows.csv", "value,limit\n1,INDEF\n5,6\n")
        self.call("tae", "sweep", "scale", "rows.csv", "--output", "out.csv", status=1)
        self.assertRegex(self.read("out.csv"), "\n1,INDEF,succeeded.*\n5,6,failed.*too large")

        self.tae("run", "scale", "7", "loud=yes")
        self.assertEqual(self.tae("history", "rerun"), "14. m yes INDEF\n")


class BetweenLanguages(ScriptTest):
    def test_tcl_calls_a_script_and_sees_its_failure(self):
        self.write("outer.pdf", 'procedure\nbody\nlet _onfail="continue"\nwrite "first"\n'
                   'scale 2 unit=km\nscale 2 limit=1\nwrite "&$skey"\nend-proc\n')
        done = self.call("tae", "run", "outer", status=1)
        self.assertEqual(done.stdout, "first\n4. km no INDEF\nCL-ERROR\n")
        self.assertRegex(done.stderr, r"scale.cl:13: too large.*\n.*outer.pdf:6")

    def test_tcl_redirects_a_script(self):
        self.tae("-c", "scale |stdout=out.txt| 3")
        self.assertEqual(self.read("out.txt"), "6. m no INDEF\n")

    def test_script_does_not_move_its_caller(self):
        self.write("below/file", "")
        self.write("roam.cl", "procedure roam ()\nint runs = 0\nbegin\n    cd below\n"
                   "    runs += 1\n    = runs\nend\n")
        self.write("outer.pdf", "procedure\nbody\nroam\nroam\nush pwd\nend-proc\n")
        self.assertEqual(self.tae("run", "outer"), f"1\n2\n{self.folder}\n")

    def test_clcommands(self):
        self.assertEqual(self.tae("-c", 'clcommands "i = 6; print (i * 7)"'), "42 \n")
        self.assertIn("nosuch", self.refusal("-c", 'clcommands "nosuch"'))

    def test_cl_calls_a_proc(self):
        self.assertEqual(self.cl('print ("a")\ngreet ("Ann Lee", sizes="1,2")\n'
                                 "greet Bo | scan (s1, s2)\n= s2\n"),
                         "a\nhello Ann Lee (1,2)\nBo\n")
        self.assertIn("GREET-NOBODY", self.failing_cl("greet nobody\n").stderr)

    def test_iferr_catches_a_failed_proc(self):
        self.write("try.cl", 'iferr {\n    greet ("nobody")\n} then\n    print ("caught")\n')
        self.assertEqual(self.tae("cl", "-f", "try.cl"), "caught\n")

    def test_there_and_back(self):
        self.write("middle.pdf", "procedure\nbody\nscale 5\nend-proc\n")
        self.assertEqual(self.cl('middle\nprint ("after")\nmiddle | scan (x)\n= x\n'),
                         "10. m no INDEF\nafter\n10.\n")


class Errors(ScriptTest):
    def test_file_line_chain_and_status(self):
        self.write("night.cl", DECLARE + 'scale (9, limit=1)\nprint ("not reached")\n')
        done = self.call("tae", "cl", "-f", "night.cl", status=1)
        self.assertEqual(done.stdout, "")
        self.assertRegex(done.stderr, r"\[CL-ERROR\] .*scale.cl:13: too large \(error 3\)\n"
                                      r"  called from night.cl:2\n$")

    def test_piped_commands_go_on(self):
        done = self.failing_cl("nosuch\n= 1 + 1\n")
        self.assertEqual(done.stdout, "2\n")
        self.assertIn("line 1", done.stderr)

    def test_queries_without_a_terminal(self):
        self.write("night.cl", DECLARE + "scale\n")
        self.assertEqual(self.tae("cl", "-f", "night.cl", stdin="4\n"), "8. m no INDEF\n")
        self.assertIn("scale.value", self.refusal("cl", "-f", "night.cl"))
        self.cl(DECLARE + "scale 6\n")
        self.assertEqual(self.tae("cl", "-f", "night.cl"), "12. m no INDEF\n")

    def test_eparam_without_a_terminal_takes_tutor_commands(self):
        self.cl(DECLARE + "eparam scale\nfactor=4\nrun\n")
        self.assertEqual(self.tae("run", "scale", "1"), "4. m no INDEF\n")


class Jobs(ScriptTest):
    def test_job_has_the_tasks_variables_and_environment(self):
        done = self.cl(DECLARE + 'x = 2.5; s1 = "a \\"b\\""; set place = "here"\n'
                       'scale (x) &\nwait\nprint (s1, envget ("place")) &\nwait 2\njobs\n')
        self.assertRegex(done, '^5. m no INDEF\na "b"here\n.*succeeded +scale.*\n.*succeeded')

    def test_failed_job_shows_its_error(self):
        done = self.call("tae", "cl", stdin=DECLARE + "scale (9, limit=1) &\nwait\n", status=None)
        self.assertRegex(done.stderr, r"(?s)too large.*\[1\] failed")

    def test_kill(self):
        self.assertIn("cancelled", self.cl("sleep 600 &\nkill 1\nwait\njobs\n"))
        self.assertIn("there is no job 3", self.failing_cl("kill 3\n").stderr)

    def test_parallel_runs_leave_whole_parameter_files(self):
        self.write("learn.txt", DECLARE + "".join(
            f"scale.value = {n}; scale.factor = {n % 9 + 1}\n" for n in range(100)))
        runs = [subprocess.Popen("tae cl < learn.txt", shell=True, cwd=self.folder, env=self.env)
                for _ in range(4)]
        self.assertEqual([run.wait() for run in runs], [0] * 4)
        self.assertEqual(self.tae("run", "scale"), "99. m no INDEF\n")
        self.assertEqual(len(list((self.folder / "learned").iterdir())), 1)


@needs_iraf
class InstalledTasks(ScriptTest):
    def setUp(self):
        super().setUp()
        del self.env["iraf"]

    def make_image(self):
        self.tae("run", "mkpattern", "flat.fits", "v1=7", "ncols=4", "nlines=3")

    def test_run_submit_and_tcl(self):
        self.make_image()
        words = ("imstatistics", "flat.fits", "fields=npix", "format=no", "lower=INDEF")
        self.assertEqual(self.tae("run", *words), "12\n")
        self.assertEqual(self.tae("-c", " ".join(words)), "12\n")
        job = self.tae("submit", *words).strip()
        self.tae("jobs", "wait", job)
        self.assertIn("\n12\n", self.tae("jobs", "log", job))

    def test_help_comes_from_the_manual(self):
        self.assertIn("default INDEF", self.tae("describe", "imstatistics"))
        self.assertIn("statistical quantities", self.tae("help", "imstatistics", "fields"))

    def test_pset_members_are_qualifiers(self):
        self.make_image()
        self.write("stars", "2 2\n")
        self.assertIn("datapars.scale", self.tae("describe", "phot"))
        self.tae("run", "phot", "flat.fits", "coords=stars", "output=mags", "interactive=no",
                 "verify=no", "datapars.scale=2.5")
        self.assertRegex(self.read("mags"), r"SCALE += 2\.5")

    def test_parameter_file_with_its_program_beside_it(self):
        self.write("own/count.par", "files,s,a\n")
        self.assertIn("TAE-NOPROC", self.refusal("run", "own/count", "greet.pdf"))
        (self.folder / "own/count.e").symlink_to("/usr/lib/iraf/bin/x_system.e")
        self.assertEqual(self.tae("run", "own/count", "greet.pdf").split()[0], "7")

    def test_job_has_the_loaded_packages(self):
        self.assertEqual(self.cl("artdata\nmkpattern made.fits ncols=5 nlines=2 &\nwait\n"
                                 "imstat made fields=npix format- &\nwait\n"), "10\n")

    def test_only_the_exact_name_is_a_proc(self):
        self.assertRegex(self.refusal("run", "imstatis"), "TAE-NOPROC.*IRAF has imstatistics")
        self.tae("check", "imstatistics")
