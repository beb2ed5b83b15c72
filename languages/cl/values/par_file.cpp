#include "languages/cl/values/par_file.hpp"

#include <fmt/core.h>

#include "globals/number.hpp"
#include "globals/text.hpp"
#include "languages/common/tree_building.hpp"

namespace tae::cl {
namespace par_grammar {
namespace {

using namespace syntax;

enum class Kind : std::uint8_t { quoted, bare };

// clang-format off
struct Continuation : peg::seq<peg::one<'\\'>, peg::star<peg::blank>, peg::eol> {};
struct Blanks : peg::star<peg::sor<peg::blank, Continuation>> {};
struct Comment : peg::seq<peg::one<'#'>, peg::star<peg::not_one<'\n'>>> {};
template <char Quote>
struct Quoted : peg::seq<peg::one<Quote>,
                         Keep<Kind::quoted, peg::star<peg::sor<peg::seq<peg::one<'\\'>, peg::any>, peg::not_one<Quote>>>>,
                         peg::one<Quote>> {};
struct Bare : Keep<Kind::bare, peg::not_at<peg::one<'"', '\''>>, peg::star<peg::sor<Continuation, peg::not_one<',', '#', '\n'>>>> {};
struct Field : peg::seq<Blanks, peg::sor<Quoted<'"'>, Quoted<'\''>, Bare>, Blanks> {};
struct Entry : peg::seq<peg::list<Field, peg::one<','>>, peg::opt<Comment>, peg::eolf> {};
// clang-format on

}  // namespace
}  // namespace par_grammar

namespace {

/// Nothing for one that is empty or absent.
using ParField = std::optional<std::string>;

ParField field_text(const syntax::Node<par_grammar::Kind>& node) {
  constexpr std::string_view letters = "ntrf\"'";
  constexpr std::string_view characters = "\n\t\r\f\"'";
  const bool is_quoted = node.kind == par_grammar::Kind::quoted;
  const std::string_view raw = is_quoted ? node.text : trim(node.text);
  if (raw.empty() && !is_quoted) return std::nullopt;
  std::string text;
  for (std::size_t at = 0; at < raw.size(); ++at) {
    const bool escapes = raw[at] == '\\' && at + 1 < raw.size();
    const std::size_t known =
        escapes && is_quoted ? letters.find(raw[at + 1]) : std::string_view::npos;
    if (known != std::string_view::npos) {
      text += characters[known];
    } else if (!escapes || raw[at + 1] != '\n') {
      text += raw.substr(at, escapes ? 2 : 1);
    }
    if (escapes) ++at;
  }
  return text;
}

class ParReader {
 public:
  explicit ParReader(std::string_view text) : text_(text), lines_(text) {}

  ParameterSet read() {
    if (const std::size_t at = text_.find('\0'); at != std::string_view::npos)
      throw Error("CL-PARFILE", "this line holds a NUL byte, so the file is damaged or is not text",
                  at);
    ParameterSet set;
    while (offset_ < text_.size()) {
      const std::size_t start = offset_;
      const std::string_view line = trim(take_line());
      if (line.empty() || line.starts_with('#') || line == "...") continue;
      offset_ = start;
      try {
        read_fields();
        set.all.push_back(read_parameter(lines_.at(start).line));
      } catch (const Error& fault) {
        throw Error("CL-PARFILE", fault.text(), fault.offset().value_or(start));
      }
    }
    return set;
  }

 private:
  std::string_view take_line() {
    const std::string_view line = text_.substr(offset_, text_.find('\n', offset_) - offset_);
    offset_ = std::min(offset_ + line.size() + 1, text_.size());
    return line;
  }

  void read_fields() {
    syntax::Tree<par_grammar::Kind> tree;
    const std::size_t start = offset_;
    if (!syntax::parse<par_grammar::Entry>(text_, offset_, tree))
      throw Error("CL-PARFILE", "a quoted field must be closed, and a comma must follow it", start);
    fields_.clear();
    next_ = 0;
    for (const auto& node : tree.nodes) fields_.push_back(field_text(node));
  }

  ParField next_field() { return next_ < fields_.size() ? fields_[next_++] : std::nullopt; }

  int next_integer(const Description& about) {
    if (const auto number = parse_integer(next_field().value_or(""))) return *number;
    throw Error(
        "CL-PARFILE",
        fmt::format(
            "the array {} needs its rank, and then a length and a first index for each dimension",
            about.name));
  }

