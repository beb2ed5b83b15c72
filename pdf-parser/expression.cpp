#include "pdf-parser/expression.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "globals/limits.hpp"
#include "globals/number.hpp"
#include "globals/text.hpp"
#include "pdf-parser/lexical.hpp"
#include "pdf-parser/substitution.hpp"

namespace tae {
namespace expression_grammar {
namespace {

using namespace lexical;
using Op = Expression::Op;

// clang-format off
/// Ends the parse: nothing that may stand here does.
struct Unexpected : peg::success {};
template <class Rule> struct Expect : peg::seq<Blanks, peg::sor<Rule, Unexpected>> {};
/// Marks the start of something that nests or holds a list.
struct Open : peg::success {};

struct Mark : peg::seq<peg::one<mark::lead>, peg::any> {};
struct WordEnd : peg::not_at<peg::sor<NamePart, peg::one<'.', mark::lead>>> {};
template <char... Letters> struct Reserved : peg::seq<peg::istring<Letters...>, WordEnd> {};
struct And : Reserved<'a', 'n', 'd'> {};
struct Or : Reserved<'o', 'r'> {};
struct Not : Reserved<'n', 'o', 't'> {};
struct Minus : peg::seq<peg::one<'-'>, peg::not_at<peg::one<'-'>>> {};

struct Digits : peg::plus<peg::digit> {};
struct Mantissa : peg::sor<peg::seq<Digits, peg::opt<peg::one<'.'>, peg::opt<Digits>>>,
                           peg::seq<peg::one<'.'>, Digits>> {};
struct Exponent : peg::seq<peg::one<'e', 'E'>, peg::opt<peg::one<'+', '-'>>, Digits> {};
struct Constant : peg::seq<Mantissa, peg::opt<Exponent>, WordEnd> {};
struct String : Quoted {};
struct Hole : peg::seq<Mark, WordEnd> {};
struct Null : peg::two<'-'> {};

struct Sum;
struct Disjunction;
struct Name : peg::seq<peg::not_at<peg::sor<And, Or, Not>>, DottedName> {};
struct Subscript : peg::seq<Blanks, peg::one<'('>, Open, Expect<Sum>, Expect<peg::one<')'>>> {};
struct Operands : peg::seq<Blanks, peg::one<'('>, Open, Blanks, peg::sor<peg::one<')'>, peg::seq<Expect<Disjunction>, peg::star<Comma, Expect<Disjunction>>,
                                                                                  Expect<peg::one<')'>>>>> {};
struct Named : peg::if_then_else<peg::at<peg::one<'$'>>, peg::seq<Name, peg::opt<Operands>>, peg::seq<Name, peg::opt<Subscript>>> {};
struct Group : peg::seq<peg::one<'('>, Open, Expect<Disjunction>,
                        peg::star<Comma, Expect<Disjunction>>, Expect<peg::one<')'>>> {};
struct Primary : peg::sor<Constant, String, Hole, Null, Named, Group> {};

struct Signed;
struct Inverted : peg::seq<Not, Open, Expect<peg::sor<Primary, Signed>>> {};
struct Negated : peg::seq<Minus, Expect<peg::sor<Primary, Inverted>>> {};
struct Signed : peg::sor<Negated, peg::seq<peg::one<'+'>, Expect<peg::sor<Primary, Inverted>>>> {};
struct Factor : peg::sor<Primary, Signed, Inverted> {};

template <Op Operation, class Symbol, class Operand>
struct Binary : peg::seq<Symbol, Expect<Operand>> {};
template <class Operand, class... Binaries>
struct Chain : peg::seq<Operand, peg::star<Blanks, peg::sor<Binaries...>>> {};

struct Product : Chain<Factor,
    Binary<Op::multiply, peg::one<'*'>, Factor>,
    Binary<Op::concatenate, peg::seq<peg::one<'/'>, Blanks, peg::one<'/'>>, Factor>,
    Binary<Op::divide, peg::one<'/'>, Factor>> {};
struct Sum : Chain<Product,
    Binary<Op::add, peg::one<'+'>, Product>,
    Binary<Op::subtract, Minus, Product>> {};
struct Comparison : Chain<Sum,
    Binary<Op::equal, peg::one<'='>, Sum>,
    Binary<Op::unequal, peg::string<'<', '>'>, Sum>,
    Binary<Op::less_or_equal, peg::string<'<', '='>, Sum>,
    Binary<Op::greater_or_equal, peg::string<'>', '='>, Sum>,
    Binary<Op::less, peg::one<'<'>, Sum>,
    Binary<Op::greater, peg::one<'>'>, Sum>> {};
struct Conjunction : Chain<Comparison, Binary<Op::logical_and, And, Comparison>> {};
struct Disjunction : Chain<Conjunction, Binary<Op::logical_or, Or, Conjunction>> {};

struct Values : peg::seq<Expect<Disjunction>, peg::star<Comma, Expect<Disjunction>>, Expect<peg::eof>> {};

struct Target : Token {};
struct TargetSubscript : peg::seq<Blanks, peg::one<'('>, Expect<Disjunction>, Expect<peg::one<')'>>> {};
struct NoTarget : peg::success {};
struct NoEquals : peg::success {};
struct Assign : peg::seq<Blanks, peg::sor<Target, NoTarget>, peg::opt<TargetSubscript>, Blanks,
                         peg::sor<peg::one<'='>, NoEquals>, Values> {};
// clang-format on

/// Builds trees from the leaves up.
class Builder {
 public:
  explicit Builder(Marks marks) : marks_(marks) {}

