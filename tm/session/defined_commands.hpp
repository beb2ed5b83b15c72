#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "globals/name_index.hpp"
#include "tm/session/global_table.hpp"

namespace tae {

/// The aliases of DEFCMD. They live in the global `$DEFCMD0` as `name=text`, so that saving and
/// restoring the globals carries them along.
class DefinedCommands {
 public:
  explicit DefinedCommands(GlobalTable& globals) : globals_(globals) {}

  /// The text that stands for a command word, if any.
  [[nodiscard]] std::optional<std::string_view> replacement(std::string_view word) const;
  [[nodiscard]] std::vector<std::string> names() const;

  /// `pattern` is the name, with `*` after its shortest form.
  void define(const std::string& pattern, const std::string& text, bool replace);
  void erase(const std::string& word);
  /// Reads the globals again, after something else has set them.
  void reload();
  /// Changes whenever a compiled line might mean something else.
  [[nodiscard]] std::uint64_t generation() const { return generation_; }

 private:
  struct Entry {
    Entry(std::string_view pattern, std::string_view replacement);
    [[nodiscard]] bool matches(std::string_view word) const;
    [[nodiscard]] std::string stored() const;

    std::string name;
    std::size_t shortest;
    std::string text;
  };

  void store();
  /// Quicker than `store` if the global holds all the entries before the last.
  void store_last();

  GlobalTable& globals_;
  std::vector<Entry> entries_;
  mutable NameIndex index_;
  std::uint64_t generation_ = 1;
};

}  // namespace tae
