"""The Vim files, in Vim."""
from pathlib import Path

from workspace import WorkspaceTest

VIM_FILES = Path(__file__).parents[2] / "packaging/vim"


class VimTest(WorkspaceTest):
    def ask(self, name: str, text: str, expression: str) -> str:
        self.write(name, text)
        self.call("vim", "-N", "-u", "NONE", "-i", "NONE", "-es",
                  "--cmd", f"let &runtimepath .= ',{VIM_FILES}'",
                  "--cmd", "filetype plugin on | syntax on",
                  "-c", f"call writefile([{expression}], 'answer')", "-c", "quit", name)
        return self.read("answer").strip()

    def test_file_types(self) -> None:
        self.assertEqual(self.ask("a.pdf", "! A proc\nprocess\n", "&filetype"), "tae")
        self.assertEqual(self.ask("b.pdf", "%PDF-1.7\n", "&filetype"), "pdf")
        self.assertEqual(self.ask("c.mdf", ".TITLE\nImages\n", "&filetype"), "tae")

    def test_colours(self) -> None:
        text = 'PARM-PAGE\nelse-if\nwrite "a!&b" ! why\nend-proc\n.help\nif it is\n'
        places = {(1, 7): "Declaration", (2, 5): "Conditional", (3, 9): "String",
                  (3, 10): "Substitution", (3, 16): "Comment", (4, 1): "Structure",
                  (5, 1): "Directive", (6, 1): "Help"}
        groups = ",".join(f"synIDattr(synID({row},{column},1),'name')" for row, column in places)
        self.assertEqual(self.ask("a.pdf", text, groups).split(),
                         ["tae" + group for group in places.values()])
