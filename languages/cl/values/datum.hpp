#pragma once

#include <cstdint>
#include <string>
#include <string_view>

/// IRAF's command language.
namespace tae::cl {

/// A value of the CL.
struct Datum {
  enum class Kind : std::uint8_t { undefined, indefinite, boolean, integer, real, string };

  Kind kind = Kind::undefined;
  double number = 0;  ///< Also of a boolean, and exact for every integer.
  std::string text;

  static Datum indefinite() { return {Kind::indefinite}; }
  static Datum boolean(bool holds) { return {Kind::boolean, holds ? 1.0 : 0.0}; }
  /// Wraps at 32 bits.
  static Datum integer(std::int64_t whole) {
    return {Kind::integer, static_cast<double>(static_cast<std::int32_t>(whole))};
  }
  static Datum real(double value) { return {Kind::real, value}; }
  static Datum string(std::string value) { return {Kind::string, 0, std::move(value)}; }

  [[nodiscard]] bool is(Kind other) const { return kind == other; }
  [[nodiscard]] bool is_number() const { return kind == Kind::integer || kind == Kind::real; }
  [[nodiscard]] bool is_known() const { return kind > Kind::indefinite; }
  /// `)task.parameter`, which stands for the value of that parameter.
  [[nodiscard]] bool is_indirect() const { return kind == Kind::string && text.starts_with(')'); }

  /// As `print` shows it; empty if it is undefined.
  [[nodiscard]] std::string shown() const;
  /// As a script would write it.
  [[nodiscard]] std::string written() const;
  /// These throw if it cannot be converted. INDEF stays INDEF.
  [[nodiscard]] Datum as(Kind wanted) const;
  [[nodiscard]] std::int32_t as_integer() const;

  friend bool operator==(const Datum&, const Datum&) = default;
};

inline constexpr int end_of_file = -2;

std::string_view name_of(Datum::Kind kind);
/// Reads typed or scanned text, of which a number need only be the start. Undefined if it is none.
Datum read_datum(std::string_view text, Datum::Kind wanted);
/// Undefined unless all of `text` is a number: `12`, `17b`, `1fx`, `-1.5e3` or `1:30`.
Datum number_constant(std::string_view text);
std::string string_constant(std::string_view text);

}  // namespace tae::cl
