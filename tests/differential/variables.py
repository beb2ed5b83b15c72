"""Declarations, and constants that suit them or not."""

from dataclasses import dataclass, field

NAMES = ["inp", "in", "index", "out", "size", "sizes", "nl", "ns", "band", "mode", "scale", "tol",
         "list", "key", "name", "type", "x_1", "y$", "title", "zz"]
WORDS = ["fast", "faster", "slow", "Byte", "HALF", "full", "red", "green", "grey", "on", "off", "7"]
INTEGERS = ["0", "1", "2", "3", "4", "5", "7", "10", "-1", "-3", "+2", "100", "007", "2.0", "1e1"]
REALS = ["0.5", "2.5", "-1.5", ".5", "1", "3.", "4.0", "1.5e1", "5e-1", "1E3", "-2", "0.0"]
TEXTS = ["ab", "AB", "Abc", "fast", "gr", "12", "0.5", "f.img", "dir/x", "x-y", "it's"]
ODD_TEXTS = ["", " ", "b c", " pad ", "x,y", "(1,2)", "--", 'say ""hi""', "n=1", "wow!", "@nl",
             "'fast", "p|q", "5 > 4", "&&", "x && y", "&&&&nl", "1 +", "a longer line of text"]
MALFORMED = ["(1,2", "1)", "((1))", "()", "(,)", "(1,,2)", "(1,)", "(--)", "(--,1)", "(1 2)",
             '"--"', "1.2.3", "1e", "-", ".", "1:3", "0x10", "1d2", "- 1", 'x"y z"',
             "--x", "@", "1<2", "x>", "=", "(x=1)", "(@nl)", "('fast)", "'", "(1)2", '""',
             '" 1"', '"1 "', "*"]


@dataclass
class Variable:
    name: str
    type: str
    least: int = 1
    most: int = 1
    nullable: bool = False
    valid: list = field(default_factory=list)
    has_value: bool = True
    qualifiers: list = field(default_factory=list)

    @property
    def kind(self):
        return "string" if self.type in ("keyword", "file") else self.type


def constant(dice, kind, quoted=False):
    if kind == "integer":
        return dice.choice(INTEGERS)
    if kind == "real":
        return dice.choice(REALS)
    if dice.chance(0.25):
        return f'"{dice.choice(ODD_TEXTS)}"'
    text = dice.choice(TEXTS)
    return f'"{text}"' if quoted or dice.chance(0.4) else text


def element(dice, variable, quoted=False):
    if dice.slip():
        return constant(dice, dice.pick("integer", "real", "string"), quoted)
    if not variable.valid or dice.slip():
        return constant(dice, variable.kind, quoted)
    entry = dice.choice(variable.valid)
    if variable.kind != "string":
        return dice.choice(entry.split(":"))
    word = dice.start_of(entry, 1 if dice.slip(0.5) else 5)
    return f'"{word}"' if quoted or dice.chance(0.2) else word


def how_many(dice, variable):
    if dice.slip():
        return dice.randint(0, 5)
    return 0 if variable.nullable and dice.chance(0.2) else dice.randint(variable.least,
                                                                         variable.most)


def value(dice, variable):
    """A value as a call or a declaration writes it."""
    if dice.slip(0.04):
        return dice.choice(MALFORMED)
    elements = [element(dice, variable) for _ in range(how_many(dice, variable))]
    if not elements:
        return "--"
    if len(elements) == 1 and dice.chance(0.9):
        return elements[0]
    return "(" + dice.pick(",", ",", ", ", " ", " , ").join(elements) + ")"


def new_variable(dice, name, words):
    """`words` holds the keywords that no other variable of the proc has taken."""
    kind = dice.pick("integer", "integer", "integer", "real", "real", "string", "string", "string",
                     "keyword" if len(words) > 3 else "string", dice.pick("string", "file"))
    variable = Variable(name, kind, nullable=dice.chance(0.25), has_value=dice.chance(0.85))
    if dice.chance(0.35):
        variable.least = dice.pick(1, 1, 1, 2)
        variable.most = dice.randint(2, 4)
    if kind == "keyword":
        variable.valid = [words.pop() for _ in dice.times(1, 3)]
    elif dice.chance(0.2):
        ranges = {"integer": ["1:5", "-3:0", "100", "7:10"], "real": ["0:1", "-2.5:2.5", "4", "15"]}
        variable.valid = dice.sample(ranges.get(kind, WORDS), dice.randint(1, 3))
    return variable


def count_text(dice, variable):
    least, most = variable.least, variable.most
    if dice.slip(0.02):
        return dice.pick("0", "-1", "(1,2)", "x", "1:", "1:2:3", "--", "(0,0)", "(2,0)",
                         "1.5", "0:0")
    if not variable.nullable:
        return dice.pick(f"{least}:{most}", f"{most}:{least}") if least < most else str(most)
    if least == 1 and dice.chance(0.7):
        return f"0:{most}"
    return f"(0,{least}:{most})" if least < most else f"(0,{most})"


def type_text(dice, variable):
    if dice.slip(0.02):
        return dice.pick("void", "float", "(integer,4)", "(string,0)", "(string,x)", "--",
                         "(string,1,2)", "(keyword,4)", "(file,9)", "(string)", "(string,-1)")
    if variable.type == "string" and dice.chance(0.2):
        return f"({dice.start_of('string')},{dice.pick(3, 8) if dice.slip(0.5) else 40})"
    return dice.start_of(variable.type)


def declaration(dice, verb, variable, quals=None):
    initial = "default" if verb == "parm" else "initial"
    attributes = [("name", dice.case(variable.name)), ("type", type_text(dice, variable))]
    if variable.type == "name":
        attributes[1] = ("type", "name")
    else:
        plain = (variable.most, variable.nullable) == (1, False) and dice.chance(0.8)
        attributes += [("count", "" if plain else count_text(dice, variable)),
                       (initial, value(dice, variable) if variable.has_value else ""),
                       ("valid", f"({','.join(variable.valid)})" if variable.valid else "")]
    positional = dice.pick(1, 2, 2, 2, 2, 3, 5, 0)
    named = [(name, text) for name, text in attributes[positional:] if text]
    if quals:
        named.append(("quals", quals))
    if dice.slip(0.03):
        named.append(dice.pick(
            ("valid", dice.pick("5:1", "(1:x)", "--", "(on,on)", '""', "1:", "(0.5:1.5)")),
            ("access", dice.pick("in", "out", "nocheck", "no", "x")), ("size", "1"),
            ("name", dice.pick("1x", "and", "x-y", "(zz,zz)", "_zz", "$zz", "x.y", "--")),
            (dice.pick("default", "initial"), dice.pick("1", "(1)", ""))))
    dice.shuffle(named)
    words = [",".join(text for _, text in attributes[:positional]).rstrip(","),
             *(f"{dice.start_of(name)}{dice.pick('=', '=', ' = ')}{text}" for name, text in named)]
    return f"{dice.case(verb)} {dice.pick(' ', ' ', ' ', ' +' + chr(10) + '  ').join(words)}"
