"""Runs a Python program until it asks argparse, optparse or click to parse, and reads that parser.

This runs under the program's own Python: `tae_parsers.py ANSWER (FILE | -m MODULE)`.
"""
from __future__ import annotations

import argparse
import contextlib
import importlib
import optparse
import os
import pickle
import runpy
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from tae_tool import Parameter, Tool, is_plain_default, looks_like_file, main_flag, set_choices

TYPES: dict[object, str] = {int: "integer", float: "real", Path: "file"}


def value_flag(flag: str, most: int | None, is_repeated: bool) -> str:
    """Joined to its value where it can be, so that a value may start with a hyphen."""
    return flag + "=" if is_repeated or (most == 1 and flag.startswith("--")) else flag


def set_default(parameter: Parameter, default: object) -> None:
    values = list(default) if isinstance(default, (list, tuple)) else [default]
    kinds = {"integer": (int,), "real": (int, float)}.get(parameter.type, (str,))
    if (values and all(is_plain_default(each) and isinstance(each, kinds) for each in values)
            and parameter.least == 0 and parameter.most in (None, len(values))
            and not (parameter.valid and ":" not in parameter.valid[0]
                     and not set(map(str, values)) <= set(parameter.valid))
            and not any(word in parameter.name.lower() for word in ("jobs", "cpu", "workers"))):
        parameter.default = values


def argparse_help(parser: argparse.ArgumentParser, action: argparse.Action) -> str:
    with contextlib.suppress(Exception):
        return parser._get_formatter()._expand_help(action) if action.help else ""
    return action.help or ""


def argparse_parameters(action: argparse.Action, has_own_default: bool,
                        tool: Tool) -> list[Parameter]:
    flag = main_flag(list(action.option_strings)) if action.option_strings else ""
    if action.nargs == 0:
        if isinstance(action, argparse._CountAction):
            tool.left_out.append(f"{flag} can be given once, not counted")
        both = type(action).__name__ == "BooleanOptionalAction"
        flags = [each for each in action.option_strings if each.startswith("--")] if both else []
        return [Parameter(each, each, "boolean") for each in flags or [flag]]
    is_repeated = isinstance(action, argparse._AppendAction)
    counts: dict[object, tuple[int, int | None]] = {
        None: (1, 1), "?": (0, 1), "*": (0, None), "+": (1, None), "...": (0, None)}
    least, most = counts.get(action.nargs) or (
        (action.nargs, action.nargs) if isinstance(action.nargs, int) else (1, None))
    if is_repeated and most != 1:
        tool.left_out.append(f"{flag} can be given once, not repeated")
        is_repeated = False
    if flag and action.nargs == "?":
        tool.left_out.append(f"{flag} needs its value, which the tool does not")
    parameter = Parameter(flag or action.dest, flag and value_flag(flag, most, is_repeated),
                          least=0 if flag and not action.required else max(least, int(bool(flag))),
                          most=None if is_repeated else most)
    kind: object = action.type
    if isinstance(kind, argparse.FileType):
        parameter.type, parameter.access = "file", "in" if "r" in kind._mode else "out"
    elif kind in TYPES:
        parameter.type = TYPES[kind]
    elif not action.choices and looks_like_file(action.dest, str(action.metavar or "")):
        parameter.type = "string" if flag and "file" not in str(action.metavar).lower() else "file"
    if action.choices and (kind in TYPES or kind in (None, str)):
        set_choices(parameter, list(action.choices), tool)
    if has_own_default and type(action) is argparse._StoreAction and flag:
        set_default(parameter, action.default)
    return [parameter]


def from_argparse(parser: argparse.ArgumentParser, name: str, is_nested: bool = False) -> Tool:
    tool = Tool(name, (parser.description or "").replace("%(prog)s", name))
    groups = {id(action): group.title or "" for group in parser._action_groups[2:]
              for action in group._group_actions}
    exclusive = {id(action) for group in parser._mutually_exclusive_groups
                 for action in group._group_actions}
    made: dict[int, list[Parameter]] = {}
    # Operands come first, so that they can be given by position, unless one takes all that follows.
    takes_rest = any(each.nargs == argparse.REMAINDER for each in parser._actions)
    for action in sorted(parser._actions, key=lambda each: bool(each.option_strings) != takes_rest):
        if isinstance(action, argparse._SubParsersAction):
            add_subparsers(tool, action, is_nested)
        elif not isinstance(action, (argparse._HelpAction, argparse._VersionAction)):
            if action.help == argparse.SUPPRESS and action.option_strings:
                continue
            is_alone = sum(each.dest == action.dest for each in parser._actions) == 1
            made[id(action)] = argparse_parameters(
                action, is_alone and id(action) not in exclusive, tool)
            for parameter in made[id(action)]:
                parameter.help = argparse_help(parser, action)
                parameter.group = groups.get(id(action), "")
            tool.parameters += made[id(action)]
    for group in parser._mutually_exclusive_groups:
        members = [each for action in group._group_actions for each in made.get(id(action), [])]
        if len(members) > 1:
            tool.exclusive.append((members, group.required))
    return tool


def add_subparsers(tool: Tool, action: Any, is_nested: bool) -> None:
    if is_nested:
        tool.parameters.append(Parameter("command", most=None, help=", ".join(action.choices)))
        tool.left_out.append("its own subcommands are the unchecked words of `command`")
        return
    summaries = {each.dest: each.help for each in action._choices_actions}
    # An alias has the same parser as the name before it.
    names = {id(parser): name for name, parser in reversed(action.choices.items())}
    for name, parser in action.choices.items():
        if names[id(parser)] == name:
            tool.subcommands.append(from_argparse(parser, name, True))
            tool.subcommands[-1].description = summaries.get(name) or parser.description or ""


