#pragma once

// The grammar of the CL. Only parser.cpp includes it.

#include "languages/cl/syntax/tree.hpp"
#include "languages/common/tree_building.hpp"

namespace tae::cl::grammar {

using namespace syntax;

struct State : Tree<Kind> {
  bool in_compute_mode = false;
  bool in_procedure = false;
  /// Whether an `if` ended with the text, so that an `else` may yet come.
  bool awaits_else = false;
};

struct IsComputing {
  static bool holds(const State& state, std::string_view /*rest*/) {
    return state.in_compute_mode || state.in_procedure;
  }
};
template <bool State::* Flag, bool Value>
struct Set {
  static bool holds(State& state, std::string_view /*rest*/) {
    state.*Flag = Value;
    return true;
  }
};

// clang-format off
using peg::at; using peg::not_at; using peg::one; using peg::opt; using peg::plus; using peg::seq; using peg::sor; using peg::star;
template <char... Letters> using Text = peg::string<Letters...>;

// What lies between words.
struct RestOfLine : star<peg::not_one<'\n'>> {};
struct Continuation : seq<one<'\\'>, star<peg::blank>, peg::eol> {};
struct Blank : sor<one<' ', '\t', '\f'>, Continuation> {};
struct Blanks : star<Blank> {};
struct Comment : seq<one<'#'>, RestOfLine> {};
struct ModeMark : sor<seq<Text<'#', '{'>, When<Set<&State::in_compute_mode, true>>>,
                      seq<Text<'#', '}'>, When<Set<&State::in_compute_mode, false>>>> {};
struct Gap : star<sor<Blank, peg::eol, seq<opt<at<ModeMark>>, Comment>>> {};
template <char Sign> struct Mark : seq<Blanks, one<Sign>, Blanks> {};
/// A line that ends in it goes on.
template <char Sign> struct Opening : seq<Blanks, one<Sign>, Gap> {};
struct Comma : Opening<','> {};
struct Closing : seq<Gap, one<')'>> {};
struct EndsStatement : sor<one<';', '\n', '#', '}'>, peg::eof> {};
struct End : seq<Blanks, at<EndsStatement>, opt<one<';'>>> {};

// Names and constants.
struct NamePart : sor<peg::alnum, one<'_', '$', '.'>> {};
struct Name : Keep<Kind::name, sor<peg::alpha, one<'_', '$'>>, star<NamePart>> {};
template <class Letters> struct Keyword : seq<Letters, not_at<NamePart>> {};
#define TAE_WORD(letters) Keyword<TAO_PEGTL_ISTRING(letters)>
struct Digits : plus<peg::digit> {};
struct Fraction : seq<one<'.'>, star<peg::digit>> {};
struct Number : Keep<Kind::number, sor<
    seq<peg::digit, star<peg::xdigit>, one<'x', 'X'>>,
    seq<Digits, one<'b', 'B'>>,
    seq<Digits, one<':'>, Digits, opt<one<':'>, star<peg::digit>>, opt<Fraction>>,
    seq<sor<seq<Digits, opt<Fraction>>, seq<one<'.'>, Digits>>, opt<one<'e', 'E', 'd', 'D'>, opt<one<'+', '-'>>, Digits>>>> {};
template <char Quote>
struct Quoted : seq<one<Quote>, star<sor<seq<Text<'\\', '\n'>, Gap>, seq<one<'\\'>, peg::any>, peg::two<Quote>, peg::not_one<Quote, '\n'>>>, one<Quote>> {};
struct String : Keep<Kind::string, sor<Quoted<'"'>, Quoted<'\''>>> {};
struct Constant : sor<Keep<Kind::number, one<'+', '-'>, Blanks, Number>, Number, String, Name> {};

// Expressions. Their operators are kept in a row, and sorted by precedence afterwards.
struct Expression;
struct Whole : Keep<Kind::number, opt<one<'-'>>, Digits> {};
struct Range : Keep<Kind::range, sor<one<'*'>, seq<Whole, Mark<':'>, Whole>>> {};
struct Variable : Keep<Kind::variable, Name, opt<Mark<'['>, peg::list<sor<Range, Expression>, Comma>, Blanks, one<']'>>> {};
struct Call : Keep<Kind::call, Name, Opening<'('>, opt<peg::list<Expression, Comma>>, Closing> {};
struct Group : Keep<Kind::group, one<'('>, Gap, Expression, Closing> {};
struct Operand : seq<star<Keep<Kind::sign, one<'-', '!', '+'>>, Blanks>, sor<Number, String, Group, Call, Variable>> {};
struct Sign : Keep<Kind::sign, sor<peg::two<'*'>, peg::two<'/'>, peg::two<'&'>, peg::two<'|'>,
                                   seq<one<'<', '>', '=', '!'>, one<'='>>, one<'+', '-', '*', '/', '%', '<', '>'>>> {};
struct Expression : Keep<Kind::expression, Operand, star<Blanks, Sign, Gap, Operand>> {};

// Commands.
struct RedirectionSign : Keep<Kind::sign, sor<one<'<'>, seq<one<'>'>, opt<one<'>'>>, opt<sor<one<'&'>, plus<one<'G', 'I', 'P'>>>>>>> {};
template <class Value, class AfterFlag>
struct Argument : sor<Keep<Kind::redirection, RedirectionSign, Blanks, Value>,
                      Keep<Kind::named, Name, Mark<'='>, not_at<one<'='>>, Value>,
                      Keep<Kind::flag, Name, AfterFlag>,
                      Value> {};
struct EndsCommand : seq<Blanks, sor<EndsStatement, one<'|', '&'>>> {};
struct ComputedArgument : Argument<Expression, seq<Blanks, one<'+', '-'>, at<Blanks, sor<one<',', ')'>, EndsCommand>>>> {};
struct ComputedArguments : peg::list<sor<ComputedArgument, Keep<Kind::gap>>, Comma> {};

/// Bounded, or a line of unclosed brackets would take quadratic time.
template <char... Stops> struct UpTo : peg::rep_opt<1024, peg::not_one<Stops...>> {};
struct Nested : sor<seq<one<'['>, UpTo<']', '\n'>, one<']'>>, seq<one<'{'>, UpTo<'}', '\n', ' '>, one<'}'>>> {};
struct WordPart : sor<Nested, seq<one<'\\'>, peg::any>,
                      peg::not_one<' ', '\t', '\n', ';', '&', '=', '"', '\'', '<', '>', '(', '|', '#', '}'>> {};
struct Word : Keep<Kind::word, plus<not_at<plus<peg::blank>>, WordPart>> {};
/// A name is a function's only if its parenthesis touches it. Of all operators, only a sign before a number may follow.
struct TypedValue : sor<Keep<Kind::expression, sor<Group, seq<at<Name, one<'('>>, Call>, String>,
                             opt<Keep<Kind::sign, one<'+', '-'>>, Number, not_at<WordPart>>>,
                        Word> {};
struct TypedArgument : Argument<TypedValue, seq<one<'+', '-'>, at<sor<Blank, EndsCommand>>>> {};
struct TypedArguments : star<Blanks, TypedArgument> {};

/// Either parenthesis may be left out, and real scripts do so.
struct ListedArguments : seq<Opening<'('>, Keep<Kind::listed_arguments, ComputedArguments>, sor<Closing, at<Blanks, one<'|', '\n', '#', ';', '}'>>>,
                             star<Blanks, at<one<'<', '>'>>, TypedArgument>, at<EndsCommand>> {};
struct Command : Keep<Kind::command, sor<Name, Keep<Kind::name, peg::rep_min_max<1, 2, one<'?'>>>>,
                      sor<ListedArguments, peg::if_then_else<When<IsComputing>, seq<Blanks, ComputedArguments, opt<Mark<')'>>>, TypedArguments>>> {};
struct Pipeline : Keep<Kind::pipeline, Command, star<Blanks, Keep<Kind::sign, one<'|'>, opt<one<'&'>>>, Gap, Command>> {};
struct HostCommand : seq<one<'!'>, Keep<Kind::host_command, star<sor<Continuation, peg::not_one<'\n'>>>>> {};

// Declarations.
struct Type : Keep<Kind::name, sor<TAE_WORD("int"), TAE_WORD("real"), TAE_WORD("bool"), TAE_WORD("string"), TAE_WORD("char"),
                                   TAE_WORD("file"), TAE_WORD("struct"), TAE_WORD("gcur"), TAE_WORD("imcur"),
                                   TAE_WORD("ukey"), TAE_WORD("pset")>> {};
struct Option : Keep<Kind::option, Name, Mark<'='>, Constant> {};
struct IsLiteral : sor<not_at<Name>, TAE_WORD("yes"), TAE_WORD("no"), TAE_WORD("indef"), seq<plus<peg::ranges<'A', 'Z', '0', '9', '_'>>, not_at<NamePart>>> {};
struct Initial : sor<Keep<Kind::repeat, Whole, Mark<'('>, Constant, Closing>, seq<at<IsLiteral>, Constant>> {};
struct Options : Keep<Kind::options, Opening<'{'>, opt<peg::list<sor<Option, Initial>, Comma>>, Gap, one<'}'>> {};
struct Dimensions : Keep<Kind::dimensions, Mark<'['>, opt<peg::list<sor<Range, Whole>, Comma>>, Blanks, one<']'>> {};
struct Declared : Keep<Kind::declared, opt<one<'*'>, Blanks>, Name, opt<Dimensions>,
                       opt<Mark<'='>, peg::list<Initial, Comma>>, opt<Options>> {};
struct Declaration : Keep<Kind::declaration, Type, Blanks, peg::list<Declared, Comma>> {};

// Statements.
struct Statement;
struct Body : seq<Gap, Statement> {};
struct Statements : seq<star<Gap, not_at<TAE_WORD("end")>, Statement>, Gap> {};
struct Block : Keep<Kind::block, one<'{'>, Statements, one<'}'>> {};
struct Condition : seq<Opening<'('>, Expression, Closing> {};
struct Else : sor<seq<Gap, TAE_WORD("else"), Body>,
                  seq<not_at<Gap, TAE_WORD("else")>, opt<at<Gap, peg::eof>, When<Set<&State::awaits_else, true>>>>> {};
struct Assignment : Keep<Kind::assignment, Variable, Blanks,
                         Keep<Kind::sign, opt<sor<peg::two<'/'>, one<'+', '-', '*', '/'>>>>, one<'='>, Blanks, Expression> {};
struct Nothing : Keep<Kind::block> {};
struct Choice : Keep<Kind::choice, sor<seq<TAE_WORD("case"), Blanks, peg::list<sor<seq<Whole, at<Blanks, one<',', ':'>>>, Constant>, Comma>>,
                                       TAE_WORD("default")>, Mark<':'>, Body> {};
struct Control : sor<
    Keep<Kind::branch, TAE_WORD("if"), Condition, Body, Else>,
    Keep<Kind::while_loop, TAE_WORD("while"), Condition, Body>,
    Keep<Kind::for_loop, TAE_WORD("for"), Opening<'('>, sor<Assignment, Nothing>, Opening<';'>, sor<Expression, Nothing>,
         Opening<';'>, sor<Assignment, Nothing>, Closing, Body>,
    Keep<Kind::on_error, sor<TAE_WORD("iferr"), TAE_WORD("ifnoerr")>, Gap, Block, Gap, opt<TAE_WORD("then")>, Body, Else>,
    Keep<Kind::selection, TAE_WORD("switch"), Gap, Condition, Body>,
    Choice,
    seq<Keep<Kind::leave_loop, TAE_WORD("break")>, End>,
    seq<Keep<Kind::next_round, TAE_WORD("next")>, End>,
    seq<Keep<Kind::leave_task, TAE_WORD("return"), Blanks, opt<Expression>>, End>,
    seq<Keep<Kind::jump, TAE_WORD("goto"), Blanks, Name>, End>> {};
struct Reserved : sor<TAE_WORD("if"), TAE_WORD("else"), TAE_WORD("while"), TAE_WORD("for"), TAE_WORD("iferr"), TAE_WORD("ifnoerr"),
                      TAE_WORD("switch"), TAE_WORD("case"), TAE_WORD("procedure"), TAE_WORD("begin"), Type> {};
struct Simple : sor<
    seq<Declaration, End>,
    Keep<Kind::label, Name, one<':'>, sor<at<peg::space>, When<IsComputing>>>,
    seq<Keep<Kind::immediate, one<'='>, Blanks, Expression>, End>,
    seq<Assignment, End>,
    seq<Keep<Kind::immediate, Variable, Mark<'='>>, End>,
    seq<not_at<Variable, Blanks, one<'='>>, not_at<Reserved>, Pipeline, End>> {};
struct Statement : sor<seq<Nothing, one<';'>>, Block, HostCommand, Control, Simple> {};

/// Only a statement that stands alone may go to the background.
struct TopStatement : sor<seq<sor<Block, Assignment, HostCommand>, at<not_at<Mark<'&'>>, EndsCommand>, End>,
                          seq<Keep<Kind::background, sor<Block, seq<not_at<Reserved>, Pipeline>>>, Mark<'&'>, RestOfLine>,
                          Statement> {};
struct StartsProcedure : seq<Gap, TAE_WORD("procedure")> {};
struct ProcedureHead : seq<StartsProcedure, When<Set<&State::in_procedure, true>>, Blanks, Name,
                       Keep<Kind::header, opt<Opening<'('>, opt<peg::list<Name, Comma>>, Closing>>,
                       star<Gap, sor<one<';'>, seq<Declaration, End>>>, Gap, at<TAE_WORD("begin")>> {};
struct ProcedureBody : seq<Keep<Kind::block, TAE_WORD("begin"), Statements, TAE_WORD("end")>, When<Set<&State::in_procedure, false>>> {};
#undef TAE_WORD
// clang-format on

}  // namespace tae::cl::grammar
