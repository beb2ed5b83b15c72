"""Draw a captured terminal screen as SVG."""
import re
from dataclasses import dataclass, replace
from html import escape

CELL_WIDTH, CELL_HEIGHT, MARGIN = 9, 18, 12
PAPER, INK = "#16181d", "#d8dee9"
BASIC = ["#000000", "#f0616d", "#6fcf7c", "#e5c07b", "#61afef", "#c678dd", "#56b6c2", "#d8dee9"]
CODE = re.compile(r"\x1b\[([0-9;]*)m")


@dataclass(frozen=True)
class Pen:
    ink: str = INK
    paper: str = PAPER
    bold: bool = False
    dim: bool = False
    underline: bool = False
    reverse: bool = False


def indexed_colour(index: int) -> str:
    if index < 16:
        return BASIC[index % 8]
    levels = [8 + 10 * (index - 232)] * 3 if index >= 232 else [
        (0, 95, 135, 175, 215, 255)[(index - 16) // place % 6] for place in (36, 6, 1)]
    return "#" + bytes(levels).hex()


def changed(pen: Pen, codes: list[int]) -> Pen:
    while codes:
        code = codes.pop(0)
        if code in (38, 48):
            colour, codes = indexed_colour(codes[1]), codes[2:]
        else:
            colour = {39: INK, 49: PAPER}.get(code, BASIC[code % 10 % 8])
        if code >= 30:
            pen = replace(pen, ink=colour) if code < 40 else replace(pen, paper=colour)
        else:
            pen = Pen() if code == 0 else replace(
                pen, bold=pen.bold or code == 1, dim=pen.dim or code == 2,
                underline=pen.underline or code == 4, reverse=pen.reverse or code == 7)
    return pen


def shapes(text: str, pen: Pen, row: int, column: int) -> list[str]:
    ink, paper = (pen.paper, pen.ink) if pen.reverse else (pen.ink, pen.paper)
    x, y, width = column * CELL_WIDTH, row * CELL_HEIGHT, len(text) * CELL_WIDTH

    def box(colour: str, top: int, height: int) -> str:
        return f'<rect x="{x}" y="{y + top}" width="{width}" height="{height}" fill="{colour}"/>'

    drawn = [box(paper, 0, CELL_HEIGHT)] if paper != PAPER else []
    if pen.underline:
        drawn.append(box(ink, CELL_HEIGHT - 2, 1))
    if set(text) == {"▀"}:  # Fonts leave gaps between blocks.
        return [*drawn, box(ink, 0, CELL_HEIGHT // 2)]
    style = ' font-weight="bold"' * pen.bold + ' opacity=".6"' * pen.dim
    return drawn + [
        f'<text x="{x + word.start() * CELL_WIDTH}" y="{y + 14}" fill="{ink}"{style} '
        f'textLength="{len(word[0]) * CELL_WIDTH}">{escape(word[0])}</text>'
        for word in re.finditer(r"\S+( \S+)*", text)]


def svg(screen: str, columns: int) -> str:
    """`screen` is text with escape codes for its styles, one character to a column."""
    drawn, pen, lines = [], Pen(), screen.removesuffix("\n").split("\n")
    for row, line in enumerate(lines):
        column = 0
        for place, piece in enumerate(CODE.split(line)):
            if place % 2:
                pen = changed(pen, [int(code or 0) for code in piece.split(";")])
            elif piece:
                drawn += shapes(piece, pen, row, column)
                column += len(piece)
    width, height = columns * CELL_WIDTH + 2 * MARGIN, len(lines) * CELL_HEIGHT + 2 * MARGIN
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-size="15"'
        ' font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" shape-rendering="crispEdges">',
        f'<rect width="100%" height="100%" rx="8" fill="{PAPER}"/>',
        f'<g transform="translate({MARGIN} {MARGIN})">', *drawn, "</g></svg>\n"])
