"""Input that once crashed a parser."""
from workspace import WorkspaceTest


class FoundTest(WorkspaceTest):
    def test_control_character_in_a_key(self):
        self.write("f.obs", "program p\nstring id(8)\nint gain\nset source catalog (id)\ngain\n"
                            "endset\nsource = \x01mine\nendprogram\n")
        self.assertIn("mine", self.refusal("run", "f.obs"))