def from_optparse(parser: optparse.OptionParser, name: str) -> Tool:
    tool = Tool(name, parser.description or "", [Parameter("operands", most=None)])
    for option in parser._get_all_options():
        if option.action in ("help", "version"):
            continue
        flag = main_flag(option._long_opts + option._short_opts)
        parameter = Parameter(flag, flag, "boolean", help=option.help or "")
        if option.takes_value():
            is_repeated = option.action == "append" and flag.startswith("--")
            parameter.type = {"int": "integer", "float": "real"}.get(str(option.type), "string")
            parameter.flag = value_flag(flag, option.nargs, is_repeated)
            parameter.most = None if is_repeated else option.nargs
            set_choices(parameter, list(getattr(option, "choices", None) or []), tool)
        tool.parameters.append(parameter)
    return tool


def click_parameters(given: Any, tool: Tool) -> list[Parameter]:
    is_option = given.param_type_name == "option"
    flag = main_flag(given.opts) if is_option else ""
    text = getattr(given, "help", None) or ""
    if is_option and (given.is_flag or given.count):
        if given.count:
            tool.left_out.append(f"{flag} can be given once, not counted")
        flags = [flag] + ([main_flag(given.secondary_opts)] if given.secondary_opts else [])
        return [Parameter(each, each, "boolean", help=text) for each in flags]
    is_repeated = given.multiple and given.nargs == 1 and flag.startswith("--")
    if given.multiple and not is_repeated:
        tool.left_out.append(f"{flag} can be given once, not repeated")
    kind = given.type.name.split()[0]
    is_required = given.required and not given.envvar
    parameter = Parameter(
        flag or given.name, flag and value_flag(flag, given.nargs, is_repeated),
        {"integer": "integer", "float": "real", "path": "file", "file": "file",
         "directory": "file", "filename": "file"}.get(kind, "string"),
        max(given.nargs, 1) if is_required else 0,
        None if is_repeated or given.nargs < 0 else given.nargs, help=text)
    if kind == "filename":
        parameter.access = "in" if "r" in given.type.mode else "out"
    elif getattr(given.type, "exists", False):
        parameter.access = "in"
    if kind == "choice":
        set_choices(parameter, [getattr(each, "name", each) for each in given.type.choices], tool)
    if given.type.name.endswith("range") and not given.type.clamp:
        parameter.valid = [":".join("*" if end is None else str(end)
                                    for end in (given.type.min, given.type.max))]
    # Some programs ask click whether a value was given, so that a file of settings may give it.
    if is_plain_default(given.default) and "default" not in text.lower():
        parameter.help = f"{text} (default {given.default})".strip()
    return [parameter]


def from_click(command: Any, name: str, context: Any, is_nested: bool = False) -> Tool:
    text = (command.help or command.short_help or "").split("\f")[0].replace("\b\n", "")
    tool = Tool(name, importlib.import_module("inspect").cleandoc(text))
    for given in sorted(command.params, key=lambda each: bool(each.param_type_name == "option")):
        if not getattr(given, "hidden", False) and not {"--help", "--version"} & set(given.opts):
            tool.parameters += click_parameters(given, tool)
    names = command.list_commands(context) if hasattr(command, "list_commands") else []
    if names and is_nested:
        tool.parameters.append(Parameter("command", most=None, help=", ".join(names)))
        tool.left_out.append("its own subcommands are the unchecked words of `command`")
    elif names:
        tool.subcommands = [from_click(command.get_command(context, each), each, context, True)
                            for each in names]
    return tool


def intercept(answer: Callable[[Tool], None]) -> None:
    parse_known = argparse.ArgumentParser.parse_known_args

    def known(parser: argparse.ArgumentParser, *given: Any, **named: Any) -> Any:
        # A first parser without help only looks for a file of settings.
        if not parser.add_help and not any(each.required for each in parser._actions):
            return parse_known(parser, *given, **named)
        answer(from_argparse(parser, ""))

    setattr(argparse.ArgumentParser, "parse_known_args", known)
    for method in ("parse_args", "parse_intermixed_args", "parse_known_intermixed_args"):
        setattr(argparse.ArgumentParser, method,
                lambda parser, *_, **__: answer(from_argparse(parser, "")))
    setattr(optparse.OptionParser, "parse_args",
            lambda parser, *_, **__: answer(from_optparse(parser, "")))
    with contextlib.suppress(ImportError):
        click = importlib.import_module("click")
        owner = next(each for each in click.Command.__mro__ if "main" in vars(each))
        setattr(owner, "main",
                lambda command, *_, **__: answer(from_click(command, "", click.Context(command))))


def main() -> None:
    path, *program = sys.argv[1:]

    def answer(tool: Tool) -> None:
        Path(path).write_bytes(pickle.dumps(tool, 4))
        os._exit(0)  # The program must not go on, nor catch its end.

    intercept(answer)
    # Should it have no such parser, it is asked only for help.
    sys.argv = [program[-1], "--help"]
    if program[0] == "-m":
        sys.path[0] = os.getcwd()
        runpy.run_module(program[1], run_name="__main__", alter_sys=True)
    else:
        sys.path[0] = os.path.dirname(os.path.realpath(program[0]))
        runpy.run_path(program[0], run_name="__main__")


if __name__ == "__main__":
    main()
