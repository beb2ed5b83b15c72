#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace tae {

// Names and keywords are ASCII, so case is folded without a locale.
constexpr char upper(char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c; }
constexpr char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_name_start(char c) {
  return (upper(c) >= 'A' && upper(c) <= 'Z') || c == '_' || c == '$';
}
constexpr bool is_name_part(char c) { return is_name_start(c) || is_digit(c); }
/// In TCL every control character counts as a blank.
constexpr bool is_blank(char c) { return static_cast<unsigned char>(c) <= ' ' || c == '\x7f'; }

/// Whether a byte of UTF-8 is not the first of its character.
constexpr bool continues_character(char c) {
  return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U;
}

constexpr bool equal_folded(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, [](char x, char y) { return x == y || upper(x) == upper(y); });
}

/// Whether `word` is the start of `full`, in any letter case.
constexpr bool abbreviates(std::string_view word, std::string_view full) {
  return word.size() <= full.size() && equal_folded(word, full.substr(0, word.size()));
}

/// Whether `word` may stand for a command whose capitals, as in "DISPlay", are its shortest form.
constexpr bool is_spelling_of(std::string_view word, std::string_view name) {
  return abbreviates(word, name) &&
         (word.size() == name.size() || upper(name[word.size()]) != name[word.size()]);
}

std::string upper(std::string_view text);
std::string lower(std::string_view text);
std::string_view trim(std::string_view text);
bool is_name(std::string_view text);
std::string join(std::span<const std::string> words, std::string_view separator);
/// The pieces between separators, empty ones too.
std::vector<std::string> split(std::string_view text, char separator);
/// Where `word` first is in `text`, in any letter case.
std::size_t find_folded(std::string_view text, std::string_view word, std::size_t from = 0);
/// What both start with, in whole UTF-8 characters.
std::string_view common_start(std::string_view a, std::string_view b);

/// How many bytes at the start are UTF-8.
std::size_t utf8_length(std::string_view text);
/// A TCL string constant: in double quotes, with those inside doubled.
std::string in_quotes(std::string_view text);
/// Text that is safe on a terminal: control characters other than tab and newline become `^X`.
std::string printable(std::string_view text);
/// The start of a long text, for use in a message.
std::string shortened(std::string_view text, std::size_t most = 60);

/// FNV-1a: the same in every release, so it may name stored files.
constexpr std::uint64_t stable_hash(std::string_view text) {
  std::uint64_t hash = 0xcbf29ce484222325U;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3U;
  return hash;
}

/// The outcome of looking up a word that may be abbreviated.
struct Match {
  std::vector<std::size_t> candidates;  ///< One for success; an exact match stands alone.

  [[nodiscard]] bool unique() const { return candidates.size() == 1; }
  [[nodiscard]] bool ambiguous() const { return candidates.size() > 1; }
  [[nodiscard]] std::size_t index() const { return candidates.front(); }
};

/// Looks `word` up among the names that `name_of` gives for `items`.
template <class Items, class NameOf = std::identity>
Match match_abbreviation(std::string_view word, const Items& items, NameOf name_of = {}) {
  Match match;
  std::size_t index = 0;
  for (const auto& item : items) {
    const auto& name = std::invoke(name_of, item);
    if (equal_folded(word, name)) return {{index}};
    if (abbreviates(word, name)) match.candidates.push_back(index);
    ++index;
  }
  return match;
}

/// The name that `word` is most likely a misspelling of, if one is close.
std::optional<std::string> nearest(std::string_view word, std::span<const std::string> names);
/// "; did you mean X?", or nothing.
std::string suggestion(std::string_view word, std::span<const std::string> names);
/// Each suggestion looks at every name, so a file full of faults gets one only for the first few.
constexpr bool deserves_suggestion(std::size_t earlier_faults) { return earlier_faults < 50; }
/// Names for a message: "A, B, C", cut short when there are very many.
std::string listing(std::span<const std::string> names);
/// "1 value", "2 values".
std::string counted(std::integral auto count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

/// A path without its folder and its last suffix.
std::string stem_name(std::string_view path);
/// A path's folder, without a final slash; `.` if it names none.
std::string folder_name(std::string_view path);

}  // namespace tae
