#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "tm/tcl/tcl_frame.hpp"

// Expressions compiled for the types that their variables had when the line was last run. They
// have no effects and report nothing: at anything unusual they decline, and the Evaluator then
// gives the result or the message.
namespace tae::term {

/// An integer is computed in 64 bits, so that overflow shows.
using Integer = std::int64_t;

template <class T>
inline constexpr T declined =
    std::is_integral_v<T> ? std::numeric_limits<T>::min() : std::numeric_limits<T>::quiet_NaN();
inline bool is_declined(Integer value) { return value == declined<Integer>; }
inline bool is_declined(double value) { return std::isnan(value); }

/// Null if there is no such variable.
[[gnu::always_inline]] inline const Value* value_in(TclFrame& frame, std::size_t slot) {
  const Variable* const variable = frame.find(slot);
  return variable != nullptr ? &variable->resolved().value() : nullptr;
}

/// How a variable holds a `T`.
template <class T>
using Stored = std::conditional_t<std::is_integral_v<T>, std::int32_t, T>;

template <class T>
struct Constant {
  T value;
  T operator()(TclFrame& /*frame*/) const { return value; }
};

template <class T>
struct Held {
  std::size_t slot;
  [[gnu::always_inline]] T operator()(TclFrame& frame) const {
    const Value* const value = value_in(frame, slot);
    const auto* const single = value != nullptr ? value->single<Stored<T>>() : nullptr;
    return single != nullptr ? *single : declined<T>;
  }
};

/// A constant, a variable, or something that computes a number from others.
template <class T>
class Number {
 public:
  static Number constant(T value) {
    Number number = computed(Constant<T>{value});
    number.constant_ = {value};
    return number;
  }
  static Number variable(std::size_t slot) {
    Number number = computed(Held<T>{slot});
    number.held_ = {slot};
    return number;
  }
  /// `compute` takes the frame.
  template <class Compute>
  static Number computed(Compute compute) {
    Number number;
    number.state_ = std::make_shared<const Compute>(std::move(compute));
    number.run_ = [](const void* state, TclFrame& frame) -> T {
      return (*static_cast<const Compute*>(state))(frame);
    };
    return number;
  }

  T operator()(TclFrame& frame) const { return run_(state_.get(), frame); }

  [[nodiscard]] const std::optional<Constant<T>>& fixed() const { return constant_; }
  [[nodiscard]] const std::optional<Held<T>>& held() const { return held_; }

 private:
  T (*run_)(const void*, TclFrame&) = nullptr;
  std::shared_ptr<const void> state_;
  std::optional<Constant<T>> constant_;
  std::optional<Held<T>> held_;
};

/// The element of a variable that `index` names, if it is a `T`; else null.
template <class T>
const T* element_of(TclFrame& frame, std::size_t slot, const Number<Integer>& index) {
  const Value* const value = value_in(frame, slot);
  const Integer at = index(frame);
  if (value == nullptr || at < 1 || at > value->count()) return nullptr;
  return std::get_if<T>(&value->elements()[static_cast<std::size_t>(at - 1)]);
}

/// Strings joined by `//` and `&`.
struct Text {
  struct Piece {
    enum class Kind : std::uint8_t { constant, variable, hole };
    Kind kind = Kind::constant;
    std::string constant;
    std::size_t slot = 0;
    std::optional<Number<Integer>> index;  ///< Of an element of the variable.
  };
  /// A longer result is declined: copying it outweighs the Evaluator's cost.
  using Buffer = std::array<char, 1024>;

  /// It points into `buffer`, a variable or this; its data is null if it declines.
  std::string_view operator()(TclFrame& frame, Buffer& buffer) const;

  std::vector<Piece> pieces;
};

}  // namespace tae::term