  [[nodiscard]] bool has_marks() const { return marks_ == Marks::present; }
  Assignment& assignment() { return assignment_; }

  void push(Expression leaf) { trees_.push_back({std::move(leaf), 1}); }

  /// Makes the last `count` trees the operands of `node`.
  void reduce(Expression node, std::size_t count) {
    int depth = 0;
    for (Tree& tree : std::span(trees_).last(count)) {
      depth = std::max(depth, tree.depth);
      node.operands.push_back(std::move(tree.root));
    }
    if (depth >= limits::expression_depth) {
      throw Error(
          "TAE-EXPR",
          fmt::format("this expression chains more than {} operators", limits::expression_depth),
          node.offset);
    }
    trees_.resize(trees_.size() - count);
    trees_.push_back({std::move(node), depth + 1});
  }

  Expression pop() {
    Expression root = std::move(trees_.back().root);
    trees_.pop_back();
    return root;
  }

  void open(std::size_t offset) {
    if (opened_.size() >= limits::nesting) {
      throw Error("TAE-EXPR",
                  fmt::format("this expression nests more than {} deep", limits::nesting), offset);
    }
    opened_.push_back(trees_.size());
  }

  /// The number of trees made since the matching `open`.
  std::size_t close() {
    const std::size_t count = trees_.size() - opened_.back();
    opened_.pop_back();
    return count;
  }

  /// The tree below the last `count`, which is the name that they follow.
  Expression take_name(std::size_t count) {
    std::rotate(trees_.end() - static_cast<std::ptrdiff_t>(count) - 1,
                trees_.end() - static_cast<std::ptrdiff_t>(count), trees_.end());
    return pop();
  }

  std::vector<Expression> take_all() {
    std::vector<Expression> roots;
    for (Tree& tree : std::exchange(trees_, {})) roots.push_back(std::move(tree.root));
    return roots;
  }

 private:
  struct Tree {
    Expression root;
    int depth = 0;
  };

