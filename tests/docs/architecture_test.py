"""Holds the code to docs/architecture.md, which the linker cannot do for headers."""
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
MAY_USE = {folder: re.findall(r"`(\S+)`", used)
           for folder, used in re.findall(r"^\| `(\S+/)` \|[^|\n]*\|([^|\n]*)\|$", PAGE, re.M)}


def may_use(folder: str) -> set[str]:
    """A floor of the monitor may also use all that the floors below it may."""
    used = set(MAY_USE[folder])
    return used.union(*map(may_use, used)) if folder.startswith("tm/") else used


def row_of(path: str) -> str | None:
    return max((folder for folder in MAY_USE if path.startswith(folder)), key=len, default=None)


def sources() -> list[Path]:
    tops = {folder.split("/")[0] for folder in MAY_USE}
    return sorted(file for top in tops for file in (ROOT / top).rglob("*.[ch]pp"))


class ArchitectureTest(unittest.TestCase):
    def test_folders_include_only_what_they_may(self) -> None:
        self.assertGreater(len(sources()), 100)
        faults = []
        for file in sources():
            path = str(file.relative_to(ROOT))
            own = row_of(path)
            if own is None:
                faults.append(f"{path} is in no folder of the table")
                continue
            text = file.read_text(encoding="utf-8")
            for header in re.findall(r'^#include ["<](\S+/\S+)[">]', text, re.M):
                is_ours = header.startswith("../") or (ROOT / header).exists()
                if is_ours and row_of(header) not in {own, *may_use(own)}:
                    faults.append(f"{path} includes {header}")
        self.assertEqual(faults, [])

    def test_every_part_of_the_monitor_is_listed(self) -> None:
        parts = [folder.name for folder in (ROOT / "tm").iterdir() if folder.is_dir()]
        self.assertEqual([part for part in parts if f"\n| `tm/{part}/` |" not in PAGE], [])

    def test_no_floor_stands_on_one_above_it(self) -> None:
        floors = [folder for folder in MAY_USE if folder.startswith("tm/")]
        self.assertGreater(len(floors), 10)
        self.assertEqual([(floor, above) for i, floor in enumerate(floors)
                          for above in floors[:i + 1] if above in MAY_USE[floor]], [])

    def test_the_files_that_it_names_exist(self) -> None:
        tables = re.findall(r"^\| In `(\S+)` .*\n.*\n((?:\|.*\n)+)", PAGE, re.M)
        names = [folder + name for folder, rows in tables
                 for row in rows.splitlines() for name in re.findall(r"`(\S+)`", row.split("|")[1])]
        names += re.findall(r"`(\S+/\S+\.\w+)`", PAGE)
        self.assertGreater(len(names), 40)
        self.assertEqual([name for name in names
                          if not (ROOT / name).exists() and not any(ROOT.glob(name + ".?pp"))], [])
