#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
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
namespace tae {
struct Spot;
}

namespace tae::term {

/// An integer is computed in 64 bits, so that overflow shows.
using Integer = std::int64_t;

template <class T>
inline constexpr T declined =
    std::is_integral_v<T> ? std::numeric_limits<T>::min() : std::numeric_limits<T>::quiet_NaN();
inline bool is_declined(Integer value) { return value == declined<Integer>; }
inline bool is_declined(double value) { return std::isnan(value); }

/// There is no value unless the frame has already met that variable.
[[gnu::always_inline]] inline const Value& value_in(const TclFrame& frame, std::size_t slot) {
  return frame.in_slot(slot).resolved().value();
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
    const Variable& variable = frame.in_slot(slot);
    if (const auto* const own = variable.value().single<Stored<T>>()) [[likely]]
      return *own;
    const auto* const single = variable.resolved().value().single<Stored<T>>();
    return single != nullptr ? *single : declined<T>;
  }
};

/// Any comparison of an integer variable with a constant.
struct Within {
  Held<Integer> variable;
  Integer low = INT32_MIN;
  Integer high = INT32_MAX;
  bool is_wanted = true;

  [[gnu::always_inline]] Integer operator()(TclFrame& frame) const {
    const Integer value = variable(frame);
    return is_declined(value) ? value : Integer{(value >= low && value <= high) == is_wanted};
  }
};

/// One move among a proc's shortcuts. It gives the next, or null to decline.
struct Move {
  const Move* (*make)(const Move&, TclFrame&) = nullptr;
  const void* state = nullptr;
  std::size_t slot = 0;
  const Move* next = nullptr;
  const Move* otherwise = nullptr;  ///< After a test that is false.
  Spot* spot = nullptr;             ///< Where the proc stands before it.
};

/// The monitor's own variables are left out, since assigning one may change how lines run.
template <class T>
[[gnu::noinline]] const Move* store_checked(const Move& move, Variable& variable, T value) {
  return !variable.declaration().intrinsic && variable.try_store(value) ? move.next : nullptr;
}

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

  static Number comparison(const Within& within) {
    Number number = computed(within);
    number.within_ = within;
    return number;
  }

  /// `compute` takes the frame.
  template <class Compute>
  static Number computed(Compute compute) {
    Number number;
    number.state_ = std::make_shared<const Compute>(std::move(compute));
    number.run_ = run<Compute>;
    number.store_ = store<Compute>;
    if constexpr (std::is_integral_v<T>) number.test_ = test<Compute>;
    return number;
  }

  T operator()(TclFrame& frame) const { return run_(state_.get(), frame); }
  [[nodiscard]] const std::optional<Constant<T>>& fixed() const { return constant_; }
  [[nodiscard]] const std::optional<Held<T>>& held() const { return held_; }

  [[nodiscard]] const std::optional<Within>& within() const { return within_; }

  // These compute it and use it in one call. They last as long as this does.
  [[nodiscard]] Move as_test() const { return {test_, state_.get()}; }
  [[nodiscard]] Move stored_in(std::size_t slot) const { return {store_, state_.get(), slot}; }

 private:
  template <class Compute>
  static T run(const void* state, TclFrame& frame) {
    return (*static_cast<const Compute*>(state))(frame);
  }

  template <class Compute>
  static const Move* test(const Move& move, TclFrame& frame) {
    const T value = run<Compute>(move.state, frame);
    if (value == 0) return move.otherwise;
    return is_declined(value) ? nullptr : move.next;
  }

  template <class Compute>
  static const Move* store(const Move& move, TclFrame& frame) {
    const T value = run<Compute>(move.state, frame);
    if (is_declined(value)) return nullptr;
    Variable& variable = frame.in_slot(move.slot).resolved();
    const auto stored = static_cast<Stored<T>>(value);
    if (variable.takes_any(std::is_integral_v<T> ? Type::integer : Type::real) &&
        variable.replace_single(stored))
      return move.next;
    return store_checked(move, variable, stored);
  }

  T (*run_)(const void*, TclFrame&) = nullptr;
  decltype(Move::make) test_ = nullptr;
  decltype(Move::make) store_ = nullptr;
  std::shared_ptr<const void> state_;
  std::optional<Constant<T>> constant_;
  std::optional<Held<T>> held_;
  std::optional<Within> within_;
};

/// Something that a line does: `act` takes the frame, and returns false if it has declined.
template <class Act>
Number<Integer> effect(Act act) {
  return Number<Integer>::computed(
      [act = std::move(act)](TclFrame& frame) { return act(frame) ? 1 : declined<Integer>; });
}

/// The element of a variable that `index` names, if it is a `T`; else null.
template <class T>
[[gnu::always_inline]] inline const T* element_of(TclFrame& frame, std::size_t slot,
                                                  const auto& index) {
  const Value& value = value_in(frame, slot);
  const Integer at = index(frame);
  if (at < 1 || at > value.count()) return nullptr;
  return std::get_if<T>(&value.elements()[static_cast<std::size_t>(at - 1)]);
}

/// Strings joined by `//` and `&`.
struct Text {
  struct Piece {
    enum class Kind : std::uint8_t { constant, variable, hole, function };
    Kind kind = Kind::constant;
    std::string constant;
    std::size_t slot = 0;
    std::optional<Number<Integer>> index;  ///< Of an element of the variable.
    /// Writes from the first place to at most the second, and gives the end; null if it declines.
    std::function<char*(TclFrame&, char*, char*)> write;
  };
  /// A longer result is declined: copying it outweighs the Evaluator's cost.
  using Buffer = std::array<char, 1024>;

  /// It points into `buffer`, a variable or this; its data is null if it declines.
  std::string_view operator()(TclFrame& frame, Buffer& buffer) const;

  std::vector<Piece> pieces;
};

}  // namespace tae::term
