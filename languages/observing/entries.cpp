// The entries of a default, checked against the members of its set.

#include <fmt/core.h>

#include "globals/text.hpp"
#include "languages/observing/catalogues.hpp"
#include "languages/observing/constants.hpp"
#include "languages/observing/declarations.hpp"

namespace tae::observing {
namespace {

class EntryReader {
 public:
  EntryReader(Scope& scope, const Set& set) : scope_(scope), set_(set) {}

  /// Reports each faulty item. Nothing if there was one.
  std::optional<std::vector<Item>> read(const Syntax& entry) {
    items_.clear();
    member_ = 0;
    element_ = 0;
    is_sound_ = true;
    const bool is_named = entry[0].kind == Kind::item;
    for (const Syntax& item : entry.children) {
      if ((item.kind == Kind::item) != is_named)
        throw Error("OBS-ENTRY", "an entry names either all its items or none",
                    scope_.offset_of(item));
      is_named ? add_named(item) : add_positional(item);
    }
    if (!is_named && member_ < set_.members.size())
      throw Error("OBS-ENTRY", "the entry ends before its item for " + set_.members[member_]->name);
    return is_sound_ ? std::optional(items_) : std::nullopt;
  }

 private:
  struct Repeated {
    const Syntax* value;
    int count = 1;
  };

  static Repeated unwrapped(const Syntax& value) {
    Repeated repeated{&value};
    for (; repeated.value->kind == Kind::repetition; repeated.value = &(*repeated.value)[1]) {
      repeated.count *=
          count_in((*repeated.value)[0], "the repetition", 1, limits::values / repeated.count);
    }
    return repeated;
  }

  void add_positional(const Syntax& item) {
    for (auto [value, count] = unwrapped(item); count > 0;) {
      if (member_ == set_.members.size()) {
        throw Error("OBS-ENTRY", fmt::format("the entry has more items than the set {}", set_.name),
                    scope_.offset_of(item));
      }
      const int size = set_.members[member_]->shape.count();
      const int taken = std::min(count, size - element_);
      add(*value, {.member = member_, .first = element_, .count = taken});
      count -= taken;
      element_ = (element_ + taken) % size;
      if (element_ == 0) ++member_;
    }
  }

  void add_named(const Syntax& named) {
    is_sound_ &= scope_.attempt(scope_.offset_of(named), [&] {
      Item item{.member = member_named(named[0].text)};
      const Symbol& member = *set_.members[item.member];
      item.count = member.shape.count();
      if (named[1].size() > 0) {
        std::vector<int> subscripts;
        for (const Syntax& each : named[1].children)
          subscripts.push_back(count_in(each, "the subscript", 1, limits::values));
        item.first = static_cast<int>(index_of(member.shape, member.name, subscripts));
        item.count = 1;
      }
      const auto [value, count] = unwrapped(named[2]);
      if (count > item.count)
        throw Error("OBS-ENTRY",
                    fmt::format("{} has room for {}, not {}", member.name, item.count, count));
      if (value != &named[2]) item.count = count;
      add(*value, std::move(item));
    });
  }

  [[nodiscard]] std::uint32_t member_named(std::string_view name) const {
    std::vector<std::string> names;
    for (const Symbol* const member : set_.members) {
      if (equal_folded(member->name, name)) return static_cast<std::uint32_t>(names.size());
      names.push_back(member->name);
    }
    throw Error("OBS-NAME", fmt::format("the set {} has no member {}; allowed: {}", set_.name, name,
                                        listing(names)));
  }

  void add(const Syntax& value, Item item) {
    item.offset = scope_.offset_of(value);
    is_sound_ &= scope_.attempt(item.offset, [&] {
      if (value.kind != Kind::null) fill(item, *set_.members[item.member], value);
    });
    items_.push_back(std::move(item));
  }

  void fill(Item& item, const Symbol& member, const Syntax& value) {
    const Shape& shape = member.shape;
    if (shape.type != Type::string && shape.type != Type::set) {
      const Type type = shape.type == Type::array ? shape.element : shape.type;
      if (value.kind != Kind::constant)
        refuse_type(
            fmt::format("{} needs {}, not {}", member.name, name_of(type), shortened(value.text)));
      item.number = converted(number_in(value), type).value;
      return;
    }
    if (value.kind != Kind::string && std::ranges::any_of(value.text, is_blank))
      refuse_type(fmt::format("{} needs one word, or a string in quotes", member.name));
    item.text = value.kind == Kind::string ? text_in(value) : std::string(value.text);
    if (shape.type == Type::set) return fill_nested(item, *shape.set, value.kind == Kind::word);
    if (item.text->size() > shape.length) Object(shape, &member).store(item.text);
  }

  void fill_nested(Item& item, const Set& nested, bool is_bare) {
    const Symbol* const named = is_bare ? scope_.find(*item.text) : nullptr;
    if (named != nullptr && named->shape.defaults != nullptr && named->shape.set == &nested) {
      index_of(named->shape, named->name, std::array{1});
      item.defaults = named->shape.defaults;
    } else {
      require_source(nested, {Type::string});
      scope_.program().key_uses.push_back({&nested, *item.text, item.offset});
    }
  }

  Scope& scope_;
  const Set& set_;
  std::vector<Item> items_;
  std::uint32_t member_ = 0;
  int element_ = 0;
  bool is_sound_ = true;
};

void add_entry(Defaults& defaults, std::vector<Item> items) {
  if (defaults.set->is_catalogued) {
    const auto key = std::find_if(items.rbegin(), items.rend(),
                                  [](const Item& item) { return item.member == 0; });
    if (key == items.rend() || !key->text)
      throw Error("OBS-ENTRY", "the entry needs its key, " + defaults.set->members.front()->name);
    if (!defaults.by_key.emplace(lower(*key->text), defaults.entries.size()).second)
      throw Error("OBS-ENTRY",
                  fmt::format("{} is in {} twice", shortened(*key->text), defaults.name));
  }
  defaults.entries.push_back(std::move(items));
}

}  // namespace

void declare_defaults(Scope& scope, const Syntax& head, std::span<const Syntax> entries) {
  const Symbol& owner = scope.symbol(head[1]);
  if (owner.shape.type != Type::set) {
    scope.declare(head[0], {});
    if (owner.shape.type == Type::unknown && !owner.is_parameter) return;
    throw Error("OBS-TYPE", owner.name + " is not declared as a set", scope.offset_of(head[1]));
  }
  const Set& set = *owner.shape.set;
  Defaults& defaults =
      scope.program().defaults.emplace_back(Defaults{std::string(head[0].text), &set});
  scope.program().sets[set.index].defaults.push_back(&defaults);
  scope.declare(head[0], {.type = Type::defaults, .set = &set, .defaults = &defaults});
  if (entries.empty()) throw Error("OBS-ENTRY", "a default needs at least one entry");
  EntryReader reader(scope, set);
  for (const Syntax& entry : entries) {
    const std::size_t count = defaults.entries.size();
    scope.attempt(scope.offset_of(entry), [&] {
      if (auto items = entry.kind == Kind::entry ? reader.read(entry) : std::nullopt)
        add_entry(defaults, std::move(*items));
    });
    defaults.entries.resize(count + 1);  // A faulty entry still counts.
  }
}

}  // namespace tae::observing
