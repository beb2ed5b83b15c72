#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "languages/observing/program.hpp"

namespace tae::observing {

/// A variable, or a copy of one, while the program runs. It starts null.
struct Object {
  Object() = default;
  explicit Object(const Shape& its_shape, const Symbol* its_symbol = nullptr);
  explicit Object(Number number);
  explicit Object(std::string string);
  Object(const Object&) = delete;
  Object(Object&&) = default;
  Object& operator=(const Object&) = delete;
  Object& operator=(Object&&) = default;
  ~Object() = default;

  /// Shares nothing with this one: a set's copy has members of its own.
  [[nodiscard]] Object copy() const;
  [[nodiscard]] Number number() const { return {shape.type, value}; }
  [[nodiscard]] Number element(std::size_t index) const { return {shape.element, elements[index]}; }
  /// Refuses what is not a number or a string.
  [[nodiscard]] bool is_null() const;
  /// For a message.
  [[nodiscard]] std::string name() const;

  void clear();
  void store(const std::optional<std::string>& string);
  /// As assignment does. A set takes only the values of its like; see `Catalogues` for the rest.
  void store(const Object& from);

  Shape shape;
  const Symbol* symbol = nullptr;
  const Symbol* null_origin = nullptr;  ///< The variable whose null was passed on to this one.
  double value = null_value;
  std::optional<std::string> text;
  std::vector<double> elements;
  std::vector<Object*> members;
  std::vector<Object> own_members;
};

/// Refuses what `store` would refuse whatever the value.
void require_storable(const Shape& target, const Shape& from);
/// Refuses the wrong number of subscripts, and anything but an array or a default.
void require_subscripts(const Shape& shape, std::string_view name, std::size_t count);
/// Where an element lies among the others.
std::size_t index_of(const Shape& array, std::string_view name, std::span<const int> subscripts);
/// What `dim`, `dim2` or `dim3` gives; `which` counts from 0.
int extent_of(const Shape& shape, std::size_t which);

/// Such as "y is null, which came from x".
std::string said_null(const std::string& name, const Symbol* symbol, const Symbol* origin);
/// As `show` prints it.
std::string shown(const Object& object);

}  // namespace tae::observing
