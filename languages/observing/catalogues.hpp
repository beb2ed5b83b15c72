#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "languages/observing/object.hpp"

namespace tae::observing {

/// Gives sets their values, from entries and by key.
class Catalogues {
 public:
  /// From null, a default's first entry, a key, or a copy of the same set.
  void assign(Object& set, const Object& from) const;
  void assign_entry(Object& set, const Defaults& defaults, std::size_t entry) const;
  /// What `catalog =` does.
  void set_search_order(const std::vector<Shape>& defaults);

 private:
  void assign_key(Object& set, const std::string& key) const;

  std::unordered_map<const Set*, std::vector<const Defaults*>> orders_;
};

/// Refuses what `assign` would refuse whatever the value.
void require_source(const Set& set, const Shape& from);
/// Refuses all but defaults of one catalogued set. Unknown ones pass.
void require_catalogues(const std::vector<Shape>& defaults);
/// Says that none of these has the key, and which is nearest if that is wanted.
std::string missing_key(const Set& set, std::span<const Defaults* const> searched,
                        const std::string& key, bool suggests = true);

}  // namespace tae::observing
