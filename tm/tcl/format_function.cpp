#include "tm/tcl/format_function.hpp"

#include <fmt/printf.h>

namespace tae {

namespace {

/// Takes the conversion that `format` starts with.
std::string take_conversion(const FunctionCall& call, std::string_view& format) {
  constexpr std::string_view digits = "0123456789";
  std::size_t end = std::min(format.find_first_not_of("-+ #0", 1), format.size());
  bool is_too_wide = false;
  for (int part = 0; part < 2; ++part) {
    const std::size_t first = end;
    end = std::min(format.find_first_not_of(digits, end), format.size());
    is_too_wide |= end - first > 3;
    if (part == 1 || !format.substr(end).starts_with('.')) break;
    ++end;
  }
  const std::string conversion(format.substr(0, end + 1));
  if (is_too_wide || end == format.size() ||
      std::string_view("dixXofeEgGs").find(format[end]) == std::string_view::npos) {
    throw call.fault("TAE-FORMAT", fmt::format("has {}; allowed: %d %x %o %f %e %g %s and %%, with "
                                               "flags, and a width and precision up to 999",
                                               in_quotes(shortened(conversion))));
  }
  format.remove_prefix(conversion.size());
  return conversion;
}

std::string converted(const FunctionCall& call, const std::string& conversion, std::size_t index) {
  if (std::string_view("feEgG").find(conversion.back()) != std::string_view::npos)
    return fmt::sprintf(conversion, call.real(index));
  if (conversion.back() != 's') return fmt::sprintf(conversion, call.integer(index));
  return fmt::sprintf(conversion, join(plain_texts(call.values(index)), ","));
}

}  // namespace

Value format_values(const FunctionCall& call) {
  std::string_view format = call.text(0);
  const auto shown = [whole = format] { return in_quotes(shortened(whole)); };
  std::string text;
  std::size_t next = 1;
  for (std::size_t at = 0; (at = format.find('%')) != std::string_view::npos;) {
    text += format.substr(0, at);
    format.remove_prefix(at);
    if (format.starts_with("%%")) {
      text += '%';
      format.remove_prefix(2);
      continue;
    }
    const std::string conversion = take_conversion(call, format);
    if (next == call.count())
      throw call.fault("TAE-FORMAT",
                       fmt::format("has no value for the {} of {}", conversion, shown()));
    try {
      text += converted(call, conversion, next++);
    } catch (const fmt::format_error& fault) {
      throw call.fault("TAE-FORMAT", fmt::format("cannot use {}: {}", conversion, fault.what()));
    }
    if (text.size() > limits::text_bytes)
      throw call.fault("TAE-LONGSTR",
                       fmt::format("gives a string of over {} bytes", limits::text_bytes));
  }
  if (next < call.count())
    throw call.fault("TAE-FORMAT",
                     fmt::format("is given {}, but {} takes {}", counted(call.count() - 1, "value"),
                                 shown(), next - 1));
  return Value(text.append(format));
}

}  // namespace tae