  Marks marks_;
  std::vector<Tree> trees_;
  std::vector<std::size_t> opened_;
  Assignment assignment_;
};

Error unexpected(std::string_view rest, std::size_t offset) {
  if (rest.empty()) return {"TAE-UNEXEOL", "the expression is cut short", offset};
  if (rest.starts_with('"') && rest.find('"', 1) == std::string_view::npos) {
    return {"TAE-EXPR", "this quote is not closed", offset};
  }
  return {"TAE-EXPR", fmt::format("the expression cannot go on with: {}", shortened(rest, 20)),
          offset};
}

Expression constant(std::string_view text, std::size_t offset) {
  const auto number = parse_number(text);
  if (!number)
    throw Error("TAE-ARIERR", fmt::format("{} is out of range", shortened(text)), offset);
  return {.op = number->whole ? Op::whole : Op::real,
          .number = number->value,
          .text = std::string(text),
          .offset = offset};
}

constexpr std::string_view symbol_of(Op op) {
  switch (op) {
    case Op::multiply: return "*";
    case Op::divide: return "/";
    case Op::concatenate: return "//";
    case Op::add: return "+";
    case Op::equal: return "=";
    case Op::unequal: return "<>";
    case Op::less: return "<";
    case Op::less_or_equal: return "<=";
    case Op::greater: return ">";
    case Op::greater_or_equal: return ">=";
    case Op::logical_and: return "AND";
    case Op::logical_or: return "OR";
    case Op::logical_not: return "NOT";
    default: return "-";
  }
}

template <Op Operation, std::size_t Count>
struct Reduce {
  static void apply(const auto& matched, Builder& builder) {
    builder.reduce(
        {.op = Operation, .text = std::string(symbol_of(Operation)), .offset = offset_of(matched)},
        Count);
    if (Operation == Op::logical_not) builder.close();
  }
};

template <class Rule>
struct Action {};
template <Op Operation, class Symbol, class Operand>
struct Action<Binary<Operation, Symbol, Operand>> : Reduce<Operation, 2> {};
template <>
struct Action<Negated> : Reduce<Op::negate, 1> {};
template <>
struct Action<Inverted> : Reduce<Op::logical_not, 1> {};

template <>
struct Action<Unexpected> {
  static void apply(const auto& matched, Builder& /*builder*/) {
    throw unexpected({matched.begin(), matched.input().end()}, offset_of(matched));
  }
};

template <>
struct Action<Open> {
  static void apply(const auto& matched, Builder& builder) { builder.open(offset_of(matched)); }
};

template <>
struct Action<Constant> {
  static void apply(const auto& matched, Builder& builder) {
    builder.push(constant(matched.string_view(), offset_of(matched)));
  }
};

template <>
struct Action<String> {
  static void apply(const auto& matched, Builder& builder) {
    std::string text = unquoted(matched.string_view());
    const bool has_holes = builder.has_marks() && text.find(mark::lead) != std::string::npos;
    builder.push({.op = has_holes ? Op::pattern : Op::string,
                  .text = std::move(text),
                  .offset = offset_of(matched)});
  }
};

template <>
struct Action<Hole> {
  static bool apply(const auto& matched, Builder& builder) {
    if (!builder.has_marks()) return false;
    builder.push(
        {.op = Op::hole, .index = mark::hole(matched.string_view()), .offset = offset_of(matched)});
    return true;
  }
};

template <>
struct Action<Null> {
  static void apply(const auto& matched, Builder& builder) {
    builder.push({.op = Op::null, .offset = offset_of(matched)});
  }
};

template <>
struct Action<Name> {
  static void apply(const auto& matched, Builder& builder) {
    builder.push({.op = Op::variable, .text = matched.string(), .offset = offset_of(matched)});
  }
};

template <>
struct Action<Subscript> {
  static void apply0(Builder& builder) {
    const std::size_t count = builder.close();
    Expression name = builder.take_name(count);
    name.op = Op::subscript;
    builder.reduce(std::move(name), count);
  }
};

template <>
struct Action<Operands> : Action<Subscript> {};

template <>
struct Action<Group> {
  static void apply(const auto& matched, Builder& builder) {
    if (const std::size_t count = builder.close(); count > 1) {
      builder.reduce({.op = Op::list, .offset = offset_of(matched)}, count);
    }
  }
};

template <>
struct Action<Target> {
  static void apply(const auto& matched, Builder& builder) {
    builder.assignment().target = matched.string();
    builder.assignment().target_offset = offset_of(matched);
  }
};

template <>
struct Action<TargetSubscript> {
  static void apply0(Builder& builder) { builder.assignment().subscript = builder.pop(); }
};

template <>
struct Action<NoTarget> {
  static void apply(const auto& matched, Builder& /*builder*/) {
    throw Error("TAE-BADLET", "the name of a variable must stand here", offset_of(matched));
  }
};

template <>
struct Action<NoEquals> {
  static void apply(const auto& matched, Builder& builder) {
    const char* key = builder.assignment().subscript ? "TAE-NOLETVAL" : "TAE-MISEQ";
    if (!matched.input().empty() && matched.input().peek_char() == ',') key = "TAE-BADLET";
    throw Error(key, fmt::format("= and a value must follow {}", builder.assignment().target),
                offset_of(matched));
  }
};

}  // namespace
}  // namespace expression_grammar

Expression parse_expression(std::string_view statement, std::size_t start, Marks marks) {
  using expression_grammar::Action;
  expression_grammar::Builder builder(marks);
  lexical::parse<expression_grammar::Values, Action>(statement, start, builder);
  std::vector<Expression> values = builder.take_all();
  if (values.size() > 1) {
    throw Error("TAE-UNEXCH", "a list of values must be in parentheses", values[1].offset);
  }
  return std::move(values.front());
}

Assignment parse_assignment(std::string_view statement, std::size_t start, Marks marks) {
  using expression_grammar::Action;
  expression_grammar::Builder builder(marks);
  try {
    lexical::parse<expression_grammar::Assign, Action>(statement, start, builder);
    builder.assignment().values = builder.take_all();
  } catch (const Error& error) {
    builder.assignment().fault = error;
  }
  return std::move(builder.assignment());
}

Assignment parse_collection(std::string_view statement, std::size_t start, Marks marks) {
  const auto* const name = std::find_if_not(statement.begin() + start, statement.end(), is_blank);
  const auto* const end = std::find_if_not(name, statement.end(), is_name_part);
  const auto offset = static_cast<std::size_t>(name - statement.begin());
  if (name == end || trim({end, statement.end()}).empty())
    throw Error("TAE-BADLET", "COLLECT needs a variable and a value, as in: COLLECT means mean",
                offset);
  return {.target = std::string(name, end),
          .target_offset = offset,
          .values = {parse_expression(statement, static_cast<std::size_t>(end - statement.begin()),
                                      marks)}};
}

}  // namespace tae
