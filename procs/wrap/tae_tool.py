"""What is known of a tool's command line, and the PDF that says it."""
from __future__ import annotations

import math
import os
import re
from dataclasses import dataclass, field


@dataclass
class Parameter:
    name: str
    flag: str = ""
    type: str = "string"
    least: int = 0
    most: int | None = 1
    default: list[object] = field(default_factory=list)
    valid: list[str] = field(default_factory=list)
    access: str = ""
    help: str = ""
    group: str = ""


@dataclass
class Tool:
    """A program, or one of its subcommands."""
    name: str
    description: str = ""
    parameters: list[Parameter] = field(default_factory=list)
    # Groups of which at most one may be given, and whether one must be.
    exclusive: list[tuple[list[Parameter], bool]] = field(default_factory=list)
    subcommands: list[Tool] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)


def main_flag(flags: list[str]) -> str:
    return next((flag for flag in flags if flag.startswith("--")), max(flags, key=len))


def is_plain_default(value: object) -> bool:
    """Whether passing it is sure to mean the same as passing nothing, on any host."""
    if isinstance(value, str):
        return value != "" and value.isprintable() and not value.startswith(("-", "/", "~"))
    if isinstance(value, float):
        return math.isfinite(value)
    return isinstance(value, int) and not isinstance(value, bool) and abs(value) < 2 ** 31


def set_choices(parameter: Parameter, choices: list[object], tool: Tool) -> None:
    words = [str(choice) for choice in choices]
    if len({word.lower() for word in words}) == len(words) <= 500 and all(words):
        parameter.valid = words
    else:
        tool.left_out.append(f"the choices of {parameter.name} are checked only by the tool")


def looks_like_file(*names: str) -> bool:
    return any(re.search(r"file|path|dir|folder|image|frame|input|output|^(src|dst|dest|source)$",
                         name.lower()) for name in names)


def pdf_text(tool: Tool, program: list[str]) -> str:
    lines = [f"process protocol=args execute=({', '.join(map(_word, program))}) help=*"]
    taken: set[str] = set()
    lines += _declarations(tool, taken, "")
    for subcommand in tool.subcommands:
        lines += [f"subcmd {_word(subcommand.name)}",
                  *_declarations(subcommand, set(taken), "    "), "end-subcmd"]
    lines.append("end-proc")
    title, _, rest = tool.description.strip().partition("\n")
    lines += [".title", _prose(title or tool.name)]
    if rest.strip():
        lines += [".help", _prose(rest.strip("\n"))]
    if tool.subcommands:
        lines.append(".level1")
    for subcommand in tool.subcommands:
        lines += [f".subcmd {subcommand.name}",
                  _prose(subcommand.description.strip().partition("\n")[0])]
    return "\n".join([*lines, ".end", ""])


def _declarations(tool: Tool, taken: set[str], indent: str) -> list[str]:
    for parameter in tool.parameters:
        name = re.sub(r"[^A-Za-z0-9]+", "_", parameter.name).strip("_") or "value"
        if name[0].isdigit():
            name = "_" + name
        name = name.lower() + ("_upper" if len(name) == 1 and name.isupper() else "")
        while name in taken or name in ("and", "or", "not"):
            name += "_"
        taken.add(name)
        parameter.name = name
    width = max((len(parameter.name) for parameter in tool.parameters), default=0)
    lines = [indent + _declaration(parameter, width) for parameter in tool.parameters]
    for members, is_required in tool.exclusive:
        terms = [each.name if each.type == "boolean" else f"$given({each.name})"
                 for each in members]
        names = ", ".join(each.name for each in members)
        lines.append(f"{indent}require ({' + '.join(terms)} {'=' if is_required else '<='} 1) "
                     f"\"give {'exactly' if is_required else 'at most'} one of {names}\"")
    return lines


def _declaration(parameter: Parameter, width: int) -> str:
    words = ["parm", parameter.name.ljust(width), parameter.type.ljust(7)]
    least = parameter.least or (1 if parameter.default else 0)
    most = "*" if parameter.most is None else parameter.most
    if parameter.type != "boolean" and (least, most) != (1, 1):
        is_fixed = parameter.most is not None and parameter.most > 1
        words.append(f"count={most if least else f'(0,{most})'}" if is_fixed
                     else f"count={least}:{most}")
    if parameter.valid:
        words.append(f"valid={_list(parameter.valid)}")
    if parameter.type != "boolean" and parameter.least == 0:
        words.append(f"default={_list(list(map(str, parameter.default))) or '--'}")
    is_output = parameter.type == "file" and re.fullmatch(
        r"out(put)?_?(file|path|image|name)?", parameter.name)
    if parameter.access or is_output:
        words.append(f"access={parameter.access or 'out'}")
    for key, text in (("flag", parameter.flag), ("group", parameter.group),
                      ("help", " ".join(parameter.help.split()))):
        if text:
            words.append(f"{key}={_quoted(text)}")
    return " ".join(words).rstrip()


def _quoted(text: str) -> str:
    text = "".join(c if c.isprintable() else " " for c in text)
    return '"' + text.replace('"', '""').replace("&", "&&") + '"'


def _word(text: str) -> str:
    return text if re.fullmatch(r"-?[\w./:*]+(-[\w./:*]+)*", text, re.A) else _quoted(text)


def _list(words: list[str]) -> str:
    return f"({', '.join(map(_word, words))})" if len(words) > 1 else "".join(map(_word, words))


def _prose(text: str) -> str:
    """A line that starts with a dot would be a directive."""
    return re.sub(r"(?m)^(\s*)\.", "\\1\u200b.", text.replace(os.path.expanduser("~") + "/", "~/"))
