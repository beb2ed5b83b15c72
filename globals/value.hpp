#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "number.hpp"  // Installed too, where only the folder above tae/ may be searched.

namespace tae {

enum class Type : std::uint8_t {
  integer,
  real,
  string,  ///< Also KEYWORD and FILE, which are strings with a flag.
  name,    ///< A parameter that stands for one of the caller's variables.
  open,    ///< Not yet decided: the variable takes the type of the first value assigned.
};

std::string_view type_name(Type type);

/// The alternatives are in the order of `Type`.
using Scalar = std::variant<std::int32_t, double, std::string>;

inline Type type_of(const Scalar& scalar) { return static_cast<Type>(scalar.index()); }

/// What a variable holds: no value, the null value, or one or more scalars of one type.
class Value {
 public:
  /// No value.
  Value() = default;
  explicit Value(Scalar scalar) : count_(1), single_(std::move(scalar)) {}
  /// The null value if `elements` is empty.
  explicit Value(std::vector<Scalar> elements);
  static Value null() { return Value(std::vector<Scalar>{}); }
  static Value of_strings(std::span<const std::string> strings);

  /// As `$COUNT` gives it: -1 for no value, 0 for null.
  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] bool is_unset() const { return count_ < 0; }
  [[nodiscard]] bool is_null() const { return count_ == 0; }

  [[nodiscard]] std::span<const Scalar> elements() const {
    return count_ == 1 ? std::span(&single_, 1) : std::span(many_);
  }
  [[nodiscard]] std::span<Scalar> elements() {
    return count_ == 1 ? std::span(&single_, 1) : std::span(many_);
  }
  [[nodiscard]] std::int32_t integer(std::size_t index = 0) const {
    return std::get<std::int32_t>(elements()[index]);
  }
  [[nodiscard]] double real(std::size_t index = 0) const {
    return std::get<double>(elements()[index]);
  }
  [[nodiscard]] const std::string& string(std::size_t index = 0) const {
    return std::get<std::string>(elements()[index]);
  }
  [[nodiscard]] std::vector<std::string> strings() const;

  /// The element, if there is exactly one and it is a `T`.
  template <class T>
  [[nodiscard]] const T* single() const {
    return count_ == 1 ? std::get_if<T>(&single_) : nullptr;
  }

  template <class T>
  [[nodiscard]] T* single() {
    return count_ == 1 ? std::get_if<T>(&single_) : nullptr;
  }

  /// Makes this one `T`, reusing the memory of the last.
  template <class T, class From>
  void set_single(const From& from) {
    if (T* const held = std::get_if<T>(&single_)) {
      *held = from;
    } else {
      single_.emplace<T>(from);
    }
    if (count_ > 1) many_.clear();  // Only now, since `from` may lie in it.
    count_ = 1;
  }
  void clear() {
    if (count_ > 1) many_.clear();
    count_ = -1;
  }
  void append(Scalar scalar);

  friend bool operator==(const Value& a, const Value& b);

 private:
  int count_ = -1;
  Scalar single_;  // Most values are scalars, and these need no allocation.
  std::vector<Scalar> many_;
};

/// Appends what `&name` stands for: strings bare, reals as `%.12e`, lists as `(a,b)`.
void append_substitution(std::string& text, const Value& value);
/// As DISPLAY shows one element: strings in quotes, reals to twelve digits.
std::string display_text(const Scalar& scalar);
/// As one would type it, without loss: `12`, `"a b"`, `(1.5,2.0)`, `--`. Empty for no value.
std::string argument_text(const Value& value, Decimals decimals = Decimals::exact);
/// One element without quotes or loss.
std::string plain_text(const Scalar& scalar, Decimals decimals = Decimals::exact);
/// That of each element.
std::vector<std::string> plain_texts(const Value& value, Decimals decimals = Decimals::exact);

}  // namespace tae
