#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cmath>
#include <filesystem>

#include "globals/number.hpp"
#include "pdf-parser/decoding.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"
#include "tm/session/file_names.hpp"
#include "tm/tcl/format_function.hpp"
#include "tm/tcl/functions.hpp"

namespace tae {

namespace {

using Use = const FunctionCall&;

double number_in(const Scalar& scalar) {
  return type_of(scalar) == Type::real ? std::get<double>(scalar) : std::get<std::int32_t>(scalar);
}

Scalar one_number(Use call, std::size_t index) {
  const Value value = call.numbers(index);
  if (value.count() > 1)
    throw call.fault("TAE-MULVAR",
                     fmt::format("is given a list as argument {}; allowed: a number", index + 1));
  return value.elements().front();
}

Value result_for(Use call, double result, bool is_real, std::initializer_list<double> given) {
  if (is_real && std::isfinite(result)) return Value(result);
  if (const auto integer = std::isfinite(result) ? to_integer(result) : std::nullopt)
    return Value(*integer);
  throw call.fault("TAE-ARIERR",
                   fmt::format("has no {} result for {}", is_real ? "real" : "integer",
                               fmt::join(given, " and ")));
}

template <double (*Function)(double)>
Value of_real(Use call) {
  const double x = call.real(0);
  return result_for(call, Function(x), true, {x});
}

Value absolute(Use call) {
  const Scalar x = one_number(call, 0);
  return result_for(call, std::abs(number_in(x)), type_of(x) == Type::real, {number_in(x)});
}

template <int Sign>
Value extreme(Use call) {
  std::optional<double> best;
  bool is_real = false;
  for (std::size_t i = 0; i < call.count(); ++i) {
    const Value value = call.numbers(i);
    for (const Scalar& element : value.elements()) {
      is_real |= type_of(element) == Type::real;
      if (!best || Sign * number_in(element) > Sign * *best) best = number_in(element);
    }
  }
  return result_for(call, best.value_or(0), is_real, {});
}

template <double (*Function)(double, double)>
Value of_two(Use call) {
  const Scalar a = one_number(call, 0);
  const Scalar b = one_number(call, 1);
  const double result = Function(number_in(a), number_in(b)) + 0.0;
  return result_for(
      call, result,
      type_of(a) == Type::real || type_of(b) == Type::real || result != std::trunc(result),
      {number_in(a), number_in(b)});
}

Value rounded(Use call) {
  const double x = call.real(0);
  return result_for(call, std::round(x), false, {x});
}

Value substring(Use call) {
  const std::string_view text = call.text(0);
  const std::int32_t first = call.integer(1);
  const std::int32_t count = call.count() > 2 ? call.integer(2) : INT32_MAX;
  if (first < 1 || count < 0)
    throw call.fault("TAE-RANGE",
                     fmt::format("is given {}; allowed: first from 1, and count from 0",
                                 first < 1 ? first : count));
  return Value(std::string(text.substr(std::min(static_cast<std::size_t>(first - 1), text.size()),
                                       static_cast<std::size_t>(count))));
}

Value index_of(Use call) {
  const std::string_view text = call.text(0);
  return Value(static_cast<std::int32_t>(text.find(call.text(1)) + 1));
}

void require_room(Use call, std::size_t count, std::size_t most, const char* what) {
  if (count > most)
    throw call.fault(
        "TAE-TOOMANY",
        fmt::format("would give more than {} {}, which is the most allowed", most, what));
}

std::vector<std::string> pieces_of(Use call, std::string_view text, std::string_view separator) {
  if (separator.empty())
    throw call.fault("TAE-RANGE", "is given \"\" as argument 2; allowed: one character or more");
  std::vector<std::string> pieces;
  for (std::size_t at = 0; (at = text.find(separator)) != std::string_view::npos;
       text.remove_prefix(at + separator.size())) {
    require_room(call, pieces.size() + 2, limits::values, "values");
    pieces.emplace_back(text.substr(0, at));
  }
  pieces.emplace_back(text);
  return pieces;
}

Value joined(Use call, std::span<const std::string> pieces, std::string_view separator) {
  std::size_t size = 0;
  for (const std::string& piece : pieces) size += piece.size() + separator.size();
  require_room(call, size, limits::text_bytes + separator.size(), "bytes");
  return Value(join(pieces, separator));
}

Value replaced(Use call) {
  const std::string_view text = call.text(0);
  const std::vector<std::string> pieces = pieces_of(call, text, call.text(1));
  return joined(call, pieces, call.text(2));
}

Value number_from(Use call) {
  const std::string_view text = trim(call.text(0));
  if (const auto integer =
          text.find_first_of(".eE") == std::string_view::npos ? parse_integer(text) : std::nullopt)
    return Value(*integer);
  if (const auto number = parse_number(text)) return Value(number->value);
  throw call.fault("TAE-INVREAL",
                   fmt::format("is given {}; allowed: a number, such as 12 or 2.5e-3",
                               in_quotes(shortened(text))));
}

std::string path_in(Use call) {
  const std::string_view path = call.text(0);
  if (path.empty() || path.find('\0') != std::string_view::npos)
    throw call.fault("TAE-RANGE", fmt::format("is given {}; allowed: the name of a file",
                                              in_quotes(shortened(path))));
  return sys::expand_home(path);
}

Value lines_of(Use call) {
  const std::string path = path_in(call);
  try {
    const std::string text = decode_text(sys::read_file(path, limits::file_bytes));
    if (text.empty()) return Value::null();
    require_room(call, static_cast<std::size_t>(std::ranges::count(text, '\n')), limits::values,
                 "values");
    return Value::of_strings(split(
        std::string_view(text).substr(0, text.size() - (text.ends_with('\n') ? 1 : 0)), '\n'));
  } catch (const std::system_error& fault) {
    const bool is_large = fault.code() == std::errc::file_too_large;
    throw call.fault("TAE-OPNRD", fmt::format("cannot read {}: {}", path,
                                              is_large ? fmt::format("allowed: at most {} MB",
                                                                     limits::file_bytes >> 20U)
                                                       : fault.code().message()));
  }
}

Value folder_of_file(std::string_view path) { return Value(folder_name(path)); }

Value range_of(Use call) {
  const Series series = series_of(call);
  require_room(call, series.count, limits::values, "values");
  Value values = Value::null();
  for (std::size_t i = 0; i < series.count; ++i) values.append(series.at(i));
  return values;
}

}  // namespace

Scalar Series::at(std::size_t index) const {
  const double exact = first + step * static_cast<double>(index);
  if (!is_real) return static_cast<std::int32_t>(exact);
  // Steps of 0.1 are to give 0.3, not the sum's 0.30000000000000004.
  return std::abs(exact) < 1e-12 * std::abs(step)
             ? 0
             : parse_number(fmt::format("{:.15g}", exact)).value_or(Number{exact}).value;
}

Series series_of(Use call) {
  const std::array ends{one_number(call, 0), one_number(call, 1),
                        call.count() > 2 ? one_number(call, 2) : Scalar(1)};
  Series series{.first = number_in(ends[0]),
                .step = number_in(ends[2]),
                .is_real = std::ranges::count(ends, Type::real, type_of) > 0};
  if (series.step == 0) throw call.fault("TAE-RANGE", "is given the step 0; allowed: any other");
  const double steps =
      std::floor((number_in(ends[1]) - series.first) / series.step + (series.is_real ? 1e-9 : 0));
  if (steps > UINT32_MAX)
    throw call.fault("TAE-TOOMANY", fmt::format("would give {:.0f} values; allowed: at most {}",
                                                steps, UINT32_MAX));
  series.count = static_cast<std::size_t>(std::max(steps + 1, 0.0));
  return series;
}

std::span<const LibraryFunction> function_library() {
  using enum Type;
  constexpr std::size_t any = SIZE_MAX;
  static constexpr std::array<LibraryFunction, 31> functions{{
      {"$ABS(x)", 1, 1, open, absolute},
      {"$MIN(x, ...)", 1, any, open, extreme<-1>},
      {"$MAX(x, ...)", 1, any, open, extreme<1>},
      {"$MOD(x, divisor)", 2, 2, open, of_two<::fmod>},
      {"$POW(x, power)", 2, 2, open, of_two<::pow>},
      {"$ROUND(x)", 1, 1, integer, rounded},
      {"$SQRT(x)", 1, 1, real, of_real<::sqrt>},
      {"$EXP(x)", 1, 1, real, of_real<::exp>},
      {"$LN(x)", 1, 1, real, of_real<::log>},
      {"$LOG10(x)", 1, 1, real, of_real<::log10>},
      {"$SIN(x)", 1, 1, real, of_real<::sin>},
      {"$COS(x)", 1, 1, real, of_real<::cos>},
      {"$TAN(x)", 1, 1, real, of_real<::tan>},
      {"$ATAN2(y, x)", 2, 2, real,
       [](Use call) { return Value(std::atan2(call.real(0), call.real(1))); }},
      {"$SUBSTR(s, first, count)", 2, 3, string, substring},
      {"$INDEX(s, part)", 2, 2, integer, index_of},
      {"$REPLACE(s, old, new)", 3, 3, string, replaced},
      {"$UPPER(s)", 1, 1, string, [](Use call) { return Value(upper(call.text(0))); }},
      {"$LOWER(s)", 1, 1, string, [](Use call) { return Value(lower(call.text(0))); }},
      {"$SPLIT(s, separator)", 2, 2, string,
       [](Use call) { return Value::of_strings(pieces_of(call, call.text(0), call.text(1))); },
       true},
      {"$JOIN(list, separator)", 2, 2, string,
       [](Use call) { return joined(call, plain_texts(call.values(0)), call.text(1)); }},
      {"$NUMBER(s)", 1, 1, open, number_from},
      {"$FORMAT(format, value, ...)", 1, any, string, format_values},
      {"$GLOB(pattern)", 1, 1, string,
       [](Use call) { return Value::of_strings(sys::matching_files(path_in(call))); }, true},
      {"$EXISTS(file)", 1, 1, integer,
       [](Use call) { return Value(sys::exists(sys::expand_home(call.text(0))) ? 1 : 0); }},
      {"$LINES(file)", 1, 1, string, lines_of, true},
      {"$STEM(file)", 1, 1, string, [](Use call) { return Value(stem_name(call.text(0))); }},
      {"$FOLDER(file)", 1, 1, string, [](Use call) { return folder_of_file(call.text(0)); }},
      {"$HERE()", 0, 0, string,
       [](Use call) {
         return folder_of_file(
             std::filesystem::absolute(with_folder(call.file())).lexically_normal().native());
       }},
      {"$ENV(name)", 1, 1, string,
       [](Use call) { return Value(sys::environment(std::string(call.text(0))).value_or("")); }},
      {"$RANGE(first, last, step)", 2, 3, open, range_of, true},
  }};
  return functions;
}

}  // namespace tae
