// `scan`, `fscan`, `scanf` and `fscanf`.

#include <fmt/core.h>

#include <charconv>

#include "globals/text.hpp"
#include "languages/cl/machine/evaluation.hpp"
#include "languages/common/number_text.hpp"

namespace tae::cl {
namespace {

using Targets = std::span<const Expression* const>;

std::optional<std::string> scanned_line(Machine& machine, const Expression* source) {
  if (source == nullptr || equal_folded(source->constant.text, "stdin")) {
    if (machine.frame->streams.input == machine.outermost.input) machine.flush();
    return machine.frame->streams.input->read_line();
  }
  std::string line = inspect(machine, *source).shown();
  const bool has_ended = source->kind == Expression::Kind::variable &&
                         find_parameter(machine, source->reference).parameter->has_list_ended;
  return has_ended ? std::nullopt : std::optional(std::move(line));
}

void skip_blanks(std::string_view& line) {
  line = {std::ranges::find_if_not(line, is_blank), line.end()};
}

template <class Test>
std::string_view take_while(std::string_view& line, Test test) {
  const std::string_view taken(line.begin(), std::ranges::find_if_not(line, test));
  line.remove_prefix(taken.size());
  return taken;
}

int scan_words(Machine& machine, std::string_view line, Targets targets) {
  int count = 0;
  for (const Expression* const target : targets) {
    const std::shared_ptr<const Description> about =
        find_parameter(machine, target->reference).parameter->about;
    std::string_view text = line;
    if (!about->takes_line() || about->is_list) {
      skip_blanks(line);
      if (line.empty()) break;
      text = take_while(line, std::not_fn(is_blank));
      line.remove_prefix(line.empty() ? 0 : 1);
    }
    Datum value = read_datum(text, about->kind());
    if (value.is(Datum::Kind::undefined)) break;
    assign_to(machine, *target, std::move(value));
    ++count;
  }
  return count;
}

/// From after the `[` to the `]`, which it removes from `format`.
std::string take_matching(std::string_view& field, std::string_view& format) {
  const bool excludes = format.starts_with('^');
  format.remove_prefix(excludes ? 1 : 0);
  const std::string_view set = format.substr(0, format.find(']', 1));
  format.remove_prefix(std::min(set.size() + 1, format.size()));
  return std::string(take_while(field, [&](char c) {
    bool is_listed = false;
    for (std::size_t i = 0; i < set.size(); ++i) {
      const bool is_range = i + 2 < set.size() && set[i + 1] == '-';
      is_listed |= is_range ? c >= set[i] && c <= set[i + 2] : c == set[i];
      if (is_range) i += 2;
    }
    return is_listed != excludes;
  }));
}

/// Reads one `%` field, of which `format` starts with the width. Undefined if the line has none.
Datum take_formatted(std::string_view& line, std::string_view& format) {
  std::size_t width = 0;
  format = {std::from_chars(format.begin(), format.end(), width).ptr, format.end()};
  take_while(format, [](char c) { return c == 'l' || c == 'h'; });
  if (format.empty()) return {};
  const char letter = lower(format.front());
  format.remove_prefix(1);
  if (letter != 'c' && letter != '[') skip_blanks(line);
  const std::string_view whole = line.substr(0, width > 0       ? width
                                                : letter == 'c' ? 1
                                                                : line.size());
  std::string_view field = whole;
  Datum value;
  if (constexpr std::string_view indefinite = "INDEF";
      letter != 's' && letter != 'c' && letter != '[' && field.starts_with(indefinite)) {
    value = Datum::indefinite();
    field.remove_prefix(indefinite.size());
  } else if (letter == 'd' || letter == 'i' || letter == 'o' || letter == 'x') {
    std::int64_t number = 0;
    const auto [end, fault] =
        std::from_chars(field.begin() + (field.starts_with('+') ? 1 : 0), field.end(), number,
                        letter == 'o'   ? 8
                        : letter == 'x' ? 16
                                        : 10);
    if (fault == std::errc()) value = Datum::integer(number);
    field = {end, field.end()};
  } else if (letter == '[') {
    value = Datum::string(take_matching(field, format));
  } else if (letter == 's' || letter == 'c') {
    value = Datum::string(
        std::string(take_while(field, [&](char c) { return letter == 'c' || !is_blank(c); })));
  } else if (const auto real = iraf::take_real(field)) {
    value = Datum::real(*real);
  }
  line.remove_prefix(whole.size() - field.size());
  return field.size() < whole.size() ? value : Datum{};
}

int scan_format(Machine& machine, std::string_view line, std::string_view format, Targets targets) {
  int count = 0;
  while (!format.empty()) {
    const char c = format.front();
    const bool is_field = c == '%' && !format.starts_with("%%");
    const bool is_dropped = format.starts_with("%*");
    format.remove_prefix(c == '%' && (!is_field || is_dropped) ? 2 : 1);
    if (is_blank(c)) {
      skip_blanks(line);
    } else if (!is_field) {
      if (!line.starts_with(c)) break;
      line.remove_prefix(1);
    } else {
      Datum value = take_formatted(line, format);
      if (value.is(Datum::Kind::undefined) || (!is_dropped && count == std::ssize(targets))) break;
      if (!is_dropped)
        assign_to(machine, *targets[static_cast<std::size_t>(count++)], std::move(value));
    }
  }
  return count;
}

}  // namespace

int scan(Machine& machine, std::string_view function, Targets operands) {
  const std::size_t has_source = function.starts_with('f') ? 1 : 0;
  const std::size_t has_format = function.ends_with('f') ? 1 : 0;
  const auto is_variable = [](const Expression* each) {
    return each->kind == Expression::Kind::variable || each->kind == Expression::Kind::word;
  };
  if (operands.size() < has_source + has_format ||
      !std::ranges::all_of(operands.subspan(has_source + has_format), is_variable)) {
    throw Error("CL-SYNTAX",
                fmt::format("{} takes {}{}variables", function, has_source != 0 ? "a source, " : "",
                            has_format != 0 ? "a format, and " : ""));
  }
  const Targets targets = operands.subspan(has_source + has_format);
  const auto line = scanned_line(machine, has_source != 0 ? operands.front() : nullptr);
  if (!line) return end_of_file;
  machine.scanned =
      has_format != 0
          ? scan_format(machine, *line, evaluate(machine, *operands[has_source]).shown(), targets)
          : scan_words(machine, *line, targets);
  return machine.scanned;
}

}  // namespace tae::cl
