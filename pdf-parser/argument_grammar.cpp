#include <utility>

#include "pdf-parser/command_syntax.hpp"
#include "pdf-parser/lexical.hpp"

namespace tae {
namespace argument_grammar {
namespace {

using namespace lexical;

/// Ends the parse with the fault `Kind`.
template <class Kind>
struct Fail : peg::success {};

struct BadValue {
  static constexpr auto key = "TAE-INVPVAL";
  static constexpr auto text =
      "this is not a value; put text that holds blanks or any of , ) = < > | in double quotes";
};
struct OpenQuote {
  static constexpr auto key = "TAE-INVPVAL";
  static constexpr auto text = "this quote is not closed";
};
struct OpenList {
  static constexpr auto key = "TAE-INVPVAL";
  static constexpr auto text = "a list of values must end with )";
};
struct BadReference {
  static constexpr auto key = "TAE-INVPVAL";
  static constexpr auto text = "the name of a variable must follow @";
};
struct OpenQualifiers {
  static constexpr auto key = "TAE-BADPQUAL";
  static constexpr auto text = "a list of qualifiers must end with |";
};
struct OpenCommandQualifiers {
  static constexpr auto key = "TAE-QUALERR";
  static constexpr auto text = "the command's qualifiers must end with |";
};
struct NoKeyword {
  static constexpr auto key = "TAE-KEYSYNTAX";
  static constexpr auto text = "a keyword must follow '";
};
struct LatePosition {
  static constexpr auto key = "TAE-POSERR";
  static constexpr auto text = "after name=value or 'keyword, every value needs its name";
};
struct NoName {
  static constexpr auto key = "TAE-INVPNAME";
  static constexpr auto text = "a parameter's name must stand here, as in name=value";
};

// clang-format off
struct Separator : peg::sor<Comma, Blanks> {};
struct AtBreak : peg::at<peg::sor<Blank, peg::one<','>, peg::eof>> {};

struct Bare : peg::seq<peg::not_at<Blank>, peg::not_one<',', ')', '=', '<', '>', '|', '"'>> {};
struct Pieces : peg::plus<peg::sor<Bare, Quoted, peg::seq<peg::at<Quote>, Fail<OpenQuote>>>> {};
/// Punctuation that ends a value is itself a value where one starts.
struct Field : peg::sor<Pieces, peg::one<'<', '>', '|'>> {};

struct Element : peg::opt<peg::sor<Pieces, peg::one<'<', '>', '|', '='>>> {};
struct MoreElements : peg::sor<Comma, peg::seq<Blanks, peg::not_at<peg::sor<peg::one<')'>, peg::eof>>>> {};
struct List : peg::seq<peg::one<'('>, Blanks, Element, peg::star<MoreElements, Element>,
                       Blanks, peg::sor<peg::one<')'>, Fail<OpenList>>> {};

struct Null : peg::seq<peg::two<'-'>, AtBreak> {};
struct Reference : peg::seq<peg::one<'@'>, peg::sor<peg::seq<peg::at<NamePart>, Field>,
                                                    Fail<BadReference>>> {};

struct Bar : peg::one<'|'> {};
struct BetweenBars : peg::star<peg::sor<Quoted, peg::not_one<'|', '"'>>> {};
struct QualifierList : BetweenBars {};
struct Qualifiers : peg::seq<Blanks, Bar, peg::sor<peg::at<BetweenBars, Bar>, Fail<OpenQualifiers>>,
                             QualifierList, Bar> {};

struct Omitted : peg::at<peg::sor<peg::one<','>, peg::eof>> {};
struct Given : peg::seq<peg::sor<Null, Reference, List, Field, Fail<BadValue>>, peg::opt<Qualifiers>> {};
struct Value : peg::seq<Blanks, peg::sor<Omitted, Given>> {};

struct Tick : peg::one<'\''> {};
struct Equals : peg::seq<Blanks, peg::one<'='>> {};
struct Name : Token {};
struct Positional : peg::seq<peg::not_at<peg::sor<peg::eof, Tick, peg::seq<Token, Equals>>>, Value> {};
struct Named : peg::seq<peg::at<Token, Equals>, Name, Equals, Value> {};
struct Keyword : peg::seq<Tick, Blanks, peg::sor<peg::not_at<peg::sor<Omitted, Null>>, Fail<NoKeyword>>, Given> {};
struct Stray : peg::sor<peg::seq<peg::at<peg::sor<NamePart, peg::one<','>>>, Fail<LatePosition>>,
                        Fail<NoName>> {};

struct Grammar : peg::seq<Blanks, peg::star<Positional, Separator>,
                          peg::until<peg::eof, peg::sor<Named, Keyword, Stray>, Separator>> {};

struct CommandQualifiers : peg::seq<Blanks, Bar,
                                    peg::sor<peg::at<BetweenBars, Bar>, Fail<OpenCommandQualifiers>>,
                                    QualifierList, Bar> {};
// clang-format on

struct State {
  std::vector<Argument> items;
  Argument current;
  std::size_t end = 0;
};

template <Argument::Kind Kind>
struct SetKind {
  static void apply0(State& state) { state.current.kind = Kind; }
};

struct AddWord {
  static void apply(const auto& matched, State& state) {
    state.current.kind = Argument::Kind::words;
    state.current.words.push_back(unquoted(matched.string_view()));
  }
};

template <Argument::Form Form>
struct Finish {
  static void apply(const auto& matched, State& state) {
    state.current.form = Form;
    state.current.offset = offset_of(matched);
    state.items.push_back(std::exchange(state.current, {}));
  }
};

template <class Rule>
struct Action {};
template <>
struct Action<Field> : AddWord {};
template <>
struct Action<Element> : AddWord {};
template <>
struct Action<Null> : SetKind<Argument::Kind::null> {};
template <>
struct Action<Reference> : SetKind<Argument::Kind::reference> {};
template <>
struct Action<Positional> : Finish<Argument::Form::positional> {};
template <>
struct Action<Named> : Finish<Argument::Form::named> {};
template <>
struct Action<Keyword> : Finish<Argument::Form::keyword> {};

template <>
struct Action<Name> {
  static void apply(const auto& matched, State& state) { state.current.name = matched.string(); }
};

template <>
struct Action<QualifierList> {
  static void apply(const auto& matched, State& state) {
    Arguments qualifiers =
        parse_arguments({matched.input().begin(), matched.end()}, offset_of(matched));
    if (qualifiers.fault) throw Error(*qualifiers.fault);
    state.current.qualifiers = std::move(qualifiers.items);
  }
};

template <>
struct Action<CommandQualifiers> {
  static void apply(const auto& matched, State& state) { state.end = offset_after(matched); }
};

template <class Kind>
struct Action<Fail<Kind>> {
  static void apply(const auto& matched, State& /*state*/) {
    throw Error(Kind::key, Kind::text, offset_of(matched));
  }
};

}  // namespace
}  // namespace argument_grammar

Arguments parse_arguments(std::string_view statement, std::size_t start) {
  using argument_grammar::Action;
  argument_grammar::State state;
  try {
    lexical::parse<argument_grammar::Grammar, Action>(statement, start, state);
  } catch (const Error& error) {
    return {std::move(state.items), error};
  }
  return {std::move(state.items), std::nullopt};
}

CallSyntax parse_call(std::string_view statement, std::size_t start) {
  using argument_grammar::Action;
  argument_grammar::State state{.end = start};
  try {
    lexical::parse<argument_grammar::CommandQualifiers, Action>(statement, start, state);
  } catch (const Error& error) {
    return {.qualifiers = {{}, error}};
  }
  const std::size_t first = state.end > start ? statement.find('|', start) + 1 : start;
  return {{std::move(state.current.qualifiers)},
          parse_arguments(statement, state.end),
          std::string(statement.substr(first, std::max(state.end - first, std::size_t{1}) - 1))};
}

std::size_t qualifiers_end(std::string_view statement, std::size_t start) {
  if (!has_command_qualifiers(statement, start)) return start;
  const CallSyntax call = parse_call(statement, start);
  return call.qualifiers.fault ? start
                               : statement.find('|', start) + call.qualifier_text.size() + 2;
}

}  // namespace tae
