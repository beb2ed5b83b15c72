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

#include "tm/session/frame.hpp"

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
inline const Value* value_in(Frame& frame, std::size_t slot) {
  const Variable* const variable = frame.find(slot);
  return variable != nullptr ? &variable->resolved().value() : nullptr;
}

/// How a variable holds a `T`.
template <class T>
using Stored = std::conditional_t<std::is_integral_v<T>, std::int32_t, T>;

/// A constant, a variable, or something that computes a number from others.
template <class T>
class Number {
 public:
  struct Computed {
    virtual ~Computed() = default;
    virtual T value(Frame& frame) const = 0;
  };

  static Number constant(T value) { return Number(Kind::constant, value, 0, nullptr); }
  static Number variable(std::size_t slot) { return Number(Kind::variable, 0, slot, nullptr); }
  /// `compute` takes the frame.
  template <class Compute>
  static Number computed(Compute compute) {
    struct Closure final : Computed {
      explicit Closure(Compute&& given) : compute(std::move(given)) {}
      T value(Frame& frame) const override { return compute(frame); }
      Compute compute;
    };
    return Number(Kind::computed, 0, 0, std::make_unique<Closure>(std::move(compute)));
  }

  [[gnu::always_inline]] T operator()(Frame& frame) const {
    if (kind_ == Kind::computed) return computed_->value(frame);
    if (kind_ == Kind::constant) return constant_;
    const Value* const value = value_in(frame, slot_);
    const auto* const single = value != nullptr ? value->single<Stored<T>>() : nullptr;
    return single != nullptr ? *single : declined<T>;
  }

 private:
  enum class Kind : std::uint8_t { constant, variable, computed };
  Number(Kind kind, T value, std::size_t slot, std::unique_ptr<Computed> computed)
      : kind_(kind), constant_(value), slot_(slot), computed_(std::move(computed)) {}

  Kind kind_;
  T constant_;
  std::size_t slot_;
  std::unique_ptr<Computed> computed_;
};

/// The element of a variable that `index` names, if it is a `T`; else null.
template <class T>
const T* element_of(Frame& frame, std::size_t slot, const Number<Integer>& index) {
  const Value* const value = value_in(frame, slot);
  const Integer at = index(frame);
  if (value == nullptr || at < 1 || at > value->count()) return nullptr;
  return std::get_if<T>(&value->elements()[static_cast<std::size_t>(at - 1)]);
}

/// Strings joined by `//` and `&`.
struct Text {
  struct Piece {
    enum class Kind : std::uint8_t { constant, variable, element, hole };
    Kind kind = Kind::constant;
    std::string constant;
    std::size_t slot = 0;
    std::optional<Number<Integer>> index;
  };
  /// A longer result is declined: copying it outweighs the Evaluator's cost.
  using Buffer = std::array<char, 1024>;

  /// It points into `buffer`, a variable or this; its data is null if it declines.
  std::string_view operator()(Frame& frame, Buffer& buffer) const;

  std::vector<Piece> pieces;
};

}  // namespace tae::term
