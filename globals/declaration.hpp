#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "globals/limits.hpp"
#include "globals/number.hpp"
#include "globals/value.hpp"

namespace tae {

enum class VariableClass : std::uint8_t { local, global, parameter };
enum class Access : std::uint8_t { unchecked, in, out, inout };

/// Both ends are included. A double holds every 32-bit integer exactly, and an open end is
/// infinite.
struct Range {
  double low = 0;
  double high = 0;
  friend bool operator==(const Range&, const Range&) = default;
};

/// What a PARM may add for people, for rules and for a tool. Each is empty unless it is given.
struct Notes {
  std::string help;
  std::string group;
  std::string when;  ///< The condition under which the parameter applies, as it was written.
  std::string flag;
  std::string pattern;
};

/// All that a PARM, LOCAL or DEFGBL statement says about a variable.
struct Declaration {
  std::string name;
  Type type = Type::string;
  VariableClass variable_class = VariableClass::local;
  int min_count = 1;  ///< At least 1: `COUNT=0:3` is 1 to 3, and nullable.
  int max_count = 1;
  bool nullable = false;
  std::size_t max_length = limits::text_bytes;  ///< Of each string, in bytes.
  bool keyword = false;
  bool file = false;
  bool boolean = false;  ///< An integer that is 1 or 0.
  Access access = Access::unchecked;
  std::vector<Range> valid_ranges;         ///< Empty allows every number.
  std::vector<std::string> valid_strings;  ///< Empty allows every string.
  Value initial;                           ///< The default.
  bool assignable = false;                 ///< A task of another language may return a value in it.
  bool starts_page = false;                ///< From PARM-PAGE.
  bool in_subcommand = false;              ///< Declared between SUBCMD and END-SUBCMD.
  bool intrinsic = false;                  ///< The monitor's own; cannot be deleted.
  bool implicit = false;                   ///< A global that needs no REFGBL.
  std::string_view null_word;              ///< Another spelling of `--`, such as INDEF; a constant.
  Decimals decimals = Decimals::exact;
  /// Reads a real in a notation that TCL lacks, such as `12:30:15`.
  std::optional<double> (*read_other_real)(std::string_view) = nullptr;
  std::string defining_file;  ///< Of a global: the PDF that holds its help.

  std::shared_ptr<const Notes> given_notes;  ///< Null if there are none, as for most.

  [[nodiscard]] const Notes& notes() const {
    static const Notes none;
    return given_notes ? *given_notes : none;
  }
  [[nodiscard]] bool is_conditional() const { return !notes().when.empty(); }
  /// The words by which `'word` may set it.
  [[nodiscard]] std::span<const std::string> keywords() const {
    return boolean ? std::span(&name, 1)
                   : std::span(valid_strings).first(keyword ? valid_strings.size() : 0);
  }
  /// Whether an element of the declared type fits as it is.
  [[nodiscard]] bool allows(double number) const {
    return valid_ranges.empty() || in_valid_range(number);
  }
  [[nodiscard]] bool allows(std::string_view string) const {
    return valid_strings.empty() && string.size() <= max_length;
  }
  /// And whether it may be the whole value.
  template <class Element>
  [[nodiscard]] bool allows_single(const Element& element) const {
    return min_count == 1 && allows(element);
  }
  [[nodiscard]] bool in_valid_range(double number) const {
    return std::ranges::any_of(
        valid_ranges, [=](Range range) { return number >= range.low && number <= range.high; });
  }
};

/// The type as declared: "integer", "real", "string", "keyword", "file", "boolean" or "name".
std::string_view declared_type_name(const Declaration& declaration);
/// "1 value", "2 to 4 values, or null".
std::string describe_count(const Declaration& declaration);
/// "1 to 5, 8" or "BYTE, HALF"; empty when there is no VALID list.
std::string describe_valid(const Declaration& declaration);

/// Where a value comes from. The original reports the same fault under different keys for each.
enum class Source : std::uint8_t { argument, assignment };

/// How values are checked.
struct Checks {
  Source source = Source::argument;
  bool valid_lists = true;  ///< A bit of `$SWITCH` turns them off, and declared sizes too.
  Decimals decimals = Decimals::exact;  ///< For the variables that are declared.
};

/// Checks type, count, length and VALID, and gives abbreviated strings their declared spelling.
/// Throws an Error that names the variable, the value and what is allowed.
void conform(const Declaration& declaration, Value& value, Checks checks = {});
/// The same for one element.
void conform_element(const Declaration& declaration, Scalar& element, Checks checks = {});

/// Converts an argument's text by the declared type. An empty word is a gap in a list: 0 or "".
Scalar convert_word(const Declaration& declaration, const std::string& word);

/// A value as a user would type it for this declaration: a boolean is yes or no.
std::string typed_text(const Declaration& declaration, const Value& value);

}  // namespace tae
