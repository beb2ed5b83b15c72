// The signatures of the runtime, from its .sig files. A line is one procedure or a family:
//
//   int getline(int, char[])        # A comment.
//   printf(char[])
//   real asum$($[], int) for sir    # asums, asumi and asumr: $ is each letter, and its type.

#include <algorithm>
#include <array>
#include <map>
#include <stdexcept>

#include "languages/spp/signature.hpp"

namespace tae::spp {
namespace {

constexpr std::string_view tables =
#include "tables.inc"
    ;

using Table = std::map<std::string, Signature, std::less<>>;

struct TypeName {
  std::string_view word;
  std::string_view letters;
  Type type;
};

constexpr std::array<TypeName, 9> type_names{{
    {"bool", "b", Type::boolean},
    {"char", "c", Type::character},
    {"short", "s", Type::short_integer},
    {"int", "il", Type::integer},
    {"real", "r", Type::real},
    {"double", "d", Type::double_real},
    {"complex", "x", Type::complex},
    {"procedure", "", Type::procedure},
    {"any", "", Type::any},
}};

Type type_named(std::string_view word, char letter) {
  if (word == "pointer" || word == "long") return Type::integer;
  for (const TypeName& name : type_names) {
    if (word == "$" ? name.letters.find(letter) != std::string_view::npos : word == name.word) {
      return name.type;
    }
  }
  throw std::logic_error("a table of the SPP runtime names the type " + std::string(word));
}

/// The pieces of `text` between separators, without the empty ones.
std::vector<std::string_view> pieces(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> found;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(separators), text.size());
    if (end > 0) found.push_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return found;
}

void add_line(std::string_view line, Table& table) {
  const std::size_t open = line.find('(');
  const std::size_t close = line.find(')');
  const auto head = pieces(line.substr(0, open), " \t");
  if (head.empty()) return;
  if (close == std::string_view::npos || open > close) {
    throw std::logic_error("a table of the SPP runtime has the line " + std::string(line));
  }
  const auto parameters = pieces(line.substr(open + 1, close - open - 1), ", \t");
  const auto family = pieces(line.substr(close + 1), " \t");
  for (const char letter : family.empty() ? "$" : family.back()) {
    Signature signature;
    if (head.size() > 1) signature.result = type_named(head.front(), letter);
    for (const std::string_view parameter : parameters) {
      const Type type = type_named(parameter.substr(0, parameter.find('[')), letter);
      signature.parameters.push_back({type, parameter.ends_with("[]")});
    }
    std::string name(head.back());
    std::ranges::replace(name, '$', letter);
    table.emplace(std::move(name), std::move(signature));
  }
}

const Table& signature_table() {
  static const Table table = [] {
    Table read;
    for (const std::string_view line : pieces(tables, "\n")) {
      add_line(line.substr(0, line.find('#')), read);
    }
    return read;
  }();
  return table;
}

}  // namespace

const Signature* library_procedure(std::string_view name) {
  const auto found = signature_table().find(name);
  return found == signature_table().end() ? nullptr : &found->second;
}

std::vector<std::string> library_names() {
  std::vector<std::string> names;
  for (const auto& entry : signature_table()) names.push_back(entry.first);
  return names;
}

}  // namespace tae::spp
