"""Input that once crashed a parser."""
from workspace import WorkspaceTest


class FoundTest(WorkspaceTest):
    def test_control_character_in_a_key(self):
        self.write("f.obs", "program p\nstring id(8)\nint gain\nset source catalog (id)\ngain\n"
                            "endset\nsource = \x01mine\nendprogram\n")
        self.assertIn("mine", self.refusal("run", "f.obs"))

    def test_names_that_the_system_refuses(self):
        self.write("f.mdf", f".title\nA\n.menu {'x' * 300}\nB\n")
        (self.folder / "loop.pdf").symlink_to("loop.pdf")
        done = self.call("tae", "check", ".", status=1)
        self.assertIn("f.mdf:3:1: error: there is no menu", done.stdout)
