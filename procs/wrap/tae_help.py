"""Reads what it can of a tool's command line from the text of its `--help`."""
from __future__ import annotations

import re

from tae_tool import Parameter, Tool, looks_like_file, main_flag, set_choices

FLAG = r"--?[A-Za-z0-9][\w.-]*"
VALUE = r"<[^>]+>|\{[^}]+\}|[^\s,]+"
SPELLING = re.compile(rf"({FLAG})(?:(\[=?)([^\s\]]+)\]+|(=| (?![- ]))({VALUE}))?(?:,? +(?=-)|,|/)?")


def from_help(text: str) -> Tool:
    lines = re.sub(r"\x1b\[[0-9;]*m|.\x08", "", text).expandtabs().splitlines()
    tool = Tool("")
    options: list[Parameter] = []
    group, indent = "", None
    for line in lines:
        depth = len(line) - len(line.lstrip())
        if re.match(rf" {{0,12}}{FLAG}", line):
            option = read_option(line.strip(), tool)
            indent = None
            if option and all(option.flag != each.flag for each in options):
                option.group, indent = group, depth
                options.append(option)
        elif line.strip() and indent is not None and depth > indent:
            options[-1].help += " " + line.strip()
        else:
            indent = None
            if re.fullmatch(r" ?[A-Z][\w /-]{2,40}:", line):
                group = "" if line.lower().strip().startswith("options") else line.strip(" :")
            elif not options and not tool.description and re.match(r"[A-Z][a-z]+ \w", line):
                tool.description = line
    before, after = read_operands(lines)
    tool.parameters = before + options + after
    tool.left_out.append("types, defaults and required values, which --help does not say for sure")
    return tool


def read_option(line: str, tool: Tool) -> Parameter | None:
    flags: list[str] = []
    value, is_joined, is_optional, at = "", False, False, 0
    # One word after a flag is its value only if a gap, another flag or the line's end follows.
    while match := SPELLING.match(line, at):
        flags.append(match[1].rstrip("."))
        is_prose = match[4] == " " and not (match[5].isupper() or match[5][0] in "<{") and (
            not re.match(r"$|  |,? ?-", line[match.end(5):]))
        at = match.end(1) if is_prose else match.end()
        if not is_prose:
            value = match[3] or match[5] or value
            is_optional = is_optional or bool(match[2])
            is_joined = is_joined or match[4] == "=" or match[2] == "[="
    flag = main_flag(flags)
    if flag in ("--help", "--version", "-help", "-version", "--usage") or flag == "-NUM":
        return None
    option = Parameter(flag, flag, "boolean", help=line[at:].strip(" :"))
    if is_optional:
        tool.left_out.append(f"{flag} is given without its optional value")
    elif value:
        word = value.strip("<>")
        option.flag += "=" if is_joined and flag.startswith("--") else ""
        option.type = "file" if looks_like_file(word) else "string"
        if word.upper() in ("N", "INT", "INTEGER"):
            option.type = "integer"
        if re.fullmatch(r"\{[\w-]+([,|][\w-]+)+\}", word):
            set_choices(option, list(re.split("[,|]", word[1:-1])), tool)
    return option


def read_operands(lines: list[str]) -> tuple[list[Parameter], list[Parameter]]:
    """Those to pass before the options, and after them."""
    usage = next((found[1] for line in lines
                  if (found := re.search(r"(?i)usage: *\S+ (.*)", line))), "")
    marked = re.sub(r"(?i)\[[^][]*(option|flag)[^][]*\](\.\.\.)?", " @ ", usage)
    words = re.findall(r"@|[A-Za-z][\w-]*[\]> ]*(?:\.\.\.)?", re.sub(r"\[-[^]]*\]", "", marked))
    operands = [Parameter(re.sub(r"[^\w-]", "", word),
                          most=None if re.search(r"\.\.\.|FILES", word) else 1)
                for word in words if word != "@"]
    for operand in operands:
        operand.type = "file" if looks_like_file(operand.name) else "string"
    # As in `convert FILE [options] FILE`, where the options act between the two.
    if len(operands) > 1 and words[-2:-1] == ["@"]:
        return [Parameter("input", type="file", most=None)], [Parameter("output", type="file")]
    return operands or [Parameter("operands", most=None)], []
