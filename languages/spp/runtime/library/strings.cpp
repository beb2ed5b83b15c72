// Copying, comparing and searching strings. A position counts from 1, and 0 means none.

#include "languages/spp/runtime/library/characters.hpp"

namespace tae::spp::runtime {
namespace {

Int signed_length(const Char* text) { return static_cast<Int>(length_of(text)); }

Int copy_string(const Char* from, Char* to, Int most) {
  Int count = 0;
  for (; count < most && from[count] != 0; ++count) to[count] = from[count];
  to[count] = 0;
  return count;
}

Int append_string(const Char* from, Char* to, Int most) {
  Int used = 0;
  while (used < most && to[used] != 0) ++used;
  return used + copy_string(from, to + used, most - used);
}

/// The difference of the first characters that differ.
Int compare_strings(const Char* a, const Char* b, Int most = INT64_MAX) {
  for (Int i = 0; i < most; ++i) {
    if (a[i] != b[i] || a[i] == 0) return a[i] - b[i];
  }
  return 0;
}

Int first_position(Char wanted, const Char* text) {
  for (Int i = 0; text[i] != 0; ++i) {
    if (text[i] == wanted) return i + 1;
  }
  return 0;
}

}  // namespace

SPP_PROCEDURE(Int, strlen, const Char* text) { return signed_length(text); }

SPP_PROCEDURE(void, strcpy, const Char* from, Char* to, const Int& most) {
  copy_string(from, to, most);
}
SPP_PROCEDURE(Int, gstrcpy, const Char* from, Char* to, const Int& most) {
  return copy_string(from, to, most);
}
SPP_PROCEDURE(void, strcat, const Char* from, Char* to, const Int& most) {
  append_string(from, to, most);
}
SPP_PROCEDURE(Int, gstrcat, const Char* from, Char* to, const Int& most) {
  return append_string(from, to, most);
}

SPP_PROCEDURE(Int, strcmp, const Char* a, const Char* b) { return compare_strings(a, b); }
SPP_PROCEDURE(Int, strncmp, const Char* a, const Char* b, const Int& most) {
  return compare_strings(a, b, most);
}
SPP_PROCEDURE(Bool, streq, const Char* a, const Char* b) { return compare_strings(a, b) == 0; }
SPP_PROCEDURE(Bool, strne, const Char* a, const Char* b) { return compare_strings(a, b) != 0; }
SPP_PROCEDURE(Bool, strlt, const Char* a, const Char* b) { return compare_strings(a, b) < 0; }
SPP_PROCEDURE(Bool, strle, const Char* a, const Char* b) { return compare_strings(a, b) <= 0; }
SPP_PROCEDURE(Bool, strgt, const Char* a, const Char* b) { return compare_strings(a, b) > 0; }
SPP_PROCEDURE(Bool, strge, const Char* a, const Char* b) { return compare_strings(a, b) >= 0; }

SPP_PROCEDURE(Int, stridx, const Char& wanted, const Char* text) {
  return first_position(wanted, text);
}

SPP_PROCEDURE(Int, strldx, const Char& wanted, const Char* text) {
  Int position = signed_length(text);
  while (position > 0 && text[position - 1] != wanted) --position;
  return position;
}

SPP_PROCEDURE(Int, stridxs, const Char* set, const Char* text) {
  for (Int i = 0; text[i] != 0; ++i) {
    if (first_position(text[i], set) > 0) return i + 1;
  }
  return 0;
}

SPP_PROCEDURE(Int, strldxs, const Char* set, const Char* text) {
  Int position = signed_length(text);
  while (position > 0 && first_position(text[position - 1], set) == 0) --position;
  return position;
}

/// The position after the first occurrence.
SPP_PROCEDURE(Int, strsearch, const Char* text, const Char* wanted) {
  const Int length = signed_length(wanted);
  for (Int i = 0;; ++i) {
    if (compare_strings(text + i, wanted, length) == 0) return i + length + 1;
    if (text[i] == 0) return 0;
  }
}

/// The number of the entry of "|one|two|" that `word` is or alone abbreviates. `out` may be `word`.
SPP_PROCEDURE(Int, strdic, const Char* word, Char* out, const Int& most, const Char* dictionary) {
  while (ascii::is_blank(*word)) ++word;
  const Int length = signed_length(word);
  if (length == 0 || dictionary[0] == 0) return 0;
  Int found = 0;
  const Char* entry = dictionary + 1;
  const Char* full = nullptr;
  Int full_length = 0;
  for (Int number = 1; *entry != 0; ++number) {
    Int size = 0;
    while (entry[size] != 0 && entry[size] != dictionary[0]) ++size;
    if (size >= length && compare_strings(entry, word, length) == 0) {
      // As in IRAF, a second abbreviation ends the search, even before an exact entry.
      const bool is_ambiguous = size > length && found != 0;
      found = is_ambiguous ? 0 : number;
      full = entry;
      full_length = size;
      if (is_ambiguous || size == length) break;
    }
    entry += entry[size] == 0 ? size : size + 1;
  }
  if (full != nullptr) copy_string(full, out, std::min(most, full_length));
  return found;
}

/// Sorts the positions of strings within `buffer`.
SPP_PROCEDURE(void, strsrt, Int* positions, const Char* buffer, const Int& count) {
  std::stable_sort(positions, positions + std::max<Int>(count, 0), [buffer](Int a, Int b) {
    return compare_strings(buffer + a - 1, buffer + b - 1) < 0;
  });
}

SPP_PROCEDURE(Char, chrlwr, const Char& c) { return ascii::lower(c); }
SPP_PROCEDURE(Char, chrupr, const Char& c) { return ascii::upper(c); }
SPP_PROCEDURE(void, strlwr, Char* text) {
  for (; *text != 0; ++text) *text = ascii::lower(*text);
}
SPP_PROCEDURE(void, strupr, Char* text) {
  for (; *text != 0; ++text) *text = ascii::upper(*text);
}

SPP_PROCEDURE(Int, nowhite, const Char* text, Char* out, const Int& most) {
  Int count = 0;
  for (; *text != 0 && count < most; ++text) {
    if (!ascii::is_among(*text, " \t\n")) out[count++] = *text;
  }
  out[count] = 0;
  return count;
}

SPP_PROCEDURE(Char, chfetch, const Char* text, Int& index, Char& c) {
  c = text[index - 1];
  if (c != 0) ++index;
  return c;
}

SPP_PROCEDURE(void, chdeposit, const Char& c, Char* text, const Int& most, Int& index) {
  text[index - 1] = c;
  if (index < most) ++index;
}

// A packed string has one byte a character. Either way, it may be converted in place.

SPP_PROCEDURE(void, strpak, const Char* text, char* packed, const Int& most) {
  Int count = 0;
  for (; count < most && text[count] != 0; ++count) packed[count] = static_cast<char>(text[count]);
  packed[count] = 0;
}

SPP_PROCEDURE(void, strupk, const char* packed, Char* text, const Int& most) {
  store(std::string(packed), text, most);
}

}  // namespace tae::spp::runtime
