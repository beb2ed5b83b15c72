"""A program as a tree whose branches can be cut without breaking its block structure."""

from dataclasses import dataclass, field


@dataclass
class Block:
    """Lines that stand or go together, around items that may go one by one."""

    head: list
    items: list
    tail: list = field(default_factory=list)


@dataclass
class File:
    name: str
    block: Block


def render(file):
    """The text of the file, and of each file declared inside it, by name."""
    files = {}

    def lines_of(item):
        if isinstance(item, str):
            return [item]
        if isinstance(item, File):
            files[item.name] = "".join(line + "\n" for line in lines_of(item.block))
            return []
        return [line for part in item.head + item.items + item.tail for line in lines_of(part)]

    lines_of(file)
    return files


def shrink(item, still_differs):
    """Cut away, in place, each run of items without which the difference remains."""
    if isinstance(item, str):
        return
    block = item.block if isinstance(item, File) else item
    items = block.items
    size = len(items)
    while size:
        for start in reversed(range(0, len(items), size)):
            cut = items[start:start + size]
            del items[start:start + size]
            if not still_differs():
                items[start:start] = cut
        size = min(size, len(items) + 1) // 2
    for inner in reversed(block.head + items + block.tail):
        shrink(inner, still_differs)
