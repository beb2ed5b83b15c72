"""Every link of the manual leads to a file, and to a heading if it names one."""
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).parents[2]
README = ROOT / "README.md"
MANUAL = sorted((ROOT / "docs").rglob("*.md"))


def prose(page: Path) -> str:
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.M | re.S)


def links(page: Path) -> list[str]:
    return re.findall(r"\]\((?!https?:)([^)\s]+)\)", re.sub(r"`[^`\n]*`", "", prose(page)))


def anchors(page: Path) -> list[str]:
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", prose(page), re.M)]


def leads_somewhere(page: Path, link: str) -> bool:
    file, _, anchor = link.partition("#")
    target = page.parent / file if file else page
    return target.exists() and (not anchor or anchor in anchors(target))


class LinksTest(unittest.TestCase):
    def test_links_lead_somewhere(self) -> None:
        pages = [README, *MANUAL, *ROOT.glob("tests/*/README.md")]
        self.assertEqual([f"{page.name}: {link}" for page in pages for link in links(page)
                          if not leads_somewhere(page, link)], [])

    def test_the_readme_lists_every_page(self) -> None:
        listed = links(README)
        self.assertEqual([page for page in MANUAL if str(page.relative_to(ROOT)) not in listed], [])
