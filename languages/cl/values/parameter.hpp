#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "globals/name_index.hpp"
#include "languages/cl/values/datum.hpp"

namespace tae::cl {

class Stream;

/// In the order of `type_codes`.
enum class ParameterType : std::uint8_t {
  boolean,
  integer,
  real,
  string,
  file,
  structure,
  gcur,
  imcur,
  ukey,
  pset
};

namespace mode {
inline constexpr unsigned automatic = 1;
inline constexpr unsigned query = 2;
inline constexpr unsigned hidden = 4;
inline constexpr unsigned learn = 8;
inline constexpr unsigned menu = 16;

/// From `ql` or `query+learn`. Throws for anything else.
unsigned parse(std::string_view text);
std::string letters(unsigned bits);
}  // namespace mode

/// All of a parameter but its value. Calls share it.
struct Description {
  struct Dimension {
    int length = 0;
    int first = 1;
    friend bool operator==(Dimension, Dimension) = default;
  };

  std::string name;
  ParameterType type = ParameterType::string;
  std::string file_checks;  ///< The letters after `f` in its type.
  bool is_list = false;     ///< Its value names a file, and each read gives a line of that.
  bool is_local = false;
  unsigned mode = 0;
  Datum minimum;  ///< For a string, its choices: `a|b|c`.
  Datum maximum;
  std::string prompt;
  std::vector<Dimension> dimensions;
  int line = 1;  ///< Where it is declared.

  [[nodiscard]] Datum::Kind kind() const {
    return type < ParameterType::string ? static_cast<Datum::Kind>(static_cast<int>(type) + 2)
                                        : Datum::Kind::string;
  }
  [[nodiscard]] bool is_hidden() const { return (mode & mode::hidden) != 0 || is_local; }
  [[nodiscard]] bool is_array() const { return !dimensions.empty(); }
  /// Whether its value is a whole line: a struct, cursor or key.
  [[nodiscard]] bool takes_line() const {
    return type >= ParameterType::structure && type <= ParameterType::ukey;
  }
  /// The value, except that a file name, list, pset or struct that has none is the empty string.
  [[nodiscard]] Datum or_empty(const Datum& value) const {
    const bool starts_empty =
        type > ParameterType::string || (is_list && type == ParameterType::string);
    return starts_empty && value.is(Datum::Kind::undefined) ? Datum::string("") : value;
  }
  /// Throws past the limit.
  [[nodiscard]] std::size_t element_count() const;
  [[nodiscard]] std::vector<std::string> choices() const;
  /// As in a parameter file: `i`, `*gcur`, `ar`.
  [[nodiscard]] std::string type_code() const;
  /// Throws for a code that is none. Returns whether it is that of an array.
  bool set_type_code(std::string_view code);
  /// `1:9` or `a|b`; empty if it has no limits.
  [[nodiscard]] std::string range_text() const;
  /// Whether the value is within the limits. An abbreviated choice is completed.
  bool admits(Datum& value) const {
    return value.kind != Datum::Kind::undefined && (!has_limits() || is_within_limits(value));
  }
  [[nodiscard]] bool has_limits() const { return minimum.is_known() || maximum.is_known(); }

 private:
  bool is_within_limits(Datum& value) const;
};

/// Of all the arrays that one file declares. They take their memory as soon as it is read.
inline constexpr int most_elements = 1'000'000;

class ElementBudget {
 public:
  /// Throws past `most_elements`.
  void charge(const Description& about);

 private:
  std::size_t used_ = 0;
};

struct Parameter {
  Parameter(Description description, Datum initial);

  [[nodiscard]] const std::string& name() const { return about->name; }
  /// Converts the value to the parameter's type, or throws.
  [[nodiscard]] Datum converted(Datum given) const;
  void store(Datum given);
  /// A description of its own, to be changed.
  Description& redescribe();

  std::shared_ptr<const Description> about;
  Datum value;
  std::vector<Datum> elements;  ///< Of an array, first index fastest.
  bool was_assigned = false;
  bool was_given = false;  ///< As an argument.
  bool was_asked = false;
  bool has_list_ended = false;
  std::shared_ptr<Stream> list;
};

class ParameterSet {
 public:
  std::vector<Parameter> all;  ///< Once it has been searched, it may only grow at its end.

  Parameter* find(std::string_view name);
  /// Also takes the start of a name, and then throws if that fits several.
  Parameter* find_abbreviated(std::string_view name);
  [[nodiscard]] std::vector<std::string> names() const;
  /// The bits of its `mode` parameter.
  unsigned mode();

 private:
  NameIndex index_;
};

}  // namespace tae::cl
