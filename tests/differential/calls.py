"""The arguments of a call."""

from dataclasses import dataclass, field

from variables import value


@dataclass
class Proc:
    name: str
    parameters: list
    # Each subcommand's own parameters, which follow the shared ones.
    subcommands: dict = field(default_factory=dict)


def argument_value(dice, parameter, expressions):
    if parameter.type == "name" and not dice.slip():
        return expressions.variable(dice.pick("integer", "integer", None))
    suitable = [each.name for each in expressions.variables
                if each.kind == parameter.kind
                and (parameter.least <= each.least <= each.most <= parameter.most
                     or dice.slip(0.5))]
    if dice.slip(0.1):
        suitable = [expressions.variable(dice.pick("integer", "string"))]
    if suitable and (dice.slip(0.3) if parameter.valid else dice.chance(0.5)):
        name = dice.choice(suitable)
        text = dice.pick(f"@{name}", f"@{name}", f"&{name}", f"&{name}", f'"&{name}"', f"(&{name})",
                         f'&"{name}"0' if parameter.kind != "real" else f"&{name}",
                         f"(&{name},&{name})" if parameter.most > 1 else f'&"{name}"')
    else:
        text = value(dice, parameter)
    if parameter.type != "name" and (dice.chance(0.5) if parameter.qualifiers else dice.slip(0.01)):
        inner = arguments(dice, parameter.qualifiers, expressions)
        text += f"{dice.pick('', '', ' ')}|{inner}{'' if dice.slip() else '|'}"
    return text


def named_argument(dice, parameter, expressions):
    if parameter.type == "keyword" and dice.chance(0.6):
        words = [dice.start_of(dice.choice(parameter.valid)) for _ in dice.times(1, parameter.most)]
        return "'" + (words[0] if len(words) == 1 else f"({','.join(words)})")
    name = dice.start_of(parameter.name, 1 if dice.slip(0.5) else 3)
    if parameter.qualifiers and dice.chance(0.3):
        parameter = dice.choice(parameter.qualifiers)
        name += "." + dice.start_of(parameter.name)
    text = "" if dice.slip() else argument_value(dice, parameter, expressions)
    return f"{name}{dice.pick('=', '=', '=', ' = ', '= ')}{text}"


def arguments(dice, parameters, expressions):
    positions = dice.randint(0, len(parameters))
    items = [argument_value(dice, each, expressions) for each in parameters[:positions]]
    if items and dice.chance(0.1):
        items[dice.randrange(len(items))] = ""
    named = [each for each in parameters[positions:]
             if dice.chance(0.5) or not (each.has_value or dice.slip())]
    if parameters and dice.chance(0.1):
        named.append(dice.choice(parameters))
    dice.shuffle(named)
    items += [named_argument(dice, each, expressions) for each in named]
    if dice.slip():
        items.insert(dice.randint(0, max(len(items) - 1, 0)),
                     dice.pick("1", "", "nosuch=1", "'nosuch", "=1"))
    return dice.pick(",", ", ", *(() if "" in items else (" ", " ", " "))).join(items)


def call(dice, proc, expressions):
    verb, parameters = proc.name, proc.parameters
    if proc.subcommands and dice.chance(0.85):
        subcommand = dice.choice(sorted(proc.subcommands))
        verb += "-" + dice.start_of(subcommand)
        parameters = parameters + proc.subcommands[subcommand]
    elif dice.slip(0.02):
        verb += "-nosuch"
    if dice.chance(0.05):
        verb += dice.pick(" ", "") + dice.pick("||", "|runtype=interactive|", "|nosuch=1|")
    return f"{verb} {arguments(dice, parameters, expressions)}"
