#pragma once

// The grammar of SPP, once macros are expanded. Only parser.cpp includes it.
// Each token takes the blanks after it. A statement never fails once it holds another statement,
// and the first token decides among operands, so the time is linear.

#include "languages/spp/reading/rules.hpp"

namespace tae::spp::grammar {

// clang-format off
using peg::at; using peg::not_at; using peg::not_one; using peg::one; using peg::opt; using peg::plus; using peg::seq; using peg::sor; using peg::star;

// Tokens. A line goes on after a comma, an operator or an opening bracket, and anywhere in a condition.
struct Ws : star<sor<one<' '>, seq<one<'\n'>, When<IsInCondition>>>> {};
struct Lines : star<one<' ', '\n'>> {};
struct RestOfLine : star<not_one<'\n'>> {};
struct End : sor<one<';', '\n'>, at<one<'{', '}'>>, peg::eof> {};
template <Letters Choices> struct Word : seq<Spelled<Choices>, Ws> {};
template <Letters Choices> struct Keyword : seq<Spelled<Choices, true>, Ws> {};
template <char Sign> struct Mark : seq<one<Sign>, Lines> {};
struct Comma : Mark<','> {};
struct Equals : seq<one<'='>, not_at<one<'='>>, Lines> {};
struct Open : seq<one<'(', '['>, Lines> {};
struct Close : seq<one<')', ']'>, Ws> {};
template <class Item> struct ListOf : seq<Item, star<Comma, Item>> {};
template <class Item> struct Bracketed : Keep<Kind::list, Open, opt<ListOf<Item>>, Close> {};
struct Nothing : Keep<Kind::none> {};
struct NoList : Keep<Kind::list> {};

struct Identifier : seq<peg::alpha, star<sor<peg::identifier_other, one<'$'>>>> {};
struct Name : seq<Keep<Kind::name, Identifier>, Ws> {};
struct TypeWord : Spelled<"bool char short int long real double complex pointer"> {};
struct Type : seq<Keep<Kind::type, TypeWord>, Ws> {};

// Constants.
struct Digits : plus<peg::digit> {};
struct Exponent : seq<one<'e', 'E', 'd', 'D'>, opt<one<'+', '-'>>, Digits> {};
struct Fraction : sor<seq<Digits, one<'.'>, opt<Digits>>, seq<one<'.'>, Digits>> {};
struct Integer : seq<Keep<Kind::integer, Digits>, Ws> {};
struct Real : seq<Keep<Kind::real, sor<seq<Fraction, opt<Exponent>>, seq<Digits, Exponent>>>, Ws> {};
struct Quoted : seq<one<'"'>, star<sor<seq<one<'\\'>, peg::any>, not_one<'"'>>>, one<'"'>> {};
struct String : seq<Keep<Kind::string, Quoted>, Ws> {};
struct FortranString : seq<Keep<Kind::fortran, at<one<'*'>, one<'"'>>, peg::any, Quoted>, Ws> {};
struct Boolean : seq<Keep<Kind::boolean, Spelled<"true false TRUE FALSE">>, Ws> {};

// Expressions, from the operators that bind tightest.
struct Disjunction;
struct Factor;
struct Negation;
template <Letters Signs> struct Operator : seq<Keep<Kind::sign, Spelled<Signs>>, When<CountsOperator>, Lines> {};
template <Letters Signs, class Right> struct Operation : seq<Operator<Signs>, Right, When<Joins<Kind::binary, 3>>> {};
template <Letters Signs, class Operand> struct FromLeft : seq<Operand, star<Operation<Signs, Operand>>> {};
struct Variable : seq<Name, opt<Bracketed<Disjunction>, When<Joins<Kind::reference, 2>>>> {};
struct Group : seq<Keep<Kind::group, Open, Disjunction, opt<Comma, Disjunction>, Close>, When<MakesPairComplex>> {};
struct Primary : sor<Boolean, Variable, Real, Integer, String, Group, FortranString> {};
struct Factor : sor<Keep<Kind::unary, Operator<"+ -">, Factor>, seq<Primary, opt<Operation<"**", Factor>>>> {};
struct Product : FromLeft<"* /", Factor> {};
struct Sum : FromLeft<"+ -", Product> {};
struct Comparison : FromLeft<"== != <= >= < >", Sum> {};
struct Negation : sor<Keep<Kind::unary, Operator<"!">, Negation>, Comparison> {};
struct Conjunction : FromLeft<"&& &", Negation> {};
struct Disjunction : FromLeft<"|| |", Conjunction> {};
struct Expression : seq<When<StartsExpression>, Disjunction> {};
struct Target : seq<When<StartsExpression>, Variable> {};
struct Constant : seq<When<StartsExpression>, Factor> {};

// Recovery: a faulty statement reaches to a brace, or to the end of a line that does not go on.
struct Header : seq<opt<TypeWord, Ws>, Word<"procedure">> {};
struct EndOfBody : sor<Spelled<"end">, Header, peg::eof> {};
struct Continuation : seq<one<',', '+', '-', '*', '&', '|', '=', '('>, Lines, not_at<sor<EndOfBody, Spelled<"begin">>>> {};
struct Skipped : sor<Quoted, Continuation, not_one<'\n', '{', '}'>> {};
template <Letters Expected> struct Broken : seq<Keep<Kind::broken, peg::disable<sor<Skipped, peg::any>, star<Skipped>>>, When<ReportsBroken<Expected>>> {};
template <Letters Why> struct Missing : seq<Keep<Kind::broken>, When<ReportsHere<Why>>> {};

// Declarations.
// As for `xc`, a spare comma does no harm, and none is needed after a bracket or between parameters.
struct OtherDeclaration : sor<Spelled<"begin errchk extern">, seq<Word<"string">, Identifier>, seq<TypeWord, Ws, Identifier>> {};
struct LooseComma : seq<one<','>, Ws, opt<Lines, not_at<OtherDeclaration>>> {};
template <class Item> struct LooseListOf : seq<star<LooseComma>, plus<Item, star<LooseComma>>> {};
struct Declarator : Keep<Kind::declarator, Name, sor<Bracketed<Expression>, seq<NoList, not_at<Identifier>>>> {};
struct ProcedureName : seq<Name, sor<seq<Open, Close>, not_at<Identifier>>> {};
struct Variables : Keep<Kind::variables, Type, LooseListOf<Declarator>, End> {};
struct Externs : Keep<Kind::externs, Word<"extern">, LooseListOf<ProcedureName>, End> {};
struct Errchk : Keep<Kind::errchk, Keyword<"errchk">, LooseListOf<ProcedureName>, End> {};
struct NamedString : Keep<Kind::named_string, Word<"string">, Name, String, End> {};
struct CommonName : sor<seq<Mark<'/'>, sor<Name, Nothing>, Mark<'/'>>, Nothing> {};
struct Common : Keep<Kind::common, Keyword<"common">, CommonName, ListOf<Declarator>, End> {};
struct DataTarget;
struct Counting : seq<Equals, Expression, Comma, Expression> {};
struct ImpliedDo : Keep<Kind::implied_do, Open, Keep<Kind::list, plus<not_at<Identifier, Ws, Equals>, DataTarget, Comma>>,
                        Name, Counting, opt<Comma, Expression>, Close> {};
struct DataTarget : sor<Target, ImpliedDo> {};
struct DataValue : seq<Constant, opt<Mark<'*'>, Constant, When<Joins<Kind::repeated, 2>>>> {};
struct DataPair : seq<Keep<Kind::list, ListOf<DataTarget>>, Mark<'/'>, Keep<Kind::list, ListOf<DataValue>>, one<'/'>, Ws> {};
struct Data : Keep<Kind::data, Keyword<"data">, DataPair, star<opt<Comma>, DataPair>, End> {};
struct FortranLine : Keep<Kind::fortran, one<'%'>, RestOfLine> {};
struct FortranDeclaration : Keep<Kind::fortran,
    Keyword<"equivalence save implicit intrinsic external dimension parameter integer logical character">, star<Skipped>> {};
struct Declaration : sor<Variables, Externs, Errchk, NamedString, Common, Data, FortranLine, FortranDeclaration, one<';'>> {};

// Simple statements.
struct Statement;
struct Reserved : sor<Keyword<"if else while do for repeat until switch case iferr ifnoerr then break next return goto">, Word<"begin string">> {};
struct Assignment : Keep<Kind::assignment, not_at<Reserved>, Target, Equals, Expression> {};
struct Call : Keep<Kind::call, Keyword<"call">, Name, sor<Bracketed<Expression>, NoList>> {};
struct Action : sor<Call, Assignment> {};
struct Parameters : sor<Keep<Kind::list, Open, star<sor<seq<not_at<OtherDeclaration>, Name, Lines>, Comma>>, Close>, NoList> {};
struct Entry : Keep<Kind::entry, Keyword<"entry">, Name, Parameters> {};
struct Goto : Keep<Kind::jump, sor<Keyword<"goto">, seq<Keyword<"go">, Keyword<"to">>>, Integer> {};
struct Return : Keep<Kind::leave, Keyword<"return">, opt<Expression>> {};
struct Break : Keep<Kind::leave_loop, Keyword<"break">> {};
struct Next : Keep<Kind::next_round, Keyword<"next">> {};
struct Continue : Keep<Kind::none, sor<Keyword<"continue">, seq<Word<"pragma">, Word<"switch_no_range_check">>>> {};
struct Simple : sor<seq<sor<Action, Return, Break, Next, Goto, Entry, Continue>, End>, Keep<Kind::none, one<';'>>> {};

// Compound statements.
struct CaseWord : sor<Keyword<"case">, seq<Keyword<"default">, one<':'>>> {};
struct EndOfBlock : sor<one<'}'>, EndOfBody> {};
template <class Stop> struct StatementsUntil : seq<Lines, star<not_at<Stop>, Statement, Lines>> {};
struct Body : seq<Lines, sor<seq<at<Keyword<"else">>, Nothing>, seq<not_at<EndOfBlock>, Statement>, Missing<"a statement is missing before this; the empty one is ;">>> {};
struct Closed : sor<one<'}'>, When<ReportsUnclosed>> {};
struct Block : seq<Keep<Kind::block, one<'{'>, StatementsUntil<EndOfBlock>>, Closed, Ws> {};
template <class Inside> struct Enclosed : seq<Lines, Open, OverLines<Inside>, Close> {};
struct Condition : Enclosed<Expression> {};
struct Else : opt<Lines, Keyword<"else">, Body> {};
struct If : Keep<Kind::if_else, Keyword<"if">, Condition, Body, Else> {};
struct Guarded : seq<sor<Enclosed<Action>, seq<Lines, Block>>, opt<Lines, Keyword<"then">>, Body, Else> {};
struct Iferr : Keep<Kind::iferr, Keyword<"iferr">, Guarded> {};
struct Ifnoerr : Keep<Kind::ifnoerr, Keyword<"ifnoerr">, Guarded> {};
struct While : Keep<Kind::while_loop, Keyword<"while">, Condition, Body> {};
struct ForClauses : seq<sor<Action, Nothing>, Mark<';'>, sor<Expression, Nothing>, Mark<';'>, sor<Action, Nothing>> {};
struct For : Keep<Kind::for_loop, Keyword<"for">, Enclosed<ForClauses>, Body> {};
struct Do : Keep<Kind::do_loop, Keyword<"do">, Target, Counting, sor<seq<Comma, Expression>, Nothing>, End, Body> {};
struct Repeat : Keep<Kind::repeat, Keyword<"repeat">, Body, opt<Lines, Keyword<"until">, Condition>> {};
struct CaseValue : seq<Constant, opt<Mark<'-'>, Constant, When<Joins<Kind::range, 2>>>> {};
struct CaseValues : sor<seq<Keyword<"case">, Keep<Kind::list, ListOf<CaseValue>>>, seq<Keyword<"default">, NoList>> {};
struct CaseLabel : sor<seq<CaseValues, one<':'>>, Keep<Kind::list, Broken<"a case label">>> {};
struct Choice : Keep<Kind::choice, When<StartsStatement>, CaseLabel, Keep<Kind::block, StatementsUntil<sor<CaseWord, EndOfBlock>>>> {};
struct Switch : seq<Keep<Kind::selection, Keyword<"switch">, Condition, Lines, Mark<'{'>, star<not_at<EndOfBlock>, Choice>>, Closed, Ws> {};
struct Labelled : Keep<Kind::labelled, Integer, Lines, sor<seq<at<sor<EndOfBlock, CaseWord>>, Nothing>, Statement>> {};
// What may have belonged to a statement that was broken.
struct Orphan : seq<When<IsDamaged>, Keep<Kind::broken, sor<Keyword<"else then">, one<'}'>, seq<sor<CaseWord, Keyword<"until">>, star<Skipped>>>>> {};
struct Statement : seq<When<StartsStatement>, sor<Simple, Block, If, Do, For, While, Switch, Iferr, Ifnoerr, Repeat, Labelled,
                                                  FortranLine, Data, Orphan, Broken<"a statement">>> {};

// The parts of a file.
struct Begin : Word<"begin"> {};
struct BeginAhead : at<star<not_at<sor<Begin, EndOfBody>>, RestOfLine, Lines>, Begin> {};
struct Declarations : sor<
    seq<BeginAhead, Keep<Kind::list, star<not_at<sor<Begin, EndOfBody>>, When<StartsStatement>, sor<Declaration, Broken<"a declaration">>, Lines>>, opt<Begin>>,
    seq<Keep<Kind::list, star<Declaration, Lines>>, When<ReportsHere<"begin is missing before the statements of this procedure">>>> {};
struct Procedure : Keep<Kind::procedure, sor<Type, Nothing>, Word<"procedure">, Name,
                        sor<seq<Parameters, End>, Keep<Kind::list, Broken<"a list of parameters">>>, Lines,
                        Declarations, Keep<Kind::block, StatementsUntil<EndOfBody>>,
                        sor<Word<"end">, When<ReportsHere<"the end of the procedure is missing before this">>>> {};
struct Binding : Keep<Kind::binding, Name, opt<Equals, Name>> {};
struct Task : Keep<Kind::task, Word<"task">, ListOf<Binding>, End> {};
struct UpToNextPart : seq<RestOfLine, Lines, star<not_at<sor<Header, Word<"task">, peg::eof>>, RestOfLine, Lines>> {};
struct Part : seq<When<StartsStatement>, sor<Task, Procedure, seq<Broken<"a procedure or task statement">, UpToNextPart>>> {};
// clang-format on

}  // namespace tae::spp::grammar
