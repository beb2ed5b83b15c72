#include "languages/observing/declarations.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "globals/text.hpp"
#include "languages/observing/constants.hpp"

namespace tae::observing {
namespace {

Shape declared_shape(Type type, const Syntax& sizes) {
  if (type == Type::string) {
    if (sizes.size() != 1) refuse_type("a string needs one length, as in name(20)");
    return {.type = type,
            .length =
                static_cast<std::size_t>(count_in(sizes[0], "the length", 1, limits::text_bytes))};
  }
  if (sizes.size() == 0) return {type};
  Shape shape{Type::array, type, static_cast<std::uint8_t>(sizes.size())};
  if (sizes.size() > shape.extents.size()) refuse_type("an array has at most three dimensions");
  for (std::size_t i = 0; i < sizes.size(); ++i)
    shape.extents.at(i) = count_in(sizes[i], "the extent", 1, limits::values / shape.count());
  return shape;
}

void add_member(Set& set, const Symbol& member) {
  if (member.home == Home::clock || member.shape.type > Type::set) {
    refuse_type(fmt::format("{} cannot be in a set; allowed: variables and sets with declarations",
                            member.name));
  }
  const Set* const nested = member.shape.set;
  set.members.push_back(&member);
  set.size += nested != nullptr ? nested->size : member.shape.count();
  set.depth = std::max(set.depth, nested != nullptr ? nested->depth + 1 : 1);
  if (set.size > limits::values || set.depth > limits::nesting) {
    set.members.pop_back();
    set.size = set.depth = 1;
    throw Error("OBS-LIMIT", fmt::format("a set holds at most {} values, nested at most {} deep",
                                         limits::values, limits::nesting));
  }
}

}  // namespace

Type type_named(std::string_view keyword) {
  constexpr std::array<std::string_view, 7> numeric{"short", "int",  "real", "double",
                                                    "angle", "time", "date"};
  const auto* const found = std::ranges::find(numeric, lower(keyword));
  return found != numeric.end() ? static_cast<Type>(found - numeric.begin()) : Type::string;
}

void declare_variables(Scope& scope, const Syntax& line) {
  for (const Syntax& declared : std::span(line.children).subspan(1)) {
    Shape shape;
    scope.attempt(scope.offset_of(declared),
                  [&] { shape = declared_shape(type_named(line[0].text), declared[1]); });
    scope.attempt(scope.offset_of(declared), [&] {
      scope.declare(declared[0], shape).is_external = line.kind == Kind::external_variables;
    });
  }
}

void declare_set(Scope& scope, const Syntax& line) {
  std::deque<Set>& sets = scope.program().sets;
  Set& set = sets.emplace_back(Set{std::string(line[0].text), line[1].size() > 0, sets.size()});
  std::unordered_set<const Symbol*> listed;
  bool is_sound = true;
  for (const Syntax* const names : {&line[1], &line[2]}) {
    for (const Syntax& name : names->children) {
      const Symbol& member = scope.symbol(name);
      is_sound &= scope.find(name.text) != nullptr && scope.attempt(scope.offset_of(name), [&] {
        if (names == &line[1] && member.shape.type != Type::string)
          refuse_type(fmt::format("the key {} must be a string", member.name));
        if (!listed.insert(&member).second)
          throw Error("OBS-NAME", fmt::format("{} is a member already", member.name));
        add_member(set, member);
      });
    }
  }
  if (is_sound && set.members.empty()) refuse_type("a set needs at least one member");
  scope.declare(line[0], is_sound ? Shape{.type = Type::set, .set = &set} : Shape{}).is_external =
      std::ranges::any_of(set.members, &Symbol::is_external);
}

}  // namespace tae::observing
