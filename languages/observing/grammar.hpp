#pragma once

// The grammar of the observing language, a statement at a time. Only parser.cpp includes it.

#include <string>
#include <unordered_set>

#include "globals/text.hpp"
#include "languages/common/tree_building.hpp"
#include "languages/observing/syntax.hpp"

namespace tae::observing::grammar {

using namespace syntax;

struct State : Tree<Kind> {
  std::unordered_set<std::string> sets;  ///< Those in scope, in lower case.
};

/// What may follow `name =` depends on whether the name is a set's.
struct FollowsSet {
  static bool holds(const State& state, std::string_view /*rest*/) {
    return state.sets.contains(lower(state.nodes.back().text));
  }
};

struct IsUnreserved {
  static bool holds(const State& state, std::string_view rest);
};

// clang-format off
using peg::at; using peg::not_at; using peg::one; using peg::opt; using peg::plus; using peg::seq; using peg::sor; using peg::star;
template <char... Letters> using Text = peg::string<Letters...>;

// What lies between words.
struct Comment : seq<Text<'/', '*'>, peg::until<Text<'*', '/'>>> {};
struct LineComment : seq<Text<'/', '/'>, star<peg::not_one<'\n'>>> {};
struct Ws : star<sor<one<' ', '\t', '\f', '\r'>, seq<one<'\\'>, star<peg::blank>, peg::eol>, Comment>> {};
struct LineEnds : seq<Ws, star<sor<LineComment, peg::eol>, Ws>> {};
struct Gap : seq<LineEnds, star<one<';'>, LineEnds>> {};
struct AtEnd : at<Ws, sor<one<';', '\n'>, LineComment, peg::eof>> {};
template <char Sign> struct Mark : seq<Ws, one<Sign>, Ws> {};
struct Comma : seq<Ws, one<','>, LineEnds> {};
struct Closing : seq<Ws, one<')'>> {};
template <class Item> struct ListOf : peg::list<Item, Comma> {};

// Names.
struct Letter : sor<peg::alpha, one<'#', '$', '@', '_', '?'>> {};
struct NamePart : sor<Letter, peg::digit> {};
struct Name : Keep<Kind::name, at<Letter>, When<IsUnreserved>, plus<NamePart>> {};
template <class Letters> struct Keyword : seq<Letters, not_at<NamePart>> {};
#define TAE_WORD(letters) Keyword<TAO_PEGTL_ISTRING(letters)>
struct Conversion : sor<TAE_WORD("int"), TAE_WORD("real"), TAE_WORD("double")> {};
struct NumericType : Keep<Kind::name, sor<Conversion, TAE_WORD("short"), TAE_WORD("angle"), TAE_WORD("time"), TAE_WORD("date")>> {};
struct AnyType : sor<NumericType, Keep<Kind::name, TAE_WORD("string")>> {};

// Constants. Numbers, units, angles, times and dates are all fields with marks; see constants.cpp.
struct Digits : plus<peg::digit> {};
struct Decimal : Keep<Kind::digits, sor<seq<Digits, opt<one<'.'>, star<peg::digit>>>, seq<one<'.'>, Digits>>> {};
struct Exponent : seq<Ws, one<'e', 'E'>, Ws, Keep<Kind::exponent, opt<one<'+', '-'>, Ws>, Digits>> {};
struct FieldMark : Keep<Kind::mark, sor<TAE_WORD("km/s"), plus<peg::alpha>, one<'\'', '"', ':'>>> {};
struct Field : seq<Decimal, opt<Exponent>, opt<Ws, FieldMark>> {};
struct Bits : Keep<Kind::bits, one<'0'>, sor<seq<one<'x', 'X'>, plus<peg::xdigit>>, seq<one<'o', 'O'>, Digits>>> {};
struct Constant : Keep<Kind::constant, opt<Keep<Kind::sign, one<'-'>>, Ws>, sor<Bits, peg::list<Field, Ws>>> {};
struct String : Keep<Kind::string, one<'\''>, star<sor<Text<'\\', '\''>, Text<'\\', '\n'>, peg::not_one<'\'', '\n'>>>, one<'\''>> {};
struct Null : Keep<Kind::null, TAE_WORD("null")> {};

// Expressions and conditions. Operators are ranked, and types checked, afterwards.
struct Expression;
struct Operand;
struct Expressions : Keep<Kind::list, opt<ListOf<Expression>>> {};
struct Arguments : seq<Mark<'('>, Expressions, Closing> {};
struct Reference : Keep<Kind::reference, sor<seq<Name, opt<Arguments>>, seq<Keep<Kind::name, Conversion>, Arguments>>> {};
struct Group : seq<Mark<'('>, Expression, Closing> {};
struct Operand : sor<Constant, Reference, String, Null, Keep<Kind::group, Group>, Keep<Kind::denial, one<'!'>, Group>,
                     Keep<Kind::unary, one<'+', '-'>, Ws, Operand>> {};
struct Sign : Keep<Kind::sign, sor<seq<one<'<', '>', '!'>, one<'='>>, one<'+', '-', '*', '=', '<', '>', '&', '|'>, seq<one<'/'>, not_at<one<'/', '*'>>>>> {};
struct Expression : Keep<Kind::expression, Operand, star<Ws, Sign, Ws, Operand>> {};

// Declarations.
struct Constants : Keep<Kind::list, opt<Mark<'('>, ListOf<Constant>, Closing>> {};
struct Variables : seq<AnyType, Ws, ListOf<Keep<Kind::declared, Name, Constants>>> {};
struct Names : Keep<Kind::list, opt<ListOf<Name>>> {};
template <class List> struct BothSides : seq<Mark<'('>, List, sor<seq<Mark<';'>, LineEnds, List>, Keep<Kind::list, peg::success>>, Closing> {};
struct ProcedureHead : seq<sor<TAE_WORD("procedure"), TAE_WORD("proc")>, Ws, Name, BothSides<Names>> {};
struct Set : Keep<Kind::set, TAE_WORD("set"), Ws, Name, Keep<Kind::list, opt<Ws, TAE_WORD("catalog"), Mark<'('>, Name, Closing>>,
                  AtEnd, Gap, Names, Gap, TAE_WORD("endset")> {};
struct Defaults : Keep<Kind::defaults, sor<TAE_WORD("default"), TAE_WORD("def")>, Ws, Name, Ws, TAE_WORD("of"), Ws, Name> {};
struct External : seq<TAE_WORD("external"), Ws, sor<Keep<Kind::external_variables, Variables>, Keep<Kind::external_procedure, ProcedureHead>, Set, Defaults>> {};

// The entries of a default.
struct StartsComment : seq<one<'/'>, one<'/', '*'>> {};
struct WordPart : seq<not_at<StartsComment>, peg::not_one<' ', '\t', '\n', '\f', '\r', ',', ';', '(', ')'>> {};
struct Brackets : Keep<Kind::group, one<'('>, star<sor<WordPart, Brackets>>, one<')'>> {};
struct Word : Keep<Kind::word, plus<sor<WordPart, Brackets>>> {};
struct EndsItem : sor<AtEnd, at<Ws, one<',', ')'>>> {};
struct ItemValue : sor<seq<at<Digits, Mark<'('>>, Keep<Kind::repetition, Constant, Mark<'('>, ItemValue, Closing>>,
                       seq<sor<Constant, Null>, EndsItem>, String, seq<not_at<one<'\''>>, Word>> {};
struct Entry : Keep<Kind::entry, ListOf<sor<Keep<Kind::item, Name, Constants, Mark<'='>, ItemValue>, ItemValue>>> {};
struct EndDefaults : Keep<Kind::end_defaults, sor<TAE_WORD("enddefault"), TAE_WORD("enddef")>> {};
struct InDefaults : seq<sor<EndDefaults, Entry>, AtEnd> {};

// Statements.
struct Key : Keep<Kind::word, not_at<one<'\''>>, plus<not_at<StartsComment>, peg::not_one<' ', '\t', '\n', '\f', '\r', ';'>>> {};
struct SetAssignment : Keep<Kind::set_assignment, Name, When<FollowsSet>, Mark<'='>, sor<seq<sor<Null, String, Reference>, AtEnd>, Key>> {};
struct Action : sor<
    SetAssignment,
    Keep<Kind::assignment, Reference, Mark<'='>, Expression>,
    Keep<Kind::call, sor<Name, Keep<Kind::name, Conversion>>, BothSides<Expressions>>,
    Keep<Kind::show, TAE_WORD("show"), Ws, opt<ListOf<Expression>>>,
    Keep<Kind::pause, TAE_WORD("pause"), opt<Ws, TAE_WORD("until"), Group>>,
    Keep<Kind::resume, TAE_WORD("resume")>,
    Keep<Kind::catalog, TAE_WORD("catalog"), Mark<'='>, ListOf<Keep<Kind::reference, Name>>>,
    Keep<Kind::leave_loop, TAE_WORD("break")>,
    Keep<Kind::leave_block, TAE_WORD("return"), opt<Ws, Expression>>> {};

/// A line that shapes a block. If only its start makes sense, it still shapes it.
template <Kind Line, class Start, class... Rest>
struct Shaping : Keep<Line, Start, sor<seq<Rest..., AtEnd>, Keep<Kind::broken, peg::success>>> {};
struct Control : sor<
    Shaping<Kind::if_line, TAE_WORD("if"), Group>,
    Shaping<Kind::elseif_line, TAE_WORD("elseif"), Group>,
    Shaping<Kind::else_line, TAE_WORD("else")>,
    Shaping<Kind::end_if, TAE_WORD("endif")>,
    Shaping<Kind::while_line, TAE_WORD("while"), Group>,
    Shaping<Kind::end_while, TAE_WORD("endwhile")>,
    Shaping<Kind::repeat_line, TAE_WORD("repeat")>,
    Shaping<Kind::until_line, TAE_WORD("until"), Group>,
    Shaping<Kind::for_line, TAE_WORD("for"), Ws, Keep<Kind::reference, Name>, Mark<'='>, Expression, Comma, Expression, opt<Comma, opt<Mark<'+'>>, Constant>>,
    Shaping<Kind::end_for, TAE_WORD("endfor")>> {};
struct FunctionWord : sor<TAE_WORD("function"), TAE_WORD("func")> {};
struct BlockLine : sor<
    Shaping<Kind::system, TAE_WORD("system")>,
    Shaping<Kind::end_system, TAE_WORD("endsystem")>,
    Shaping<Kind::program, sor<TAE_WORD("program"), TAE_WORD("pgm")>, Ws, Name>,
    Shaping<Kind::end_program, sor<TAE_WORD("endprogram"), TAE_WORD("endpgm")>>,
    Shaping<Kind::procedure, at<sor<TAE_WORD("procedure"), TAE_WORD("proc")>>, ProcedureHead>,
    Shaping<Kind::end_procedure, sor<TAE_WORD("endprocedure"), TAE_WORD("endproc")>>,
    Shaping<Kind::function, at<opt<AnyType, Ws>, FunctionWord>, NumericType, Ws, FunctionWord, Ws, Name, Mark<'('>, Names, Closing>,
    Shaping<Kind::end_function, sor<TAE_WORD("endfunction"), TAE_WORD("endfunc")>>> {};
struct Statement : sor<Control, BlockLine, seq<sor<Action, Keep<Kind::variables, Variables>, Set, Defaults, External>, AtEnd>> {};

/// What is passed over after a syntax error.
struct Skipped : sor<Comment, seq<one<',', '\\'>, star<peg::blank>, peg::eol>, peg::not_one<'\n'>> {};
struct RestOfStatement : star<sor<seq<one<'('>, peg::until<one<')'>, seq<not_at<one<'('>>, Skipped>>>, seq<not_at<one<';'>>, Skipped>>> {};
#undef TAE_WORD
// clang-format on

}  // namespace tae::observing::grammar
