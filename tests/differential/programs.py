"""Seeded random TCL programs: a proc `main` that calls many checks, each with procs of its own."""

from calls import Proc, call
from dice import Dice
from expressions import Expressions
from statements import STATUS, Body
from tangles import tangle
from tree import Block, File
from variables import NAMES, WORDS, Variable, declaration, new_variable

CHECKS = 12
TANGLES = 4
MARK = "check:"
# What every body counts on.
FIXTURES = ["local turn integer initial=0", "local verb string initial=write"]


class Declarations:
    """Those of one proc."""

    def __init__(self, dice):
        self.dice = dice
        self.names = dice.sample(NAMES, len(NAMES))
        self.words = dice.sample(WORDS, len(WORDS))
        self.lines = []
        self.in_subcommand = False

    def add(self, verb, name=None):
        dice = self.dice
        variable = new_variable(dice, name or self.names.pop(), self.words)
        quals = None
        variable.has_value |= verb == "local" and not dice.slip(0.5)
        if verb == "parm" and not name and dice.chance(0.12):
            variable = Variable(variable.name, "name", has_value=False)
        elif not name and not self.in_subcommand and dice.chance(0.08):
            quals, inner = dice.fresh("quals"), Declarations(dice)
            variable.qualifiers = [inner.add("parm", each) for each in ("qa", "qb")]
            self.lines.append(Block([f"parmset name={quals}"], inner.lines, ["end-proc"]))
        with dice.carefully(quals is not None or dice.chance(0.7)):
            self.lines.append(declaration(dice, verb, variable, quals))
        return variable

    def subcommands(self):
        found, outer, self.in_subcommand = {}, self.lines, True
        for name in self.dice.sample(["add", "addall", "copy", "count"], self.dice.randint(1, 3)):
            self.lines = []
            verb = "subcmd-default" if not found and self.dice.chance(0.5) else "subcmd"
            found[name] = [self.add("parm") for _ in self.dice.times(0, 2)]
            outer.append(Block([f"{verb} {name}"], self.lines, ["end-subcmd"]))
        self.lines, self.in_subcommand = outer, False
        return found


def usable(variables):
    """The variables as a body sees them: with their qualifiers, and a guess for each NAME."""
    found = []
    for each in variables:
        found.append(Variable(each.name, "integer") if each.type == "name" else each)
        found += [Variable(f"{each.name}.{inner.name}", inner.type, inner.least, inner.most,
                           inner.nullable, inner.valid) for inner in each.qualifiers]
    return found


def globals_file(dice):
    """The lines that define some globals, and those globals."""
    name, declarations = dice.fresh("globals"), Declarations(dice)
    variables = [declarations.add("parm", dice.fresh("g")) for _ in dice.times(1, 3)]
    calls = [call(dice, Proc(name, variables), Expressions(dice, [])) for _ in dice.times(1, 2)]
    file = File(name, Block(["globals"], declarations.lines, ["end-proc"]))
    if dice.chance(0.2):
        calls[1:1] = [dice.pick(f"delete-globals {name}", f"delete {variables[0].name}"), calls[0]]
    return [file, *(line for each in calls for line in (each, STATUS))], variables


def procedure(dice, depth, shared, outer=None):
    """A proc's interface and text. With the variables of an `outer` proc, it is an internal one."""
    proc, declarations = Proc(dice.fresh("proc"), []), Declarations(dice)
    proc.parameters = [declarations.add("parm") for _ in dice.times(0, 4)]
    if dice.chance(0.15):
        proc.subcommands = declarations.subcommands()
    own = proc.parameters + [declarations.add("local") for _ in dice.times(1, 4)]
    referred = [each for each in shared if outer is None and dice.chance(0.7)]
    declarations.lines += [f"refgbl {each.name}" for each in referred]
    hidden = {each.name for each in own}
    variables = usable(own + referred) + [
        each for each in outer or [] if each.name.split(".")[0] not in hidden and dice.chance(0.5)]

    callees, items = [], []
    for _ in dice.times(0, 2 if depth else 0):
        callee, text = procedure(dice, depth - 1, shared, dice.pick(variables, None))
        callees.append(callee)
        (declarations.lines if dice.chance(0.5) else items).append(text)
    items.append(dice.pick("display-parms", 'write "&_subcmd"', "display-parms"))
    if dice.chance(0.9):
        items.append('let _onfail = "continue"')
    if dice.chance(0.05):
        declarations.lines.append('local _message initial=""')
    body = Body(dice, variables, callees, is_internal=outer is not None)
    items += body.block(2, False, 4 + 3 * depth).items
    items += [f"display {each.name}" for each in own + referred]
    header = ["procedure", "refgbl $echo"] if outer is None else [f"procedure name={proc.name}"]
    block = Block([*header, Block(FIXTURES, declarations.lines), "body"], items, ["end-proc"])
    return proc, File(proc.name, block) if outer is None else block


def check(dice, variables):
    dice.carelessness = dice.pick(0, 0.1, 0.3, 1, 2)
    items, shared = globals_file(dice) if dice.chance(0.25) else ([], [])
    proc, file = procedure(dice, dice.pick(0, 1, 1, 2), shared)
    items.append(file)
    # A second call meets what the first has left compiled.
    for _ in dice.times(1, 3):
        items += [call(dice, proc, Expressions(dice, variables)), STATUS]
    start = ['let $echo = "no"', "let $switch = 0", "let whole = 3", "let part = 0.5",
             'let word = "ab"', "let pair = (1, 2)", "nop", f'write "{MARK} {proc.name}"']
    return Block(start, items)


def tangle_check(dice):
    file = tangle(dice)
    calls = [line for odd in (0, 1, 0) for line in (f"{file.name} {odd}", STATUS)]
    start = ['let $echo = "no"', "let $switch = 0", "nop", f'write "{MARK} {file.name}"']
    return Block(start, [file, *calls])


def program(seed):
    dice = Dice(seed)
    variables = [Variable("whole", "integer"), Variable("part", "real"), Variable("word", "string"),
                 Variable("pair", "integer", 1, 3, True)]
    head = ["procedure", "refgbl $echo", "local whole integer", "local part real", "local word",
            "local pair integer count=0:3", "body", 'let _onfail = "continue"']
    checks = [check(dice, variables) for _ in range(CHECKS)]
    checks += [tangle_check(dice) for _ in range(TANGLES)]
    ending = dice.pick("", "", "nop", "stop", "return 0", "return -1", "return 2", "nosuch")
    return File("main", Block(head, checks, [ending, "end-proc"]))
