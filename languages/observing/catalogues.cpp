#include "languages/observing/catalogues.hpp"

#include <fmt/core.h>

#include "globals/error.hpp"
#include "globals/text.hpp"

namespace tae::observing {

void Catalogues::assign(Object& set, const Object& from) const {
  require_source(*set.shape.set, from.shape);
  if (from.shape.type == Type::defaults) {
    assign_entry(set, *from.shape.defaults,
                 index_of(from.shape, from.shape.defaults->name, std::array{1}));
  } else if (from.shape.type == Type::string) {
    if (!from.text)
      refuse_value(said_null(from.name(), from.symbol, from.null_origin) + ", and so no key");
    assign_key(set, std::string(*from.text));  // A copy, since it may be the key member itself.
  } else {
    set.store(from);
  }
}

void Catalogues::assign_entry(Object& set, const Defaults& defaults, std::size_t entry) const {
  if (defaults.set->is_catalogued) set.clear();
  for (const Item& item : defaults.entries[entry]) {
    Object& member = *set.members[item.member];
    if (member.shape.type == Type::array) {
      std::fill_n(member.elements.begin() + item.first, item.count, item.number);
    } else if (member.shape.type != Type::set) {
      member.value = item.number;
      member.text = item.text;
    } else if (item.defaults != nullptr) {
      assign_entry(member, *item.defaults, 0);
    } else if (item.text) {
      assign_key(member, *item.text);
    } else {
      member.clear();
    }
  }
}

void Catalogues::assign_key(Object& set, const std::string& key) const {
  const auto order = orders_.find(set.shape.set);
  const auto& searched = order != orders_.end() ? order->second : set.shape.set->defaults;
  const std::string folded = lower(key);
  for (const Defaults* const defaults : searched) {
    if (const auto found = defaults->by_key.find(folded); found != defaults->by_key.end())
      return assign_entry(set, *defaults, found->second);
  }
  throw Error("OBS-KEY", missing_key(*set.shape.set, searched, key));
}

void Catalogues::set_search_order(const std::vector<Shape>& defaults) {
  require_catalogues(defaults);
  std::vector<const Defaults*>& order = orders_[defaults.front().set] = {};
  for (const Shape& each : defaults) order.push_back(each.defaults);
}

void require_source(const Set& set, const Shape& from) {
  if (from.type == Type::null || from.type == Type::unknown || from.set == &set) return;
  if (from.type == Type::string && set.is_catalogued) return;
  if (from.set != nullptr)
    refuse_type(fmt::format("{} cannot take the values of the set {}", set.name, from.set->name));
  refuse_type(
      fmt::format("the set {} takes null or one of its defaults{}", set.name,
                  set.is_catalogued ? ", or a key" : "; it has no catalog, and so no keys"));
}

void require_catalogues(const std::vector<Shape>& defaults) {
  const Set* first = nullptr;
  for (const Shape& each : defaults) {
    if (each.type == Type::unknown) continue;
    if (each.type != Type::defaults)
      refuse_type(fmt::format("catalog lists defaults, not {}", name_of(each.type)));
    if (first == nullptr) first = each.set;
    if (each.set != first) {
      refuse_type(fmt::format("catalog lists the defaults of one set, but {} is of {}, not of {}",
                              each.defaults->name, each.set->name, first->name));
    }
    if (!first->is_catalogued)
      refuse_type(fmt::format("the set {} has no catalog key", first->name));
  }
}

std::string missing_key(const Set& set, std::span<const Defaults* const> searched,
                        const std::string& key, bool suggests) {
  std::vector<std::string> names;
  std::vector<std::string> keys;
  for (const Defaults* const defaults : searched) {
    names.push_back(defaults->name);
    if (!suggests) continue;
    for (const std::vector<Item>& entry : defaults->entries) {
      for (const Item& item : entry) {
        if (item.member == 0 && item.text) keys.push_back(*item.text);
      }
    }
  }
  return fmt::format("{} is in no catalogue of {} (searched: {}){}", shortened(key), set.name,
                     names.empty() ? "none" : listing(names), suggestion(key, keys));
}

}  // namespace tae::observing
