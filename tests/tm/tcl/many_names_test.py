"""Long lists of names, which are indexed, follow the same rules as short ones."""
from workspace import WorkspaceTest


def each(pattern, separator="\n"):
    """The pattern 200 times, with # counting from 100."""
    return "".join(pattern.replace("#", str(number)) + separator for number in range(100, 300))


class ManyNames(WorkspaceTest):
    def proc(self, name, declarations, body=""):
        self.write(f"{name}.pdf", f"procedure\n{declarations}body\n{body}\nend-proc\n")

    def test_named_arguments(self):
        self.proc("f", each("parm p#x integer") + "parm p default=none\n",
                  'write "&p100x &p299x &p"')
        given = each("P#=#", " ")
        self.assertEqual(self.tae("-c", f"f {given} p=whole"), "100 299 whole\n")
        self.assertIn("p29 could be: p290x, p291x", self.refusal("-c", f"f {given} p29=1"))
        self.assertIn("did you mean p299x", self.refusal("-c", f"f {given} q299x=1"))

    def test_keywords(self):
        keywords = each("parm p# keyword valid=(on#x,off#x)")
        self.proc("f", keywords, 'write "&p100 &p299"')
        given = each("'OFF#", " ")
        self.assertEqual(self.tae("-c", f"f {given} 'on299x"), "off100x on299x\n")
        self.assertIn("could be: on290x, on291x", self.refusal("-c", f"f {given} 'on29"))
        self.proc("f", keywords + "parm last keyword valid=(new,ON150X)\n")
        self.assertIn("both p150 and last", self.refusal("-c", "f"))
        self.assertIn("both p150 and last", self.call("tae", "check", "f.pdf", status=1).stdout)

    def test_internal_procs(self):
        internals = each("procedure name=p#\nbody\nwrite #\nend-proc")
        self.proc("f", internals, each("P#"))
        self.assertEqual(self.tae("-c", "f"), each("#"))
        self.proc("f", internals + "procedure name=P150\nbody\nend-proc\n")
        self.assertIn("TAE-DUBINTNAME", self.refusal("-c", "f"))

    def test_defined_commands(self):
        defined = each('defcmd "c#*xy" "write #"')
        self.proc("tally", "refgbl $defcmd0\nlocal n integer\n",
                  'let n = $count($defcmd0)\nwrite "&n"')
        self.proc("f", "", defined + 'delcmd c100\ndefcmd-replace c101x "write new"\n'
                  'defcmd last "write last"\nC299X\nc101x\nlast\ntally')
        self.assertEqual(self.tae("-c", "f"), "299\nnew\nlast\n200\n")
        self.proc("f", "", defined + "defcmd c150x nop")
        self.assertIn("clashes with c150*xy", self.refusal("-c", "f"))

    def test_help_of_parameters(self):
        self.write("f.pdf", "process\n" + each("parm p#") + "parm p\nend-proc\n.level1\n"
                   + each(".var P#\nAbout #.") + ".var p\nAbout none.\n.end\n")
        shown = self.tae("run", "f", "--help")
        self.assertRegex(shown, r"p299\b.*About 299")
        self.assertRegex(shown, r"\bp\b.*About none")

    def test_cl_variables_and_labels(self):
        self.write("f.cl", "procedure f()\nbegin\n" + each("int v#x, V#x") + each(
            "v#x = #; V#x = 0\ngoto past#\nv#x = -1\npast#:") + "print (v299, V299x)\n= v29\nend\n")
        done = self.call("tae", "run", "f.cl", status=1)
        self.assertEqual(done.stdout.split(), ["299", "0"])
        self.assertIn("v29 could be v290x or v291x", done.stderr)

    def test_cl_tasks_go_with_the_script_that_declared_them(self):
        self.write("old.cl", 'print ("old")\n')
        self.write("new.cl", 'print ("new")\n')
        self.write("inner.cl", each("task $a#x = old.cl") + "a299\n")
        self.assertEqual(self.tae("cl", stdin="task $inner = inner.cl\ninner\n"
                                  + each("task $b#x = new.cl") + "b100x\nb299\n"
                                  + '= deftask ("a299x")\n'), "old\nnew\nnew\nno\n")
