"""Expressions over the variables in sight, most of them of the type asked for."""

from variables import constant

KINDS = ("integer", "real", "string")
MALFORMED = ["", "1 +", "(1", "1)", "1 2", "1, 2", "* 2", "()", "(1,)", "1 = = 1", "1 ** 2", "5--3",
             "1 % 2", "'x'", "$fix()", "$fix(1,2)", "$count(1)", "$nosuch(1)", "1.2.3", "1e", "1x",
             '"x" "y"', "not", "1 and", "1 =< 2", "1 >< 2", "1 != 2", "(1 2)", "((1,2),3)", "@1"]


class Expressions:
    def __init__(self, dice, variables):
        self.dice = dice
        self.variables = variables

    def variable(self, kind=None):
        """A variable's name, that of an implicit one if none is of this kind."""
        names = [self.dice.case(each.name) for each in self.variables if kind in (None, each.kind)]
        if self.dice.slip(0.01):
            return "nosuch"
        return self.dice.choice(names or ["_subcmd" if kind == "string" else "$sfi"])

    def substitution(self, kind=None):
        name = self.variable(kind)
        return self.dice.pick(f"&{name}", f"&{name}", f'&"{name}"')

    def text(self):
        pieces = [self.dice.pick(self.substitution(), self.substitution(), "is", "&&", "& ", "(1)",
                                 f'&"{self.variable()}".img', "<", "!")
                  for _ in self.dice.times(1, 3)]
        text = self.dice.pick(" ", " ", "-", ":").join(pieces)
        return f'"{text};"' if text.endswith('"') else f'"{text}"'

    def leaf(self, kind):
        dice = self.dice
        if dice.slip():
            return dice.pick("--", self.variable(), constant(dice, dice.choice(KINDS), True))
        fitting = [each for each in self.variables if each.kind == kind]
        if not fitting or dice.chance(0.35):
            return constant(dice, kind, True)
        # Of two, the one that is more likely to hold a value.
        variable = max(dice.choices(fitting, k=2), key=lambda each: not each.nullable)
        # The original takes 2.500000000000e+00 for an integer.
        if kind != "real" and dice.chance(0.15 if variable.most == 1 else 0.03):
            return f'"&{variable.name}"' if kind == "string" else f"&{variable.name}"
        if dice.chance(0.9 if variable.most > 1 else 0.05):
            index = dice.pick("1", "1", "1", "2", f"$count({variable.name})")
            return f"{variable.name}({self.leaf('integer') if dice.slip(0.3) else index})"
        return dice.case(variable.name)

    def operand(self, kind, depth):
        dice = self.dice
        if dice.slip(0.03):
            kind = dice.choice(KINDS)
        if depth == 0 or dice.chance(0.6):
            return self.leaf(kind)
        if dice.chance(0.4):
            sign = "" if kind == "string" else dice.pick("", "", "-", "+", "not ")
            return f"{sign}({self.of(kind, depth - 1)})"
        if kind == "string":
            return self.text()
        with dice.carefully():  # The original's functions do not check the type they are given.
            argument = self.of("integer" if kind == "real" else "real", 0)
        if kind == "real":
            return f"{dice.case('$float')}({argument})"
        return dice.pick(f"$fix({argument})", f"$strlen({self.of('string', 0)})",
                         f"$COUNT({self.variable()})", f"$global({self.variable()})",
                         f'$count("{self.variable()}")', f"({self.condition(depth - 1)})")

    def of(self, kind, depth=2):
        dice = self.dice
        text = self.operand(kind, depth)
        for _ in range(dice.pick(0, 0, 1, 1, 2)):
            operator = "//" if kind == "string" else dice.pick("+", "+", "-", "*", "/")
            if dice.slip(0.03):
                operator = dice.pick("//", "+", "=", "<", "and", "or")
            blank = " " if operator.isalpha() or operator == "-" else dice.pick(" ", "")
            text += f"{blank}{operator}{blank}{self.operand(kind, depth)}"
        return text

    def condition(self, depth=1):
        dice = self.dice
        kind = dice.pick("integer", *KINDS)
        relation = dice.pick("=", "<>", *(() if kind == "string" else ("<", "<=", ">", ">=")))
        text = dice.pick(*[f"{self.operand(kind, depth)} {relation} {self.of(kind, 0)}"] * 4,
                         f"{self.variable()} = --", self.of("integer", depth), "1", "0")
        if depth and dice.chance(0.25):
            text += f" {dice.case(dice.pick('and', 'or'))} {self.condition(depth - 1)}"
        return f"not ({text})" if dice.chance(0.1) else text
