#include <gtest/gtest.h>

#include "globals/limits.hpp"
#include "globals/text.hpp"
#include "pdf-parser/command_syntax.hpp"
#include "pdf-parser/decoding.hpp"
#include "pdf-parser/expression.hpp"
#include "pdf-parser/statements.hpp"
#include "pdf-parser/substitution.hpp"

namespace tae {
namespace {

using namespace std::string_literals;

TEST(Decoding, EveryEncodingGivesTheSameText) {
  const std::string clean = "é€\nb\n";
  EXPECT_EQ(decode_text(clean), clean);
  EXPECT_EQ(decode_text("\xEF\xBB\xBF" + clean), clean);
  EXPECT_EQ(decode_text("\xE9\x80\r\nb\r\n"), clean);
  EXPECT_EQ(decode_text("é\x80\rb\r"), clean);
  EXPECT_EQ(decode_text("\xFF\xFE\xE9\0\xAC\x20\n\0b\0\n\0"s), clean);
  EXPECT_EQ(decode_text("\xFE\xFF\0\xE9\x20\xAC\0\n\0b\0\n"s), clean);
  EXPECT_EQ(decode_text("a\0\x3D\xD8\x00\xDE"s), "a😀");
  EXPECT_EQ(decode_text("\xFF\xFE\0\0a\0\0\0"s), "a");
}

TEST(Decoding, ReadsAnyMixtureOfLineEnds) {
  EXPECT_EQ(decode_text("a\nb\rc\r\nd\n\re\r\r\nf\r\rg\n\r\nh\r"), "a\nb\nc\nd\ne\nf\n\ng\n\nh\n");
}

TEST(Decoding, DropsColourCodesOnlyFromTextSavedFromATerminal) {
  EXPECT_EQ(decode_text("\n\x1B[1;32mint\x1B[0m\x1B[K n\n"), "\nint n\n");
  EXPECT_EQ(decode_text("write \"\x1B[1m\"\n"), "write \"\x1B[1m\"\n");
}

TEST(Statements, JoinLinesAndKeepTheFirstNumber) {
  StatementReader reader("# note\n\nwrite + ! why\n \"a!b\"\nnext");
  const Statement first = reader.next().value_or(Statement{});
  EXPECT_EQ(first.text, "write   \"a!b\"");
  EXPECT_EQ(first.line, 3);
  EXPECT_EQ(first.breaks, std::vector<std::size_t>{7});
  EXPECT_EQ(reader.next().value_or(Statement{}).text, "next");
  EXPECT_FALSE(reader.next());
}

TEST(Heads, SplitLabelVerbAndSubcommand) {
  const Head head = parse_head(" top > /my-procs/label-list x");
  EXPECT_EQ(head.label, "top");
  EXPECT_EQ(head.verb, "/my-procs/label");
  EXPECT_EQ(head.subcommand, "list");
  EXPECT_EQ(head.end, 27);
  EXPECT_THROW(parse_head("write\"x"), Error);
}

TEST(Arguments, KeepWhatCameBeforeAFault) {
  const Arguments arguments = parse_arguments("a,,(1,,\"x y\")|q=2| n=@v 'fast )");
  ASSERT_EQ(arguments.items.size(), 5);
  EXPECT_EQ(arguments.items[1].kind, Argument::Kind::omitted);
  EXPECT_EQ(join(arguments.items[2].words, "/"), "1//x y");
  EXPECT_EQ(arguments.items[2].qualifiers.at(0).name, "q");
  EXPECT_EQ(arguments.items[3].kind, Argument::Kind::reference);
  EXPECT_EQ(arguments.items[4].form, Argument::Form::keyword);
  EXPECT_EQ(arguments.fault.value_or(Error("", "")).offset(), 30);
}

std::string bracketed(const Expression& node) {
  std::string text = node.text;
  for (const Expression& operand : node.operands) text += "[" + bracketed(operand) + "]";
  return text;
}

TEST(Expressions, FollowTheOriginalsPrecedence) {
  EXPECT_EQ(bracketed(parse_expression("not a = 1 - 2 - v(3) * -4 or b and c", 0, Marks::absent)),
            "OR[=[NOT[a]][-[-[1][2]][*[v[3]][-[4]]]]][AND[b][c]]");
}

TEST(Expressions, RefuseRunawayDepth) {
  std::string chain = "1";
  for (int i = 0; i < limits::expression_depth; ++i) chain += "+1";
  EXPECT_THROW(parse_expression(chain, 0, Marks::absent), Error);
  EXPECT_THROW(parse_expression(std::string(100'000, '('), 0, Marks::absent), Error);
}

TEST(Templates, AreFilledThroughTheirMarks) {
  const Template pattern = parse_template("write \"&\"a\".x && &b.\"");
  const std::vector<std::string> fillings{"one", "two"};
  std::string text;
  mark::append_filled(text, mark::marked_text(pattern).value_or(""), fillings);
  EXPECT_EQ(text, "write \"one.x & two\"");
}

}  // namespace
}  // namespace tae
