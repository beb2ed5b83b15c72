"""Follows docs/tutorial.md as it is written. In the output that it shows, `...` is any text."""
import re
from pathlib import Path

from workspace import WorkspaceTest

TUTORIAL = Path(__file__).parents[2] / "docs/tutorial.md"
BLOCK = re.compile(r"(?:Save this as `(\S+)`:\n\n)?```(\w*)\n(.*?)```", re.S)
END_OF_OUTPUT = "\x1e"


class TutorialTest(WorkspaceTest):
    def follow(self, transcript: str) -> None:
        steps = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", transcript, re.M)
        script = "".join(f"{command} 2>&1; printf '{END_OF_OUTPUT}'\n" for command, _ in steps)
        outputs = self.call("sh", "-c", script).stdout.split(END_OF_OUTPUT)[:-1]
        for (command, shown), output in zip(steps, outputs, strict=True):
            pattern = ".*".join(map(re.escape, shown.split("...")))
            self.assertTrue(re.fullmatch(pattern, output, re.S), f"$ {command}\n{output}")

    def test_tutorial(self) -> None:
        blocks = BLOCK.findall(TUTORIAL.read_text(encoding="utf-8"))
        self.assertGreater(len(blocks), 5)
        for name, language, text in blocks:
            if language == "console":
                self.follow(text)
            else:
                self.assertTrue(name, f"no file is named for:\n{text}")
                self.write(name, text)
