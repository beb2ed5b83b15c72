"""Tab in each real shell. Each test runs the completed line, to see the words that it holds."""
import json

from terminal import BIN, Terminal, TerminalTest

PROC = """procedure
parm input  file
parm target string valid=("deep sky", "Barnard's star", "a:b", "$(touch hit)") default="a:b"
parm bands  keyword count=1:3 valid=(RED, GREEN) default=RED
body
ush touch hit
end-proc
"""
# Stands before the real program in PATH, and shows its words unless it is asked to complete.
ECHO = f"""#!/bin/sh
case $1 in complet*) exec '{BIN}/tae' "$@";; esac
exec python3 -c 'import json, sys; print("got", json.dumps(sys.argv[1:]))' "$@"
"""


class ShellTests(TerminalTest):
    shell: list[str] = []
    setup = ""

    def open_shell(self) -> Terminal:
        self.write("my lib/observe.pdf", PROC)
        self.write("data/it's $a b!.img", "")
        self.write("data/12:30.img", "")
        self.write("bin/tae", ECHO).chmod(0o755)
        terminal = self.start("sh", "-c", 'PATH=$HOME/bin:$PATH exec "$@"', "sh", *self.shell,
                              columns=200, rows=100)
        terminal.enter(self.setup + "; echo loaded")
        terminal.expect("^loaded$")
        return terminal

    def test_completed_words_reach_the_program(self) -> None:
        terminal = self.open_shell()
        lead = "-L 'my lib' run observe "
        first = ["-L", "my lib", "run", "observe"]
        for number, (keys, words) in enumerate([
            ("subm\t--parti\tp", ["submit", "--partition", "p"]),
            ("submit --on=sl\t", ["submit", "--on=slurm"]),
            ("-L my\t run obs\t", ["-L", "my lib/", "run", "observe"]),
            (lead + "tar\tde\tba\tr\t", [*first, "target=deep sky", "bands=red"]),
            (lead + "target=B\t", [*first, "target=Barnard's star"]),
            (lead + "target=a:\t", [*first, "target=a:b"]),
            (lead + "target=\\$\t", [*first, "target=$(touch hit)"]),
            (lead + "'target=deep s\t", [*first, "target=deep sky"]),
            (lead + "target=deep\\ \t", [*first, "target=deep sky"]),
            (lead + "bands=RED,G\t", [*first, "bands=RED,GREEN"]),
            (lead + "da\ti\t", [*first, "data/it's $a b!.img"]),
            (lead + "'data/i\t", [*first, "data/it's $a b!.img"]),
            (lead + '"data/i\t', [*first, "data/it's $a b!.img"]),
            (lead + "input=data/12:\t", [*first, "input=data/12:30.img"]),
            (lead + "~/data/1\t", [*first, f"{self.home}/data/12:30.img"]),
        ]):
            with self.subTest(keys):
                terminal.enter(f"tae {keys} {number}")
                line = terminal.expect(f'^got .*"{number}"]$').rsplit("got ", 1)[1].split("\n")[0]
                self.assertEqual(json.loads(line), [*words, str(number)])
        self.assertFalse((self.home / "hit").exists())

    def test_choices_are_listed(self) -> None:
        terminal = self.open_shell()
        terminal.type("tae -L my\\ lib run observe bands=\t\t")
        terminal.expect(r"green +\S*red")


class BashTest(ShellTests):
    shell = ["bash", "--norc"]
    setup = 'eval "$(tae completion bash)"'


class ZshTest(ShellTests):
    shell = ["zsh", "-f"]
    setup = 'autoload compinit; compinit -u -D; eval "$(tae completion zsh)"'


class AutoloadedZshTest(ShellTests):
    shell = ["zsh", "-f"]
    setup = f"fpath+=('{BIN}/../share/zsh/site-functions'); autoload compinit; compinit -u -D"


class FishTest(ShellTests):
    shell = ["fish", "--no-config"]
    setup = "set fish_autosuggestion_enabled 0; tae completion fish | source"


del ShellTests
