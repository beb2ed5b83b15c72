// The two pattern languages. Both have ^ and $ at the ends, ? for any character, # for any blanks,
// {...} to ignore case and \ to escape. That of `patmake` adds *, [a-z], [^a-z] and the mark %.

#include <vector>

#include "languages/spp/runtime/library/characters.hpp"
#include "languages/spp/runtime/library/reading.hpp"

namespace tae::spp::runtime {
namespace {

/// The end of the match of a `strmatch` pattern that starts at `text`, or null.
const Char* match_plain(const Char* text, const Char* pattern) {
  bool ignores_case = false;
  for (; *pattern != 0; ++pattern) {
    if (*pattern == '#') {
      while (ascii::is_blank(*text)) ++text;
    } else if (*pattern == '{' || *pattern == '}') {
      ignores_case = *pattern == '{';
    } else if (*pattern == '$' && pattern[1] == 0 && (*text == '\n' || *text == 0)) {
      return *text == 0 ? text : text + 1;
    } else if (*text == 0) {
      return nullptr;
    } else if (*pattern == '?') {
      if (*text != '\n') ++text;
    } else {
      if (*pattern == '\\' && pattern[1] != 0) ++pattern;
      const Char c = *text++;
      if (ignores_case ? ascii::lower(c) != ascii::lower(*pattern) : c != *pattern) return nullptr;
    }
  }
  return text;
}

Int search_plain(const Char* text, const Char* pattern, Int& first, Int& last) {
  const bool is_anchored = *pattern == '^';
  first = 1;
  for (Int start = 0; text[start] != 0 && (start == 0 || !is_anchored); ++start) {
    if (const Char* end = match_plain(text + start, is_anchored ? pattern + 1 : pattern)) {
      first = start + 1;
      last = end - text;
      return last + 1;
    }
  }
  return 0;
}

/// A compiled pattern lies in the caller's array, as a row of items that each start with one of
/// these.
enum class Item : Char {  // NOLINT(performance-enum-size): it is stored as a Char.
  finish = -1,
  literal = -2,   ///< Then the character.
  any_case = -3,  ///< Then the character, in lower case.
  line_start = -4,
  line_end = -5,
  any = -6,
  blanks = -7,
  set = -8,         ///< Then a count, and that many characters.
  complement = -9,  ///< The same.
  repeat = -10,     ///< Applies to the next item.
  mark = -11,       ///< Then the position at which it last matched.
};

Int item_size(const Char* item) {
  switch (static_cast<Item>(*item)) {
    case Item::literal:
    case Item::any_case:
    case Item::mark: return 2;
    case Item::set:
    case Item::complement: return 2 + item[1];
    default: return 1;
  }
}

class PatternCompiler {
 public:
  PatternCompiler(const Char* source, Char delimiter) : at_(source), delimiter_(delimiter) {}

  /// The size of the result, or ERR.
  Int compile(Char* out, Int room) {
    if (*at_ == '^') {
      add(Item::line_start);
      ++at_;
    }
    while (*at_ != delimiter_ && *at_ != 0) read_item();
    add(Item::finish);
    if (!is_sound_ || *at_ != delimiter_ || std::ssize(code_) >= room) {
      if (room > 0) *out = static_cast<Char>(Item::finish);
      return failure;
    }
    std::ranges::copy(code_, out);
    return std::ssize(code_);
  }

 private:
  void add(Item item) { code_.push_back(static_cast<Char>(item)); }

  void read_item() {
    const Int previous = last_single_;
    last_single_ = -1;
    const Char c = *at_;
    if (!ascii::is_among(c, "#%{}*") && (c != '$' || at_[1] != delimiter_)) {
      read_single();
      return;
    }
    ++at_;
    if (c == '#') add(Item::blanks);
    if (c == '$') add(Item::line_end);
    if (c == '{' || c == '}') ignores_case_ = c == '{';
    if (c == '%') code_.insert(code_.end(), {static_cast<Char>(Item::mark), 0});
    if (c == '*') {
      // With nothing to repeat, it stands for ?*.
      const Int place = previous < 0 ? std::ssize(code_) : previous;
      if (previous < 0) add(Item::any);
      code_.insert(code_.begin() + place, static_cast<Char>(Item::repeat));
    }
  }

  /// An item that matches one character.
  void read_single() {
    last_single_ = std::ssize(code_);
    if (*at_ == '?') {
      add(Item::any);
      ++at_;
    } else if (*at_ == '[') {
      read_set();
    } else {
      add(ignores_case_ ? Item::any_case : Item::literal);
      const Char c = read_character();
      code_.push_back(ignores_case_ ? ascii::lower(c) : c);
    }
  }

  Char read_character() {
    if (*at_ != '\\' || at_[1] == 0) return *at_++;
    Int index = 1;
    Char c = 0;
    const Int length = reading::character(at_, index, c);
    at_ += length;
    return length == 1 ? *at_++ : c;
  }

