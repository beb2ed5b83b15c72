"""What is offered, whatever the shell."""
from workspace import WorkspaceTest

LABEL = """procedure help=*
parm input file quals=window
subcmd-default list
  parm brief keyword valid=(BRIEF,FULL) default=FULL
end-subcmd
subcmd add
  parm item string
  parm total name
end-subcmd
body
ush touch hit
end-proc
.level1
.variable input
The image
.end
"""


class OffersTest(WorkspaceTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("lib/label.pdf", LABEL)
        self.write("lib/window.pdf", "parmset\nparm band integer default=1\nend-proc\n")
        self.write("rows.csv", "")
        self.env["TAE_PATH"] = "lib"

    def offers(self, line: str) -> list[str]:
        answers = self.tae("complete", "--", "fish", "tae " + line).splitlines()
        return [answer.split("\t")[0] for answer in answers]

    def test_offers(self) -> None:
        for line, words in {
            "comp": ["completion"],
            "completion ": ["bash", "fish", "zsh"],
            "run --d": ["--dry-run"],
            "sweep --on ": ["local", "slurm"],
            "-L ": ["lib/"],
            "-Lli": ["-Llib/"],
            "run lab": ["label"],
            "run lib/l": ["lib/label.pdf"],
            "run label-": ["label-add", "label-list"],
            "run label ": ["brief=", "input="],
            "run label-add x ": ["item="],
            "run label inp=x --last ": ["brief="],
            "run label x f": ["full"],
            "run label B": ["BRIEF="],
            "run label input.": ["input.band="],
            "run label > r": ["rows.csv"],
            "sweep label r": ["rows.csv"],
            "sweep label rows.csv ": ["brief=", "input="],
            "describe label ": [],
            "new x --language f": ["fortran"],
            "check lib/label.pdf lib/w": ["lib/window.pdf"],
            "new x --language sp": ["spp"],
            "spp --e": ["--emit-c"],
            "spp -I ": ["lib/"],
            "history re": ["rerun"],
            "jobs wat": ["watch"],
            "menu ro": ["root"],
            "help defc": ["defcmd"],
            "help '$SF": ["$SFI"],
            "help TAE-RANG": ["TAE-RANGE"],
            "help label i": ["input"],
            "run absent ": [],
            "absent ": [],
        }.items():
            with self.subTest(line):
                self.assertEqual(self.offers(line), words)
        self.assertFalse((self.folder / "hit").exists())

    def test_library_on_the_line(self) -> None:
        del self.env["TAE_PATH"]
        self.assertEqual(self.offers("run lab"), [])
        for line in ["-L lib run", "run --library=lib", "run -L ~/lib", 'run -L "$HOME"/lib']:
            self.assertEqual(self.offers(line + " lab"), ["label"], line)

    def test_notes_come_from_the_help(self) -> None:
        self.assertEqual(self.tae("complete", "fish", "tae run label in"), "input=\tThe image\n")

    def test_jobs_and_runs(self) -> None:
        self.write("idle.pdf", "procedure\nbody\nend-proc\n")
        self.tae("run", "idle")
        self.assertEqual(self.offers("history rerun "), ["1"])
        job = self.tae("submit", "idle").strip()
        self.tae("jobs", "wait", job)
        self.assertEqual(self.offers("jobs log "), [job])
        self.assertEqual(self.offers("submit --after "), [job])

    def test_a_proc_named_as_an_intrinsic_command(self) -> None:
        self.write("display.pdf", "procedure\nparm frame integer\nbody\nend-proc\n")
        self.assertEqual(self.offers("run display "), ["frame="])

    def test_other_shells_are_refused(self) -> None:
        self.assertIn("bash, zsh, fish", self.call("tae", "completion", "csh", status=2).stderr)
