"""Two folders that get the same edits and commands. One reuses; the other runs everything."""
import os
import re

from workspace import WorkspaceTest


class TwinsTest(WorkspaceTest):
    def begin(self, name: str, files: dict[str, str]) -> None:
        self.twins = {"on": self.folder / name / "reusing", "off": self.folder / name / "clean"}
        for twin in self.twins.values():
            for file, text in files.items():
                self.write(str(twin / file), text).chmod(0o755 if text[:2] == "#!" else 0o644)

    def edit(self, script: str) -> None:
        for twin in self.twins.values():
            self.call("sh", "-c", f"cd {twin} && {script}")

    def compare(self, command: str = "tae run main") -> int:
        """Runs it in both, and gives the number of steps that were not reused."""
        outcomes = []
        ran = 0
        for switch, twin in self.twins.items():
            done = self.call("sh", "-c", f"cd {twin}; export TAE_REUSE={switch}; {command}",
                             status=None)
            tally = r"(?m)^tae: (?:.*; )?(\d+) steps? ran, .*\n"
            ran += sum(map(int, re.findall(tally, done.stderr)))
            files = {str(path.relative_to(twin)): os.readlink(path) if path.is_symlink() else
                     path.is_dir() or (path.read_bytes(), path.stat().st_mode)
                     for path in twin.rglob("*") if "__pycache__" not in path.parts}
            outcomes.append((done.returncode, done.stdout.replace(str(twin), ""),
                             re.sub(tally, "", done.stderr).replace(str(twin), ""), files))
        self.assertEqual(*outcomes)
        return ran
