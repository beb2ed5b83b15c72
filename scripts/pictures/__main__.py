"""Take the README's screenshots: drive the real program in a terminal, and draw what it shows."""
import tempfile
from pathlib import Path

from svg import svg
from terminal import BIN, Terminal
from xterm import take_workbench

IMAGES = Path(__file__).parents[2] / "docs/images"
COLUMNS, ROWS = 80, 24


def take(name: str, terminal: Terminal, awaited: str) -> None:
    terminal.expect(awaited)
    (IMAGES / f"{name}.svg").write_text(svg(terminal.styled_screen(), COLUMNS), encoding="utf-8")


def main() -> None:
    with tempfile.TemporaryDirectory() as home:
        # Named through a link, so that no picture shows where the project was built.
        Path(home, "tae").symlink_to(BIN.parent / "share/tae/procs")
        take_workbench(Path(home), IMAGES / "workbench.png")
        terminal = Terminal(["tae", "-L", "tae", "menu"], Path(home), COLUMNS, ROWS)
        try:
            take("menu", terminal, "Esc leave")
            terminal.enter("pgmmake")
            terminal.expect("tae/pgmmake.pdf")
            terminal.type("planet.pgm\r\r\r\r\r8\r")
            terminal.press("Up", "Up")
            terminal.type("12")
            take("form", terminal, "bits is 12")
            terminal.press("Escape")
            terminal.expect("Esc leave")
            terminal.press("C-r")
            terminal.expect("Press any key")
            terminal.type(" ")
            terminal.expect("Esc")
            terminal.press("C-u")
            terminal.enter("pgmshow")
            terminal.expect("tae/pgmshow.pdf")
            terminal.type("planet.pgm\r44")
            terminal.press("C-r")
            take("picture", terminal, "(?s)▀.*Press any key")
        finally:
            terminal.close()


if __name__ == "__main__":
    main()
