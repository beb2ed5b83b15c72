"""The body of one proc. Every verb is chosen here, so none can reach the shell."""

from calls import call
from expressions import MALFORMED, Expressions
from tree import Block
from variables import WORDS, declaration, element, how_many, new_variable

STATUS = 'write "status &$sfi &$skey"'
# Only these are ever assigned to the variable that is used as a verb.
VERBS = ["write", "putmsg", "display", "nop", "nosuch"]
MISPLACED = ["end-if", "else", "else-if (1)", "end-for", "body", "parm late", "end", "end-x",
             "end-subcmd", "if 1", "if (1", "if(1) nop", "write-x 1", "write", "write 1 2", "nop 1",
             "refgbl nosuch", "refgbl $echo", "display", "delete nosuch", "delete _onfail",
             "for zz", "delete $sfi", "-x", "> x", 'write "&"nl', 'write"x"', "write,x",
             "let,verb=verb"]


class Body:
    def __init__(self, dice, variables, procs, is_internal):
        self.dice = dice
        self.variables = variables
        self.procs = procs
        self.expressions = Expressions(dice, variables)
        self.labels = []
        self.is_internal = is_internal

    def target_value(self, variable, count):
        dice = self.dice
        values = [element(dice, variable, True) if variable.valid and dice.chance(0.8)
                  else self.expressions.of(variable.kind, 2 if count == 1 else 0)
                  for _ in range(count)]
        return values[0] if count == 1 else f"({', '.join(values)})" if values else "--"

    def let(self):
        dice = self.dice
        variable = dice.choice(self.variables)
        target, text = variable.name, self.target_value(variable, how_many(dice, variable))
        if dice.chance(0.4 if variable.most > 1 else 0.03):
            index = dice.pick("1", "2", "3", f"$count({target})+1",
                              self.expressions.leaf("integer"))
            target, text = f"{target}({index})", self.target_value(variable, 1)
        elif dice.chance(0.1):
            text = self.expressions.variable(variable.kind)
        if dice.slip(0.03):
            text = dice.choice(MALFORMED)
        elif dice.slip(0.02):
            return "let " + dice.pick("", "= 1", target, f"{target} 1", "1 = 1", "nosuch = 1",
                                      f"{variable.name}() = 1", f"{variable.name}(1 = 1")
        return f"{dice.case('let')} {dice.case(target)}{dice.pick(' = ', '=')}{text}"

    def output(self):
        dice, expressions = self.dice, self.expressions
        key = dice.pick('""', '" "', "demo-note", '"DEMO-TWO"', "", "key=demo-k")
        return dice.pick(
            f"write {expressions.text()}", f"write {expressions.text()}",
            f"write {expressions.substitution()}", f"write @{expressions.variable('string')}",
            f"putmsg {expressions.text()} {key}", f"&verb {expressions.variable()}",
            f"{dice.start_of('display', 4)} {expressions.variable()}",
            f"display ({expressions.variable()},{expressions.variable()})")

    def leave(self, in_loop):
        dice = self.dice
        jumps = [f"goto {dice.case(label)}" for label in self.labels] * 2
        if in_loop:
            jumps += ["break", "next"] * 3
        if dice.slip():
            jumps = ["goto nowhere", "goto"]
        return dice.pick(*jumps, "return", dice.pick(
            "return -1", 'return $sfi=-2 $skey="DEMO-BAD"', "return 0", "return 5 fine",
            "return $skey=DEMO-KEY", "return x", "return @$sfi"))

    def setting(self, in_loop):
        dice = self.dice
        return dice.pick(
            f'let _onfail = "{self.leave(in_loop).replace(chr(34), "")}"',
            'let _onfail = "continue"',
            f'let _onfail = "{dice.pick("CONT", "Continue", " continue", "nop", "", "write x")}"',
            f'let verb = "{dice.choice(VERBS)}"', f"let $sfi = {dice.pick(-1, 0, 1, 2)}",
            'let $skey = "DEMO-SET"', "nop", "continue", "nosuch 1",
            f'let $echo = {dice.pick("yes", "no", "body", "full")!r}'.replace("'", '"'),
            'let $echo = ("no", "yes", "no", "yes")')

    def simple(self, in_loop):
        dice = self.dice
        kind = dice.random()
        if kind < 0.4:
            return self.let()
        if kind < 0.65 and self.procs:
            return call(dice, dice.choice(self.procs), self.expressions)
        if kind < 0.87:
            return self.output()
        return self.setting(in_loop)

    def conditional(self, depth, in_loop):
        dice, condition = self.dice, self.expressions.condition
        head = [f"{dice.case('if')} ({condition()})", self.block(depth, in_loop)]
        # The original evaluates a second ELSE-IF even when it cannot matter, so it must not fail.
        tests = [condition(), dice.pick("0", "1", "turn > 1")][:dice.pick(0, 0, 1, 2)]
        branches = [Block([dice.pick(f"else-if ({test})", f"ELSE-IF {test}")],
                          self.block(depth, in_loop).items) for test in tests]
        if dice.chance(0.5):
            branches.append(Block(["else"], self.block(depth, in_loop).items))
        return Block(head, branches, [dice.pick("end-if", "END-IF", "end-i")])

    def loop(self, depth):
        dice = self.dice
        items = self.block(depth, True).items
        if dice.chance(0.5):
            # All loops of a proc share one count, which no other statement can change.
            guard = ["let turn = turn + 1", "if (turn / 4 * 4 = turn or turn > 20) break"]
            return Block(["loop", *guard], items, ["end-loop"])
        variable = dice.choice(self.variables)
        values = [self.target_value(variable, how_many(dice, variable)) for _ in dice.times(1, 3)]
        return Block([f"for {variable.name} = {', '.join(values)}", f"display {variable.name}"],
                     items, ["end-for"])

    def labelled(self, depth, in_loop):
        label = self.dice.fresh("mark")
        self.labels.append(label)
        items = self.block(depth, in_loop).items
        self.labels.pop()
        label = "_default" if self.dice.chance(0.05) else label
        return Block([], items, [label + self.dice.pick(">", "> write reached", " > nop")])

    def late_local(self):
        variable = new_variable(self.dice, self.dice.fresh("late"), list(WORDS))
        return Block([declaration(self.dice, "local", variable)],
                     [f"display {variable.name}", f"delete {variable.name}", STATUS])

    def saving(self):
        file, name = self.dice.fresh("saved"), self.dice.choice(self.variables).name.split(".")[0]
        return Block([f"save {file} {name}", STATUS], [self.let()],
                     [f"restore {file}", STATUS, f"display {name}"])

    def alias(self):
        name = self.dice.fresh("alias")
        text = self.dice.pick("write", "putmsg", "display", "let verb = verb",
                              "putmsg key=demo-k mess=")
        return Block([f'defcmd {name} "{text}"', STATUS],
                     [f"{name} {self.expressions.variable()}", STATUS], [f"delcmd {name}"])

    def unchecked(self):
        return Block(["let $switch = 32"], [self.let(), STATUS], ["let $switch = 0"])

    def new_global(self):
        variable = new_variable(self.dice, self.dice.fresh("made"), list(WORDS))
        variable.has_value = False  # With a value, the original's needs no REFGBL.
        line = declaration(self.dice, "defgbl", variable).replace("+\n", "")
        test = f"if ($global({variable.name})) write exists"
        return Block([f"if (not $global({variable.name})) {line}"],
                     [test, f"delete {variable.name}", STATUS, test])

    def statement(self, depth, in_loop):
        dice = self.dice
        if depth and dice.chance(0.25):
            compound = dice.pick(self.conditional, self.conditional, self.labelled, None)
            return [compound(depth - 1, in_loop) if compound else self.loop(depth - 1)]
        if dice.chance(0.03):
            return [self.late_local()]
        if dice.chance(0.06):
            return [dice.pick(self.saving, self.alias, self.unchecked, self.new_global)()]
        # The original checks the subcommands in an internal proc as it passes over it.
        if dice.slip(0.01) and not self.is_internal:
            return [dice.choice(MISPLACED), STATUS]
        if dice.chance(0.2):
            line = self.leave(in_loop) if dice.chance(0.3) else self.simple(in_loop)
            return [f"if ({self.expressions.condition()}) {line}", STATUS]
        line = dice.pick("", "", "", "  ", "\t") + self.simple(in_loop)
        return [line + dice.pick("", "", "", "", " ! &nosuch"), STATUS]

    def block(self, depth, in_loop, most=3):
        return Block([], [item for _ in self.dice.times(1, most)
                          for item in self.statement(depth, in_loop)])