  static Datum typed(const ParField& field, Datum::Kind kind) {
    if (!field) return {};
    if (*field == "INDEF" || *field == "indef") return Datum::indefinite();
    return kind == Datum::Kind::string || field->starts_with(')') ? Datum::string(*field)
                                                                  : read_datum(*field, kind);
  }

  Datum read_value(Description& about, bool is_array) {
    if (is_array) {
      for (int rank = next_integer(about); rank > 0; --rank)
        about.dimensions.push_back({next_integer(about), next_integer(about)});
      return {};
    }
    const ParField field = next_field();
    if (about.is_list || !about.takes_line())
      return typed(field, about.is_list ? Datum::Kind::string : about.kind());
    return field && field->starts_with('*') ? Datum{} : Datum::string(std::string(take_line()));
  }

  Parameter read_parameter(int line) {
    if (fields_.size() < 3 || !fields_[0] || !fields_[1])
      throw Error("CL-PARFILE", "a line must give a name, a type and a mode, with commas between");
    Description about{.name = *next_field(), .line = line};
    if (std::ranges::any_of(about.name, is_blank))
      throw Error("CL-PARFILE", "a name cannot hold blanks or a terminal's colour codes: " +
                                    shortened(about.name));
    const bool is_array = about.set_type_code(*next_field());
    about.mode = mode::parse(next_field().value_or("a"));
    Datum value = read_value(about, is_array);
    about.minimum = typed(next_field(), about.kind());
    about.maximum = typed(next_field(), about.kind());
    if (about.minimum == Datum::string("")) about.minimum = {};
    about.prompt = next_field().value_or("");
    elements_.charge(about);
    Parameter parameter(std::move(about), std::move(value));
    for (Datum& element : parameter.elements) {
      if (Datum given = typed(next_field(), parameter.about->kind()); given.is_known())
        element = std::move(given);
    }
    while (next_ < fields_.size()) {
      if (next_field())
        throw Error("CL-PARFILE",
                    fmt::format("{} has too many fields; put a prompt that holds a comma in quotes",
                                parameter.name()));
    }
    return parameter;
  }

  std::string_view text_;
  syntax::LineMap lines_;
  std::size_t offset_ = 0;
  std::vector<ParField> fields_;
  std::size_t next_ = 0;
  ElementBudget elements_;
};

/// A backslash is doubled by nobody in these files.
std::string par_field(const Datum& value) {
  if (!value.is(Datum::Kind::string)) return value.shown();
  std::string text = "\"";
  for (const char c : value.text) {
    if (c == '"' || c == '\n') text += '\\';
    text += c == '\n' ? 'n' : c;
  }
  // A last one would swallow the closing quote.
  if ((text.size() - text.find_last_not_of('\\')) % 2 == 0) text += '\\';
  return text + '"';
}

std::string par_entry(const Parameter& parameter) {
  constexpr int longest_struct = 1023;
  const Description& about = *parameter.about;
  const bool is_struct = about.takes_line() && !about.is_list;
  std::string value = is_struct ? std::to_string(longest_struct - 1) : par_field(parameter.value);
  if (about.is_array()) value = std::to_string(about.dimensions.size());
  for (const auto& dimension : about.dimensions)
    value += fmt::format(",{},{}", dimension.length, dimension.first);
  std::string entry =
      fmt::format("{},{},{},{},{},{},{}", about.name, about.type_code(), mode::letters(about.mode),
                  value, par_field(about.minimum), par_field(about.maximum),
                  about.prompt.empty() ? "" : par_field(Datum::string(about.prompt)));
  for (const Datum& element : parameter.elements)
    entry += ",\\\n" + (element.is_known() ? par_field(element) : "");
  if (is_struct)
    entry += '\n' + parameter.value.shown().substr(0, parameter.value.shown().find('\n'));
  return entry + '\n';
}

}  // namespace

ParameterSet parse_par_file(std::string_view text) { return ParReader(text).read(); }

std::string par_file_text(const ParameterSet& set) {
  std::string text;
  std::string mode;  // IRAF takes a file that does not end with it for one cut short.
  for (const Parameter& parameter : set.all) {
    if (!parameter.about->is_local)
      (parameter.name() == "mode" ? mode : text) += par_entry(parameter);
  }
  return text + mode;
}

}  // namespace tae::cl
