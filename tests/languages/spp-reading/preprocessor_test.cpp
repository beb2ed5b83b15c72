#include "languages/spp/reading/includes.hpp"
#include "tests/languages/spp-reading/reading.hpp"

namespace tae::spp {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

TEST_F(Reading, ConstantsArriveInDecimal) {
  EXPECT_EQ(expression("f(17B, 0FFx, 'a', '\\n', '\\033', '\\'', '#')"),
            "(f (15 255 97 10 27 39 35))");
  EXPECT_EQ(std::stod(expression("1:03")), 1.05);
  EXPECT_THAT(expression("12:30:00.00"), HasSubstr("d"));
  EXPECT_EQ(expression("\"a\"\"#\\\nb\\n\""), "\"a\\\"#b\\n\"");
}

TEST_F(Reading, MacrosAreTextThatIsReadAgain) {
  EXPECT_EQ(expression("A * 3", "define A B + 2\ndefine B 7\ndefine B 1 # last\n"),
            "(1 + (2 * 3))");
  EXPECT_EQ(expression("D (D(a, f(b,c)), 2)", "define (D, $1-$2)\n"), "((a - (f (b c))) - 2)");
  EXPECT_EQ(expression("M[2]", "define M Memr\n"), "(Memr (2))");
  EXPECT_EQ(expression("S", "define S \"$1 EOF\"\n"), "\"$1 EOF\"");
  EXPECT_EQ(expression("open + SZ_LINE"), "(open + 1023)");
}

TEST_F(Reading, NodesKnowWhereTheyWereWritten) {
  const Syntax& sum = statement("x = ADD(  y)", ".help\ntext\n.endhelp\ndefine ADD 1+$1\n")[1];
  EXPECT_EQ(unit_->place_of(sum[0]).line, 7);
  EXPECT_EQ(unit_->place_of(sum[0]).column, 5);
  EXPECT_EQ(unit_->place_of(sum[2]).column, 11);
}

TEST_F(Reading, MacrosThatNeverEndAreRefused) {
  for (const char* body : {"A", "A+A", "B", "A($1$1+1)"}) {
    EXPECT_THAT(faults_of("define B A\ndefine A " + std::string(body) + "\n" +
                          procedure_with("x = A(1)\ny = A(2)\nz = )")),
                ElementsAre(StartsWith("p.x:5:5 SPP-MACRO"), StartsWith("p.x:7:5 SPP-SYNTAX")))
        << body;
  }
}

TEST_F(Reading, UnclosedArgumentsEndWithTheirLine) {
  EXPECT_THAT(faults_of(procedure_with("x = P2C(1\ny = P2C(2 +\n3)")),
              ElementsAre(StartsWith("p.x:3:5 SPP-MACRO the arguments of P2C")));
}

TEST_F(Reading, IncludesAreFoundOrNamed) {
  write("a.h",
        "\xEF\xBB\xBF"
        "define N 4\r\n");
  write("mach.h", "define MAX_INT 5");
  EXPECT_EQ(
      expression("N + MAX_INT + EA_WARN", "include \"a.h\"\ninclude <mach.h>\ninclude <error.h>\n"),
      "((4 + 5) + 3)");
  write("loop.h", "\ninclude \"./loop.h\"\n");
  EXPECT_THAT(
      faults_of("include \"loop.h\"\ninclude <imhdr.h>\n"),
      ElementsAre(StartsWith("loop.h:2:9 SPP-INCLUDE"), HasSubstr("tae lacks that part of IRAF")));
}

TEST_F(Reading, IncludesThatMultiplyAreRefused) {
  for (int i = 0; i < 40; ++i)
    write(std::to_string(i), repeated("include <" + std::to_string(i + 1) + ">\n", 2));
  write("40", "");
  EXPECT_THAT(faults_of("include <0>\n"), ElementsAre(HasSubstr("SPP-LIMIT")));
}

TEST_F(Reading, EveryStandardIncludeIsSound) {
  for (const std::string& name : standard_include_names())
    EXPECT_THAT(faults_of("include <" + name + ">\n"), testing::IsEmpty());
}

}  // namespace
}  // namespace tae::spp
