#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "globals/declaration.hpp"
#include "globals/value.hpp"

namespace tae {

/// A declared variable with its present value. Copies share the declaration.
class Variable {
 public:
  /// Starts with the declaration's initial value.
  explicit Variable(Declaration declaration, std::vector<Variable> qualifiers = {});
  /// A variable that takes the type of the first value assigned to it.
  static Variable open(std::string name);

  [[nodiscard]] const Declaration& declaration() const { return *declaration_; }
  [[nodiscard]] const std::string& name() const { return declaration_->name; }
  [[nodiscard]] Type type() const { return declaration_->type; }
  [[nodiscard]] const Value& value() const { return value_; }

  /// The words that, as arguments, would give this value.
  [[nodiscard]] std::vector<std::string> words() const {
    return plain_texts(value_, declaration_->decimals);
  }
  [[nodiscard]] std::vector<Variable>& qualifiers() { return qualifiers_; }
  [[nodiscard]] const std::vector<Variable>& qualifiers() const { return qualifiers_; }

  /// Grows with each assignment, so that what is worked out from the value can be kept.
  [[nodiscard]] std::uint64_t revision() const { return revision_; }
  /// Whether nothing was ever assigned.
  [[nodiscard]] bool is_default() const { return revision_ == 0; }

  /// Checks the value (see `conform`), then stores it. A refused value changes nothing.
  void assign(Value value, Checks checks = {});
  /// The highest subscript that may be assigned now: one past the last, if there is room.
  [[nodiscard]] int highest_subscript() const {
    return std::min(std::max(value_.count(), 0) + 1, declaration_->max_count);
  }
  /// Whether one element would be too few.
  [[nodiscard]] bool needs_whole_list() const {
    return value_.count() <= 0 && declaration_->min_count > 1;
  }
  /// Replaces element `index`, or appends it if it is one past the last.
  void assign_element(std::size_t index, Scalar element, Checks checks);
  /// Stores a value that is known to fit.
  void store(const Value& value) {
    if (const auto* integer = value.single<std::int32_t>())
      return store_single<std::int32_t>(*integer);
    if (const auto* string = value.single<std::string>()) return store_single<std::string>(*string);
    if (const auto* real = value.single<double>()) return store_single<double>(*real);
    value_ = value;
    ++revision_;
  }
  template <class T>
  void store_element(std::size_t index, T element) {
    if (index < value_.elements().size()) {
      value_.elements()[index] = std::move(element);
    } else {
      value_.append(std::move(element));
    }
    ++revision_;
  }
  template <class T, class From>
  void store_single(const From& from) {
    value_.set_single<T>(from);
    ++revision_;
  }
  /// Whether any one value of that type may be stored, with nothing to check and nobody to tell.
  [[nodiscard]] bool takes_any(Type wanted) const { return free_type_ == wanted; }
  /// Quicker than `store_single`, but only replaces one `T` by another. Returns whether it has.
  template <class T>
  bool replace_single(T number) {
    T* const held = value_.single<T>();
    if (held == nullptr) return false;
    *held = number;
    ++revision_;
    return true;
  }
  /// Takes the place of the default for one call. It must fit.
  void start_with(const Value& value) {
    store(value);
    revision_ = 0;
  }

  /// These store a value that plainly fits, and return whether they did. Else `assign` must decide.
  bool try_store(std::int32_t integer) {
    if (type() != Type::integer || !declaration_->allows_single(integer)) return false;
    store_single<std::int32_t>(integer);
    return true;
  }
  bool try_store(double real) {
    if (type() != Type::real || !declaration_->allows_single(real)) return false;
    store_single<double>(real);
    return true;
  }
  bool try_store(std::string_view string) {
    if (type() != Type::string || !declaration_->allows_single(string)) return false;
    store_single<std::string>(string);
    return true;
  }
  bool try_store(const Value& value) {
    if (const auto* integer = value.single<std::int32_t>()) return try_store(*integer);
    if (const auto* real = value.single<double>()) return try_store(*real);
    const auto* const string = value.single<std::string>();
    return string != nullptr && try_store(std::string_view(*string));
  }
  /// Goes back to the default, qualifiers included.
  void reset() {
    if (revision_ != 0 || !qualifiers_.empty()) restore_default();
  }

  /// For a parameter with WHEN. One that does not apply is null, and counts as not given.
  void set_applies(bool applies) {
    if (applies && revision_ != 0 && (!value_.is_null() || declaration_->nullable)) return;
    value_ = applies ? declaration_->initial : Value::null();
    revision_ = 0;
  }

  /// The variable that a NAME parameter stands for; null for other types, or if none is given.
  [[nodiscard]] Variable* target() const { return target_; }
  void refer_to(Variable& target) {
    target_ = &target.resolved();
    ++revision_;
  }
  /// What a NAME parameter stands for when none is given.
  void set_default_target(Variable& target) { target_ = default_target_ = &target.resolved(); }
  /// The variable that holds the value: the target of a NAME parameter, else this one.
  [[nodiscard]] Variable& resolved() { return target_ != nullptr ? *target_ : *this; }
  [[nodiscard]] const Variable& resolved() const { return target_ != nullptr ? *target_ : *this; }

  /// Whether a proc could not run without being given this parameter.
  [[nodiscard]] bool is_missing() const { return value_.is_unset() && target_ == nullptr; }

  /// A copy under another declaration, with the same value, qualifiers and default flag.
  [[nodiscard]] Variable redeclared(Declaration declaration) const;
  /// A copy that refers to nothing else: a NAME parameter becomes its target, under its own name.
  [[nodiscard]] Variable detached() const;

 private:
  void restore_default();
  void settle_type(const Scalar& first);
  void note_declaration();

  Value value_;
  std::uint64_t revision_ = 0;
  std::shared_ptr<const Declaration> declaration_;
  Type free_type_ = Type::name;
  Variable* target_ = nullptr;
  Variable* default_target_ = nullptr;
  std::vector<Variable> qualifiers_;
};

/// The variable of that name, in any letter case; `a.b` is qualifier `b` of `a`. Null if none.
Variable* find_variable(std::span<Variable> variables, std::string_view name);
const Variable* find_variable(std::span<const Variable> variables, std::string_view name);
inline Variable* find_variable(std::vector<Variable>& variables, std::string_view name) {
  return find_variable(std::span(variables), name);
}

}  // namespace tae
