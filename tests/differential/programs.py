"""Seeded random TCL programs. Each statement is one that the original runs without crashing."""

import random

CALLEE = """procedure
parm n integer count=0:3 default=1 valid=(-5:5, 100)
parm text (string,6) count=1:2 default=none
parm mode keyword valid=(fast, faster, slow) default=slow
parm x real count=0:1 default=--
local spare integer initial=0
parm out name default=spare
body
display (n, text, mode, x, out)
if ($count(n) = 2) return $sfi=-2 $skey="DEMO-TWO"
if ($count(x) = 1) let out = $fix(x)
end-proc
"""

DECLARATIONS = """procedure
refgbl $echo
local (i, j) integer initial=3
local r real initial=2.5
local s string initial="ab"
local k string valid=(green, grey, blue) initial=blue
local v integer count=0:4 initial=(1, 2)
local w string count=1:3 initial=(a, "b c")
local z integer count=0:1 initial=--
local u integer
body
let _onfail = "continue"
"""

NAMES = ["i", "j", "r", "s", "k", "v", "w", "z", "u"]


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.locals = 0

    def pick(self, *choices):
        return self.random.choice(choices)

    def operand(self, depth):
        if depth > 0 and self.random.random() < 0.3:
            return f"{self.pick('', '-', 'not ')}({self.expression(depth - 1)})"
        if depth > 0 and self.random.random() < 0.2:
            number = self.pick("i", "1", "j - 1", "r", "i / 2", "-0.5", "7 / 2.0")
            return self.pick(f"$fix({number})", f"$float({number})", f"v({number})",
                             f"w({number})", "$strlen(s // k)", "$strlen(i)")
        return self.pick("i", "j", "i", "1", "2", "7", "0", "2.0", "0.5", "r", "s", '"AB"', '""',
                         "v(1)", "$count(v)", "&i", '"&s"', "--", self.pick(*NAMES))

    def expression(self, depth=2):
        text = self.operand(depth)
        while self.random.random() < 0.4:
            operator = self.pick("+", "-", "*", "/", "//", "=", "<>", "<", ">=", "and", "or")
            text += f" {operator} {self.operand(depth)}"
        return text

    def condition(self):
        return self.pick("i > 2", "j = 3", "0", "1", 's = "AB"', "z = --", "&i < 4")

    def value(self):
        return self.pick("1", "-5", "100", "6", "2.0", "1e1", "a", '"a b"', '""', "--", "(1,2)",
                         "(a,,b)", "()", "(1 2 3 4)", "fa", "fast", "toolongtext", "0.5",
                         "@" + self.pick(*NAMES), "&" + self.pick(*"iskvwz"), "j")

    def argument(self):
        name = self.pick("n", "t", "text", "mo", "x", "out", "q")
        return self.pick(self.value(), self.value(), f"{name}={self.value()}",
                         f"{name} = {self.value()}", "'" + self.pick("fast", "fa", "sl", "no"))

    def call(self):
        arguments = [self.argument() for _ in range(self.random.randrange(4))]
        return "callee " + self.pick(" ", ",", ", ").join(arguments)

    def declaration(self):
        self.locals += 1
        attributes = [self.pick("integer", "real", "string", "(string,2)", "int", "k", "file"),
                      self.pick("", "", "count=2", "count=0:2", "count=(0,2)", "count=3:1"),
                      self.pick("", "", "valid=(1:5)", "valid=(a,ab,2)"),
                      self.pick("", "initial=1", "initial=(1,2)", "initial=a", "initial=--")]
        return [f"local l{self.locals} {' '.join(attributes)}", f"display l{self.locals}"]

    def simple(self):
        target = self.pick("i", "j", "r", "s", "k", "v", "w", "z", "v(2)", "v(3)", "w(i)")
        return self.pick(
            f"let {target} = {self.expression()}", f"let {target} = {self.expression()}",
            f"let {target} = ({self.expression(0)}, {self.expression(0)})",
            self.call(), self.call(), f'write "&{self.pick(*NAMES[:-1])} &&s"',
            self.pick('let $echo = "yes"', 'let $echo = "no"', "nop", "nosuch", "goto done"))

    def block(self, depth, in_loop):
        lines = []
        for _ in range(self.random.randrange(1, 4)):
            kind = self.random.randrange(12 if depth else 9)
            if kind < 7:
                lines += [self.simple(), 'write "&$sfi &$skey"']
            elif kind < 9:
                jump = self.pick("break", "next") if in_loop else self.simple()
                lines.append(f"if ({self.condition()}) {self.pick(jump, self.simple())}")
            elif kind < 11:
                lines += [f"if ({self.condition()})", *self.block(depth - 1, in_loop)]
                for branch in (f"else-if ({self.condition()})", "else"):
                    if self.random.random() < 0.5:
                        lines += [branch, *self.block(depth - 1, in_loop)]
                lines.append("end-if")
            else:
                lines += ["for j = 1, 3", *self.block(depth - 1, True), "end-for"]
        return lines

    def program(self):
        lines = [*self.block(2, False), *self.block(2, False), "done> display (i,j,r,s,k,v,w,z)",
                 *self.declaration(), f"if ({self.expression()}) write true", "end-proc"]
        return DECLARATIONS + "".join(line + "\n" for line in lines)
