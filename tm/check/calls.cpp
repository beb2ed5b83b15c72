#include "tm/check/calls.hpp"

#include <fmt/core.h>

#include <set>

#include "globals/binding.hpp"
#include "globals/text.hpp"

namespace tae::check {
namespace {

class ArgumentChecker {
 public:
  ArgumentChecker(const Step& step, std::string_view proc, Names& names, Report& report)
      : step_(step), proc_(proc), names_(names), report_(report) {}

  /// Returns whether each argument surely reached its parameter.
  bool check_list(std::span<Variable> parameters, const std::vector<Argument>& items) {
    bool is_sure = true;
    ParameterFinder finder(parameters);
    for (std::size_t position = 0; position < items.size(); ++position) {
      const Argument& argument = items[position];
      // What `&` puts in may be any number of values.
      const bool is_hidden = has_mark(argument.name) ||
                             (argument.form == Argument::Form::keyword && is_marked(argument)) ||
                             (argument.form == Argument::Form::positional && step_.is_loose() &&
                              (is_marked(argument) || argument.offset > step_.first_loose));
      try {
        if (is_hidden) {
          for (const std::string& word : argument.words) names_.mention(word);
        } else {
          check_one(finder.parameter_for(argument, position), argument);
        }
      } catch (const Error& fault) {
        report(fault, argument.offset);
        is_sure = false;
      }
    }
    return is_sure && !step_.is_loose();
  }

  void check_missing(std::span<const Variable> parameters) {
    std::vector<Variable> others;
    for (const Variable& parameter : parameters) {
      if (parameter.is_missing() && !parameter.declaration().is_conditional() &&
          !given_.contains(&parameter))
        others.push_back(parameter);
    }
    try {
      require_parameters(others);
    } catch (const Error& fault) {
      report(fault, std::nullopt);
    }
  }

  void report(const Error& fault, std::optional<std::size_t> offset) {
    report_.error(step_, {fault.key(), fmt::format("{}: {}", proc_, fault.text()),
                          fault.offset() ? fault.offset() : offset});
  }

 private:
  static bool is_marked(const Argument& argument) {
    return std::ranges::any_of(argument.words, has_mark);
  }

  void check_one(Variable& parameter, const Argument& argument) {
    if (argument.kind != Argument::Kind::omitted) given_.insert(&parameter);
    const bool is_name_parameter = parameter.type() == Type::name;
    if (is_marked(argument)) {
      if (!is_name_parameter && !step_.is_loose()) check_count(parameter.declaration(), argument);
    } else if (argument.kind == Argument::Kind::reference ||
               (is_name_parameter && argument.words.size() == 1)) {
      const Declaration* const source = names_.use(step_, argument.words.front(), argument.offset);
      if (source != nullptr && !is_name_parameter) check_reference(parameter, *source);
    } else {
      Argument alone = argument;
      alone.qualifiers.clear();
      bind_argument(parameter, alone);
    }
    if (argument.qualifiers.empty() || is_name_parameter) return;
    if (parameter.qualifiers().empty())
      throw Error("TAE-NOQUAL", parameter.name() + " takes no qualifiers");
    check_list(parameter.qualifiers(), argument.qualifiers);
  }

  static void check_count(const Declaration& parameter, const Argument& argument) {
    const auto count = static_cast<int>(argument.words.size());
    if (argument.kind != Argument::Kind::words ||
        (count >= parameter.min_count && count <= parameter.max_count))
      return;
    throw Error(count > parameter.max_count ? "TAE-TOOMANY" : "TAE-TOOFEW",
                fmt::format("{} takes {}, and is given {}", parameter.name,
                            describe_count(parameter), count));
  }

  static void check_reference(Variable& parameter, const Declaration& source) {
    if (source.type != parameter.type())
      return bind_reference(parameter, Variable({.name = source.name, .type = source.type}), {});
    const Declaration& wanted = parameter.declaration();
    if ((source.min_count <= wanted.max_count && source.max_count >= wanted.min_count) ||
        (source.nullable && wanted.nullable))
      return;
    throw Error(source.min_count > wanted.max_count ? "TAE-TOOMANY" : "TAE-TOOFEW",
                fmt::format("{} takes {}, but @{} holds {}", wanted.name, describe_count(wanted),
                            source.name, describe_count(source)));
  }

  const Step& step_;
  std::string_view proc_;
  Names& names_;
  Report& report_;
  std::set<const Variable*> given_;
};

}  // namespace

void check_arguments(const Step& step, std::string_view proc, const Arguments& arguments,
                     std::vector<Variable> parameters, Names& names, Report& report,
                     bool may_omit) {
  ArgumentChecker checker(step, proc, names, report);
  const bool is_sure = checker.check_list(parameters, arguments.items);
  if (arguments.fault && !step.is_loose()) checker.report(*arguments.fault, std::nullopt);
  if (is_sure && !arguments.fault && !may_omit) checker.check_missing(parameters);
}

}  // namespace tae::check
