"""Procs that jump into and out of blocks, with ends and labels that may come from variables."""

from tree import Block, File

LABELS = ["one", "two", "three"]
# Every way back passes the top of a loop, so that is where the count stands.
LOOP = ["loop", "let turn = turn + 1", "if (turn > 5) return"]


def condition(dice):
    return dice.pick("0", "1", "odd", "not odd", "turn = 2", "item > 1", "&odd", "&turn < 3")


def jump(dice):
    return dice.pick(f"goto {dice.choice(LABELS)}", f"goto {dice.choice(LABELS)}", "goto &place",
                     "break", "next", "nosuch")


def lines(dice, depth):
    found = []
    for _ in dice.times(1, 4):
        kind = dice.random()
        if depth and kind < 0.2:
            found += [f"if ({condition(dice)})", *lines(dice, depth - 1)]
            for branch in (f"else-if ({condition(dice)})", "else"):
                found += [branch, *lines(dice, depth - 1)] if dice.chance(0.4) else []
            found.append(dice.pick("end-if", "end-if", "&closer"))
        elif depth and kind < 0.3:
            found += [Block(LOOP, []), *lines(dice, depth - 1), "end-loop"]
        elif depth and kind < 0.4:
            found += ["for item = 1, 2", *lines(dice, depth - 1), "end-for"]
        elif kind < 0.6:
            found.append(f"if ({condition(dice)}) {jump(dice)}")
        else:
            found.append(f'write "{dice.fresh("step")} &turn &item"')
    return found


def tangle(dice):
    """A file whose proc takes 0 or 1."""
    items = ["for item = 1, 2", *lines(dice, 3), "end-for"]
    for label in [*LABELS, dice.pick("_default", "&place", "one")]:
        at = dice.randrange(len(items) // 2, len(items) + 1)
        if at < len(items) and isinstance(items[at], str) and ">" not in items[at]:
            items[at] = f"{label}> {items[at]}"
        else:
            items.insert(at, f"{label}>")
    handler = dice.pick("continue", "continue", "goto three", "break", "next")
    start = [f'let _onfail = "{handler}"', dice.pick('let $echo = "yes"', "nop", "nop"),
             'if (odd) let place = "two"']
    head = ["procedure", "refgbl $echo", "parm odd integer", "local (turn, item) integer initial=0",
            "local place initial=three", 'local closer initial="end-if"', "body"]
    return File(dice.fresh("tangle"), Block(head, start + items, ["end-proc"]))