  static bool is_range(Char from, Char to) {
    return (ascii::is_digit(from) && ascii::is_digit(to)) ||
           (ascii::is_lower(from) && ascii::is_lower(to)) ||
           (ascii::is_upper(from) && ascii::is_upper(to));
  }

  void read_set() {
    const bool is_complement = *++at_ == '^';
    if (is_complement) ++at_;
    std::vector<Char> members;
    while (*at_ != ']' && *at_ != 0) {
      if (*at_ == '-' && !members.empty() && is_range(members.back(), at_[1])) {
        const int step = members.back() < at_[1] ? 1 : -1;
        while (members.back() != at_[1])
          members.push_back(static_cast<Char>(members.back() + step));
        at_ += 2;
      } else {
        members.push_back(read_character());
      }
    }
    if (*at_ == 0 || members.size() > INT16_MAX) is_sound_ = false;
    if (*at_ != 0) ++at_;
    add(is_complement ? Item::complement : Item::set);
    code_.push_back(static_cast<Char>(members.size()));
    code_.insert(code_.end(), members.begin(), members.end());
  }

  const Char* at_;
  Char delimiter_;
  std::vector<Char> code_;
  Int last_single_ = -1;  ///< Where the last item starts, if * can repeat it.
  bool ignores_case_ = false;
  bool is_sound_ = true;
};

bool item_accepts(const Char* item, Char c) {
  if (c == 0) return false;
  const auto is_listed = [&] { return std::count(item + 2, item + 2 + item[1], c) > 0; };
  switch (static_cast<Item>(*item)) {
    case Item::literal: return c == item[1];
    case Item::any_case: return ascii::lower(c) == item[1];
    case Item::any: return c != '\n';
    case Item::set: return is_listed();
    case Item::complement: return c != '\n' && !is_listed();
    default: return false;
  }
}

/// The offset at which the longest match from `text[at]` ends, or ERR.
Int match_compiled(const Char* text, Int at, Char* item) {
  for (;; item += item_size(item)) {
    switch (static_cast<Item>(*item)) {
      case Item::finish: return at;
      case Item::mark: item[1] = static_cast<Char>(at + 1); break;
      case Item::line_start:
        if (at != 0) return failure;
        break;
      case Item::line_end:
        if (text[at] != 0 && text[at] != '\n') return failure;
        break;
      case Item::blanks:
        if (text[at] == 0) return failure;
        while (ascii::is_blank(text[at])) ++at;
        break;
      case Item::repeat: {
        Char* const repeated = item + 1;
        Int end = at;
        while (item_accepts(repeated, text[end])) ++end;
        Int found = failure;
        while (found == failure && end >= at) {
          found = match_compiled(text, end--, repeated + item_size(repeated));
        }
        return found;
      }
      default:
        if (!item_accepts(item, text[at++])) return failure;
    }
  }
}

/// A match of no characters does not count.
Int search_compiled(const Char* text, Char* pattern, Int& first, Int& last) {
  for (Int start = 0; text[start] != 0; ++start) {
    if (const Int end = match_compiled(text, start, pattern); end > start) {
      first = start + 1;
      last = end;
      return end + 1;
    }
  }
  return 0;
}

}  // namespace

// A search returns the position after the match, or 0.

SPP_PROCEDURE(Int, gstrmatch, const Char* text, const Char* pattern, Int& first, Int& last) {
  return search_plain(text, pattern, first, last);
}

SPP_PROCEDURE(Int, strmatch, const Char* text, const Char* pattern) {
  Int first = 0;
  Int last = 0;
  return search_plain(text, pattern, first, last);
}

SPP_PROCEDURE(Int, patmake, const Char* source, Char* pattern, const Int& room) {
  return PatternCompiler(source, 0).compile(pattern, room);
}

SPP_PROCEDURE(Int, gpatmake, const Char* source, const Int& from, const Int& delimiter,
              Char* pattern, const Int& room) {
  return PatternCompiler(source + from - 1, static_cast<Char>(delimiter)).compile(pattern, room);
}

SPP_PROCEDURE(Int, gpatmatch, const Char* text, Char* pattern, Int& first, Int& last) {
  return search_compiled(text, pattern, first, last);
}

SPP_PROCEDURE(Int, patmatch, const Char* text, Char* pattern) {
  Int first = 0;
  Int last = 0;
  return search_compiled(text, pattern, first, last);
}

/// Where a mark stood in the last match.
SPP_PROCEDURE(Int, patindex, const Char* item, const Int& number) {
  for (Int seen = 0; static_cast<Item>(*item) != Item::finish; item += item_size(item)) {
    if (static_cast<Item>(*item) == Item::mark && ++seen >= number) return item[1];
  }
  return 0;
}

}  // namespace tae::spp::runtime
