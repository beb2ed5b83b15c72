#include "languages/cl/syntax/functions.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <numbers>

#include "globals/text.hpp"
#include "languages/cl/builtins/file_functions.hpp"
#include "languages/cl/machine/access.hpp"
#include "languages/common/formatter.hpp"

namespace tae::cl {

/// The arguments of one call of a function.
class Operands {
 public:
  Operands(Machine& own_machine, std::span<const Datum> given) : machine(own_machine), all(given) {}

  [[nodiscard]] double real(std::size_t i = 0) const { return all[i].as(Datum::Kind::real).number; }
  [[nodiscard]] std::int32_t integer(std::size_t i = 0) const { return all[i].as_integer(); }
  [[nodiscard]] std::string text(std::size_t i = 0) const { return all[i].shown(); }
  [[nodiscard]] bool are_integers() const {
    return std::ranges::all_of(all,
                               [](const Datum& each) { return each.is(Datum::Kind::integer); });
  }

  Machine& machine;
  std::span<const Datum> all;
};

struct Function {
  std::string_view name;
  std::size_t fewest = 1;
  std::size_t most = 1;
  Datum (*compute)(const Operands&) = nullptr;
};

namespace {

constexpr double radian = 180 / std::numbers::pi;
constexpr std::size_t any_number = 1 << 20;

Datum finite(double result) {
  if (!std::isfinite(result)) throw Error("CL-VALUE", "the result is infinite or undefined");
  return Datum::real(result);
}

Datum whole(double number) { return Datum::real(number).as(Datum::Kind::integer); }

/// Counts from 1, and is 0 for nowhere.
Datum place(std::size_t offset) { return Datum::integer(static_cast<std::int64_t>(offset + 1)); }

Datum converted(const Operands& in, Datum::Kind kind) {
  if (!in.all[0].is(Datum::Kind::string)) return in.all[0].as(kind);
  Datum number = read_datum(in.text(), Datum::Kind::real);
  if (number.is(Datum::Kind::undefined))
    throw Error("CL-VALUE", in.all[0].written() + " is no number");
  return number.as(kind);
}

template <bool Greatest>
Datum extreme(const Operands& in) {
  std::size_t best = 0;
  for (std::size_t i = 0; i < in.all.size(); ++i) {
    if (Greatest ? in.real(i) >= in.real(best) : in.real(i) <= in.real(best)) best = i;
  }
  return in.all[best];
}

Datum substring(const Operands& in) {
  const std::string text = in.text();
  const auto [first, last] =
      std::minmax({std::int64_t{in.integer(1)}, std::int64_t{in.integer(2)}});
  const auto start =
      static_cast<std::size_t>(std::clamp<std::int64_t>(first - 1, 0, std::ssize(text)));
  std::string part = text.substr(start, static_cast<std::size_t>(std::max<std::int64_t>(
                                            last - static_cast<std::int64_t>(start), 0)));
  if (in.integer(2) >= in.integer(1)) return Datum::string(std::move(part));
  // Backwards from beyond either end there is nothing, and scripts count on it: substr(s, 1, 0).
  return Datum::string(
      first < 1 || last > std::ssize(text) ? "" : std::string(part.rbegin(), part.rend()));
}

template <bool Left, bool Right>
Datum trimmed(const Operands& in) {
  std::string text = in.text();
  const std::string unwanted = in.all.size() > 1 ? in.text(1) : " \t";
  if (Right) text.erase(text.find_last_not_of(unwanted) + 1);
  if (Left) text.erase(0, text.find_first_not_of(unwanted));
  return Datum::string(std::move(text));
}

Datum dictionary_index(const Operands& in) {
  const std::string words = in.text(1);
  const std::vector<std::string> entries = split(words, words.empty() ? '|' : words.front());
  const auto found =
      std::find_if(entries.begin() + 1, entries.end(),
                   [&](const std::string& entry) { return entry.starts_with(in.text()); });
  return Datum::integer(found != entries.end() ? found - entries.begin() : 0);
}

Datum in_radix(const Operands& in) {
  iraf::Formatter formatter("%r*");
  formatter.add(in.integer(1), iraf::Formatter::Type::integer);
  formatter.add(converted(in, Datum::Kind::integer).number, iraf::Formatter::Type::integer);
  return Datum::string(formatter.output());
}

Datum variable_value(const Operands& in) {
  if (auto value = in.machine.environment().find(in.text()))
    return Datum::string(std::move(*value));
  throw Error("CL-VALUE", fmt::format("the environment has no variable {}", shortened(in.text())));
}

Datum is_parameter(const Operands& in) {
  const Reference reference(in.text());
  const bool has_task = reference.task.empty() || reference.task == "cl" ||
                        in.machine.dictionary.find_task(reference.task) != nullptr;
  return Datum::boolean(has_task && look_up(in.machine, reference).parameter != nullptr);
}

Datum is_task(const Operands& in) {
  Dictionary& dictionary = in.machine.dictionary;
  const auto holds_it = [&](Package* package) { return package->find(in.text()) != nullptr; };
  return Datum::boolean(in.text().find('.') != std::string::npos
                            ? dictionary.find_task(in.text()) != nullptr
                            : std::ranges::any_of(dictionary.search_order(), holds_it));
}

Datum own_variable(const Operands& in, std::string_view name) {
  return in.machine.variables.find(name)->value;
}

using In = const Operands&;
// clang-format off
constexpr std::array functions{
    Function{"abs", 1, 1, [](In in) { return in.real() < 0 ? apply(Operator::negate, in.all[0]) : in.all[0]; }},
    Function{"sign", 1, 1, [](In in) { return Datum::integer(in.real() < 0 ? -1 : 1); }},
    Function{"int", 1, 1, [](In in) { return converted(in, Datum::Kind::integer); }},
    Function{"real", 1, 1, [](In in) { return converted(in, Datum::Kind::real); }},
    Function{"nint", 1, 1, [](In in) { return whole(std::round(in.real())); }},
    Function{"frac", 1, 1, [](In in) { return finite(in.real() - std::trunc(in.real())); }},
    Function{"mod", 2, 2, [](In in) { return apply(Operator::remainder, in.all[0], in.all[1]); }},
    Function{"min", 1, any_number, extreme<false>},
    Function{"max", 1, any_number, extreme<true>},
    Function{"sqrt", 1, 1, [](In in) { return finite(std::sqrt(in.real())); }},
    Function{"exp", 1, 1, [](In in) { return finite(std::exp(in.real())); }},
    Function{"log", 1, 1, [](In in) { return finite(std::log(in.real())); }},
    Function{"log10", 1, 1, [](In in) { return finite(std::log10(in.real())); }},
    Function{"hypot", 2, 2, [](In in) { return finite(std::hypot(in.real(), in.real(1))).as(in.are_integers() ? Datum::Kind::integer : Datum::Kind::real); }},
    Function{"sin", 1, 1, [](In in) { return finite(std::sin(in.real())); }},
    Function{"cos", 1, 1, [](In in) { return finite(std::cos(in.real())); }},
    Function{"tan", 1, 1, [](In in) { return finite(std::tan(in.real())); }},
    Function{"asin", 1, 1, [](In in) { return finite(std::asin(in.real())); }},
    Function{"acos", 1, 1, [](In in) { return finite(std::acos(in.real())); }},
    Function{"atan2", 2, 2, [](In in) { return finite(std::atan2(in.real(), in.real(1))); }},
    Function{"dsin", 1, 1, [](In in) { return finite(std::sin(in.real() / radian)); }},
    Function{"dcos", 1, 1, [](In in) { return finite(std::cos(in.real() / radian)); }},
    Function{"dtan", 1, 1, [](In in) { return finite(std::tan(in.real() / radian)); }},
    Function{"dasin", 1, 1, [](In in) { return finite(std::asin(in.real()) * radian); }},
    Function{"dacos", 1, 1, [](In in) { return finite(std::acos(in.real()) * radian); }},
    Function{"datan2", 2, 2, [](In in) { return finite(std::atan2(in.real(), in.real(1)) * radian); }},
    Function{"deg", 1, 1, [](In in) { return finite(in.real() * radian); }},
    Function{"rad", 1, 1, [](In in) { return finite(in.real() / radian); }},
    Function{"fp_equal", 2, 2, [](In in) { return Datum::integer(std::abs(in.real() - in.real(1)) <= 1e-14 * std::abs(in.real()) ? 1 : 0); }},
    Function{"not", 1, 1, [](In in) { return Datum::integer(~in.integer()); }},
    Function{"and", 2, 2, [](In in) { return Datum::integer(in.integer() & in.integer(1)); }},
    Function{"or", 2, 2, [](In in) { return Datum::integer(in.integer() | in.integer(1)); }},
    Function{"xor", 2, 2, [](In in) { return Datum::integer(in.integer() ^ in.integer(1)); }},
    Function{"isindef", 1, 1, [](In in) { return Datum::boolean(in.text() == "INDEF"); }},
    Function{"radix", 2, 2, in_radix},
    Function{"str", 1, 1, [](In in) { return Datum::string(in.text()); }},
    Function{"strlen", 1, 1, [](In in) { return Datum::integer(std::ssize(in.text())); }},
    Function{"strlwr", 1, 1, [](In in) { return Datum::string(lower(in.text())); }},
    Function{"strupr", 1, 1, [](In in) { return Datum::string(upper(in.text())); }},
    Function{"stridx", 2, 2, [](In in) { return place(in.text(1).find_first_of(in.text())); }},
    Function{"strldx", 2, 2, [](In in) { return place(in.text(1).find_last_of(in.text())); }},
    Function{"strstr", 2, 2, [](In in) { return place(in.text(1).find(in.text())); }},
    Function{"strlstr", 2, 2, [](In in) { return place(in.text().empty() ? 0 : in.text(1).rfind(in.text())); }},
    Function{"strdic", 2, 2, dictionary_index},
    Function{"substr", 3, 3, substring},
    Function{"trim", 1, 2, trimmed<true, true>},
    Function{"triml", 1, 2, trimmed<true, false>},
    Function{"trimr", 1, 2, trimmed<false, true>},
    Function{"access", 1, 1, [](In in) { return Datum::boolean(file_exists(in.machine, in.text())); }},
    Function{"imaccess", 1, 1, [](In in) { return Datum::boolean(image_exists(in.machine, in.text())); }},
    Function{"mktemp", 1, 1, [](In in) { return Datum::string(temporary_name(in.machine, in.text())); }},
    Function{"osfn", 1, 1, [](In in) { return Datum::string(host_file_name(in.machine, in.text())); }},
    Function{"envget", 1, 1, variable_value},
    Function{"defvar", 1, 1, [](In in) { return Datum::boolean(!in.machine.environment().find(in.text()).value_or("").empty()); }},
    Function{"defpac", 1, 1, [](In in) { return Datum::boolean(in.machine.dictionary.find_package(in.text()) != nullptr); }},
    Function{"deftask", 1, 1, is_task},
    Function{"defpar", 1, 1, is_parameter},
    Function{"nscan", 0, 0, [](In in) { return Datum::integer(in.machine.scanned); }},
    Function{"errcode", 0, 0, [](In in) { return own_variable(in, "$errno"); }},
    Function{"errmsg", 0, 0, [](In in) { return own_variable(in, "$errmsg"); }},
    Function{"errtask", 0, 0, [](In in) { return own_variable(in, "$errtask"); }},
};
// clang-format on

}  // namespace

const Function* find_function(std::string_view name) {
  const Match match = match_abbreviation(name, functions, &Function::name);
  return match.unique() ? &functions.at(match.index()) : nullptr;
}

void check_call(std::string_view name, const Function* function, std::size_t count) {
  if (function == nullptr) {
    std::vector<std::string> known;
    for (const Function& each : functions) known.emplace_back(each.name);
    throw Error("CL-SYNTAX",
                fmt::format("there is no function {}{}", shortened(name), suggestion(name, known)));
  }
  if (count >= function->fewest && count <= function->most) return;
  throw Error("CL-SYNTAX", fmt::format("{} takes {}{}, not {}", function->name,
                                       function->most > function->fewest ? "at least " : "",
                                       counted(function->fewest, "argument"), count));
}

Datum call(Machine& machine, const Function& function, std::span<const Datum> arguments) {
  const auto is_indefinite = [](const Datum& each) { return each.is(Datum::Kind::indefinite); };
  if (function.name != "isindef" && std::ranges::any_of(arguments, is_indefinite))
    return Datum::indefinite();
  try {
    return function.compute({machine, arguments});
  } catch (const Error& fault) {
    throw Error(fault.key(), fmt::format("{}: {}", function.name, fault.text()));
  }
}

}  // namespace tae::cl
