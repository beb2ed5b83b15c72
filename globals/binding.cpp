#include "globals/binding.hpp"

#include <fmt/core.h>

#include "globals/text.hpp"

namespace tae {
namespace {

std::vector<std::string> names_of(std::span<const Variable> variables) {
  std::vector<std::string> names;
  for (const Variable& variable : variables) names.push_back(variable.name());
  return names;
}

std::string parameters_are(std::span<const Variable> parameters) {
  if (parameters.empty()) return "there are no parameters";
  return "the parameters are: " + listing(names_of(parameters));
}

Variable& callers_variable(const Variable& parameter, const std::string& name,
                           const Caller& caller) {
  if (Variable* const variable = caller.find ? caller.find(name) : nullptr) return *variable;
  throw Error("TAE-UNDEFVAR", fmt::format("{} is given the variable {}, which is not declared",
                                          parameter.name(), shortened(name)));
}

void bind_name(Variable& parameter, const Argument& argument, const Caller& caller) {
  if (argument.words.size() != 1) {
    throw Error(argument.words.empty() ? "TAE-NOTNULL" : "TAE-TOOMANY",
                fmt::format("{} takes the name of one variable", parameter.name()));
  }
  parameter.refer_to(callers_variable(parameter, argument.words.front(), caller));
}

void bind_value(Variable& parameter, const Argument& argument, const Caller& caller) {
  const Declaration& declaration = parameter.declaration();
  if (argument.kind == Argument::Kind::reference) {
    const Variable& source = callers_variable(parameter, argument.words.front(), caller);
    bind_reference(parameter, source.resolved(), caller.checks);
  } else if (declaration.boolean && argument.form == Argument::Form::keyword) {
    parameter.assign(Value(1));
  } else {
    Value value = Value::null();
    for (const std::string& word : argument.words) {
      if (argument.words.size() > 1 || word.empty() || !equal_folded(word, declaration.null_word))
        value.append(convert_word(declaration, word));
    }
    parameter.assign(std::move(value), caller.checks);
  }
  if (declaration.file && caller.verify_file) {
    for (const std::string& file : parameter.value().strings())
      caller.verify_file(declaration, file);
  }
}

void bind_items(std::span<Variable> parameters, std::span<const Argument> items,
                const Caller& caller) {
  ParameterFinder finder(parameters);
  for (std::size_t position = 0; position < items.size(); ++position) {
    const Argument& argument = items[position];
    try {
      bind_argument(finder.parameter_for(argument, position), argument, caller);
    } catch (Error& error) {
      if (argument.offset) error.locate(*argument.offset);
      throw;
    }
  }
}

std::string what_it_takes(const Declaration& declaration) {
  const std::string valid = describe_valid(declaration);
  return fmt::format("{}{}{}", declared_type_name(declaration), valid.empty() ? "" : ": ", valid);
}

/// Calls `visit` with the full name and the declaration of each.
template <typename Visit>
void for_each_missing(std::span<const Variable> parameters, const std::string& prefix,
                      const Visit& visit) {
  for (const Variable& parameter : parameters) {
    if (parameter.is_missing()) visit(prefix + parameter.name(), parameter.declaration());
    if (!parameter.qualifiers().empty()) {
      for_each_missing(parameter.qualifiers(), prefix + parameter.name() + '.', visit);
    }
  }
}

}  // namespace

void bind_arguments(std::span<Variable> parameters, const Arguments& arguments,
                    const Caller& caller) {
  bind_items(parameters, arguments.items, caller);
  if (arguments.fault) throw Error(*arguments.fault);
}

void bind_argument(Variable& parameter, const Argument& argument, const Caller& caller) {
  if (argument.kind != Argument::Kind::omitted) {
    if (parameter.type() == Type::name) {
      bind_name(parameter, argument, caller);
    } else {
      bind_value(parameter.resolved(), argument, caller);
    }
  }
  if (argument.qualifiers.empty()) return;
  const std::span<Variable> qualifiers = parameter.resolved().qualifiers();
  try {
    bind_items(qualifiers, argument.qualifiers, caller);
  } catch (const Error& error) {
    if (!qualifiers.empty()) throw;
    throw Error(error.key(), fmt::format("{} takes no qualifiers", parameter.name()));
  }
}

void bind_reference(Variable& parameter, const Variable& source, Checks checks) {
  if (source.type() != parameter.type() && source.type() != Type::open &&
      parameter.type() != Type::open) {
    throw Error("TAE-BADTYPE",
                fmt::format("{} is of type {}, but @{} is of type {}", parameter.name(),
                            type_name(parameter.type()), source.name(), type_name(source.type())));
  }
  parameter.assign(source.value(), checks);
}

void copy_value(Variable& target, const Variable& source, Checks checks) {
  bind_reference(target, source, checks);
  for (const Variable& qualifier : source.qualifiers()) {
    if (Variable* const own = find_variable(target.qualifiers(), qualifier.name()))
      copy_value(*own, qualifier, checks);
  }
}

Variable& ParameterFinder::parameter_for(const Argument& argument, std::size_t position) {
  switch (argument.form) {
    case Argument::Form::named: return named(argument.name);
    case Argument::Form::keyword: return keywords_.owner(parameters_, argument.words.front());
    case Argument::Form::positional: break;
  }
  if (position < parameters_.size()) return parameters_[position];
  const std::string value = shortened(join(argument.words, ","));
  throw Error("TAE-PARS",
              fmt::format("value {} ({}) is one too many; {}", position + 1,
                          value.empty() ? "empty" : value, parameters_are(parameters_)));
}

Variable& ParameterFinder::named(std::string_view name) {
  const std::size_t dot = name.find('.');
  const std::string_view first = name.substr(0, dot);
  const Match match = names_.match(parameters_, first, &Variable::name);
  if (match.unique()) {
    Variable& parameter = parameters_[match.index()];
    if (dot == std::string_view::npos) return parameter;
    return parameter_named(parameter.resolved().qualifiers(), name.substr(dot + 1));
  }
  if (match.ambiguous()) {
    std::vector<std::string> meanings;
    for (const std::size_t index : match.candidates) meanings.push_back(parameters_[index].name());
    throw Error("TAE-AMBIGPAR", fmt::format("{} could be: {}", first, listing(meanings)));
  }
  const std::string hint = suggestion(first, names_of(parameters_));
  throw Error("TAE-BADPAR", fmt::format("{} is not a parameter{}", shortened(first),
                                        hint.empty() ? "; " + parameters_are(parameters_) : hint));
}

std::vector<std::string> missing_parameters(std::span<const Variable> parameters) {
  std::vector<std::string> missing;
  for_each_missing(parameters, "", [&](std::string name, const Declaration&) {
    missing.push_back(std::move(name));
  });
  return missing;
}

void require_parameters(std::span<const Variable> parameters) {
  std::vector<std::string> missing;
  for_each_missing(parameters, "", [&](const std::string& name, const Declaration& declaration) {
    missing.push_back(fmt::format("{} ({})", name, what_it_takes(declaration)));
  });
  if (!missing.empty()) throw Error("TAE-MISPAR", "a value is needed for " + listing(missing));
}

}  // namespace tae
