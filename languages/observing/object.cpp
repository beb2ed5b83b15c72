#include "languages/observing/object.hpp"

#include <fmt/core.h>

#include "globals/text.hpp"

namespace tae::observing {

Object::Object(const Shape& its_shape, const Symbol* its_symbol)
    : shape(its_shape), symbol(its_symbol) {
  if (shape.type == Type::array)
    elements.resize(static_cast<std::size_t>(shape.count()), null_value);
}

Object::Object(Number number) : shape{number.type}, value(number.value) {}

Object::Object(std::string string) : shape{Type::string}, text(std::move(string)) {}

Object Object::copy() const {
  Object other(shape, symbol);
  other.value = value;
  other.text = text;
  other.elements = elements;
  for (const Object* const member : members) other.own_members.push_back(member->copy());
  for (Object& member : other.own_members) other.members.push_back(&member);
  return other;
}

bool Object::is_null() const {
  if (shape.type == Type::string) return !text;
  if (!is_numeric(shape.type))
    refuse_type(
        fmt::format("{} is {}, which cannot be tested for null", name(), name_of(shape.type)));
  return std::isnan(value);
}

std::string Object::name() const { return symbol != nullptr ? symbol->name : "the value"; }

void Object::clear() {
  value = null_value;
  null_origin = nullptr;
  text.reset();
  std::ranges::fill(elements, null_value);
  for (Object* const member : members) member->clear();
}

void Object::store(const std::optional<std::string>& string) {
  if (string && string->size() > shape.length) {
    refuse_value(fmt::format("'{}' has {} characters, and {} holds at most {}", shortened(*string),
                             string->size(), name(), shape.length));
  }
  text = string;
}

void Object::store(const Object& from) {
  require_storable(shape, from.shape);
  if (from.shape.type == Type::null) return clear();
  if (is_numeric(shape.type)) value = converted(from.number(), shape.type).value;
  store(from.text);
  for (std::size_t i = 0; i < elements.size(); ++i)
    elements[i] = converted(from.element(i), shape.element).value;
  for (std::size_t i = 0; i < members.size(); ++i) members[i]->store(*from.members[i]);
}

void require_storable(const Shape& target, const Shape& from) {
  if (target.type == Type::defaults) refuse_type("a default cannot be changed");
  if (target.type == Type::unknown || from.type == Type::unknown || from.type == Type::null) return;
  if (is_numeric(target.type) || target.type != from.type) {
    converted({from.type}, target.type);
  } else if (target.type == Type::array) {
    if (target.extents != from.extents) refuse_type("the two arrays differ in their extents");
    converted({from.element}, target.element);
  } else if (target.set != from.set) {
    if (target.set->members.size() != from.set->members.size())
      refuse_type(fmt::format("the set {} is unlike the set {}", from.set->name, target.set->name));
    for (std::size_t i = 0; i < from.set->members.size(); ++i)
      require_storable(target.set->members[i]->shape, from.set->members[i]->shape);
  }
}

void require_subscripts(const Shape& shape, std::string_view name, std::size_t count) {
  if (shape.type != Type::array && shape.type != Type::defaults)
    refuse_type(fmt::format("{} is {}, and takes no subscript", name, name_of(shape.type)));
  const std::size_t rank = shape.type == Type::array ? shape.rank : 1;
  if (count != rank)
    refuse_type(fmt::format("{} takes {}, not {}", name, counted(rank, "subscript"), count));
}

std::size_t index_of(const Shape& array, std::string_view name, std::span<const int> subscripts) {
  require_subscripts(array, name, subscripts.size());
  int index = 0;
  for (std::size_t i = subscripts.size(); i-- > 0;) {
    const int extent = extent_of(array, i);
    if (subscripts[i] < 1 || subscripts[i] > extent) {
      refuse_value(fmt::format("{} has no {} {}; allowed: 1 to {}", name,
                               array.type == Type::array ? "subscript" : "entry", subscripts[i],
                               extent));
    }
    index = index * extent + subscripts[i] - 1;
  }
  return static_cast<std::size_t>(index);
}

int extent_of(const Shape& shape, std::size_t which) {
  if (shape.type == Type::array) return shape.extents.at(which);
  if (shape.type != Type::defaults)
    refuse_type(fmt::format("only an array or a default has extents, not {}", name_of(shape.type)));
  return which == 0 ? static_cast<int>(shape.defaults->entries.size()) : 1;
}

std::string said_null(const std::string& name, const Symbol* symbol, const Symbol* origin) {
  if (origin == nullptr || origin == symbol) return name + " is null";
  return fmt::format("{} is null, which came from {}", name, origin->name);
}

std::string shown(const Object& object) {
  if (is_numeric(object.shape.type)) return shown(object.number());
  if (object.shape.type == Type::string) return object.text.value_or("null");
  if (object.shape.type == Type::defaults) refuse_type("a default cannot be shown");
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < object.elements.size(); ++i)
    parts.push_back(shown(object.element(i)));
  for (const Object* const member : object.members)
    parts.push_back((member->shape.type == Type::set ? "" : member->name() + '=') + shown(*member));
  return fmt::format("{}({})", object.shape.set != nullptr ? object.shape.set->name : "",
                     join(parts, ", "));
}

}  // namespace tae::observing
