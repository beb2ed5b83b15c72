#include "tests/languages/spp-reading/reading.hpp"

namespace tae::spp {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

TEST_F(Reading, OperatorsBindAsInFortran) {
  EXPECT_EQ(expression("a - b - c * d"), "((a - b) - (c * d))");
  EXPECT_EQ(expression("-a ** b ** -c"), "(- (a ** (b ** (- c))))");
  EXPECT_EQ(expression("!a == b && c | d"), "(((! (a == b)) && c) | d)");
  EXPECT_EQ(expression("1.eq.n .and. ~b"), "((1 == n) && (! b))");
}

TEST_F(Reading, OperandsHaveTheirKinds) {
  const Syntax& arguments = statement("call f (1, 1d0, \"s\", TRUE, (1,2), (a), a[1], g(), n)")[1];
  std::vector<Kind> kinds;
  for (const Syntax& argument : arguments.children) kinds.push_back(argument.kind);
  EXPECT_THAT(kinds,
              ElementsAre(Kind::integer, Kind::real, Kind::string, Kind::boolean, Kind::complex,
                          Kind::group, Kind::reference, Kind::reference, Kind::name));
}

TEST_F(Reading, LinesGoOnAfterOperatorsAndInConditions) {
  EXPECT_EQ(expression("\n a /  # why\n\n b"), "(a / b)");
  EXPECT_EQ(shape(statement("while (a\n || b\n) ;")), "((a || b) _)");
  EXPECT_THAT(faults_of(procedure_with("x = (a\n+ b)")),
              testing::Contains(StartsWith("p.x:3:7 SPP-SYNTAX a ) or ] is missing")));
}

TEST_F(Reading, StatementsHaveTheirChildren) {
  EXPECT_EQ(shape(statement("if (a) if (b) x=1; else x=2")), "(a (b (x 1) (x 2)))");
  EXPECT_EQ(shape(statement("if (a)\nelse x=2")), "(a _ (x 2))");
  EXPECT_EQ(shape(statement("for (;;i=1) call f")), "(_ _ (i 1) (f ()))");
  EXPECT_EQ(shape(statement("do i = 1, n\n goto 9")), "(i 1 n _ (9))");
  EXPECT_EQ(shape(statement("repeat { x=1 }\n until (b)")), "(((x 1)) b)");
  EXPECT_EQ(shape(statement("iferr { x=1 } then x=2\nelse x=3")), "(((x 1)) (x 2) (x 3))");
  EXPECT_EQ(shape(statement("switch (n) {\ncase -1, 4-6: x=1\ndefault: ;\n}")),
            "(n (((- 1) (4 6)) ((x 1))) (() (_)))");
  EXPECT_EQ(shape(statement("done_", "define done_ 91\n")), "(91 _)");
}

TEST_F(Reading, DeclarationsHaveTheirChildren) {
  EXPECT_EQ(shape(last_part("task a, b = c\n")), "((a) (b c))");
  const Syntax& procedure = last_part(
      "int procedure f (a)\nreal a[2,n], g() h,\nstring s 'x'\ncommon /c/ u\ndata (v[i], i=1,2) "
      "/2*0/, w /-1/\nbegin\nend");
  EXPECT_EQ(shape(procedure[2]), "(a)");
  EXPECT_EQ(shape(procedure[3]),
            "((real (a (2 n)) (g ()) (h ())) (s \"x\") (c (u ())) (((((v (i))) i 1 2)) ((2 0)) (w) "
            "((- 1))))");
}

TEST_F(Reading, EachFaultIsReportedOnce) {
  EXPECT_THAT(faults_of(procedure_with(
                  "if (a = 1) {\n x = 1 +* 2\n} else\n call f (1\nint n\nx = \"open\nf (1)")),
              ElementsAre("p.x:3:7 SPP-SYNTAX a condition compares with ==, not =",
                          StartsWith("p.x:4:9 SPP-SYNTAX something is missing"),
                          StartsWith("p.x:6:11 SPP-SYNTAX a ) or ] is missing"),
                          StartsWith("p.x:7:1 SPP-SYNTAX int starts a declaration"),
                          StartsWith("p.x:8:5 SPP-SYNTAX this string is not closed"),
                          HasSubstr("write: call f")));
}

TEST_F(Reading, FaultsOfStructureStayInTheirProcedure) {
  EXPECT_THAT(faults_of(procedure_with("while (a) {") +
                        "procedure q\nint n\nn = 1\nend\nprocedure r\nbegin\n" +
                        procedure_with("}") + "task a\ntask b\n"),
              ElementsAre(StartsWith("p.x:3:11 SPP-SYNTAX this { is never closed"),
                          StartsWith("p.x:7:1 SPP-SYNTAX begin is missing"),
                          StartsWith("p.x:11:1 SPP-SYNTAX the end of the procedure"),
                          StartsWith("p.x:13:1 SPP-SYNTAX this } closes no"),
                          StartsWith("p.x:16:1 SPP-SYNTAX a file has one task statement")));
}

TEST_F(Reading, DepthIsBoundedAndNeverParsedTwice) {
  EXPECT_THAT(faults_of(procedure_with("x = " + repeated("-(f(", 60) + "1 2")),
              ElementsAre(HasSubstr("SPP-SYNTAX")));
  for (const char* piece : {"(", "f(", "-", "1+", "2**"})
    EXPECT_THAT(faults_of(procedure_with("x = " + repeated(piece, 5000))),
                ElementsAre(HasSubstr("SPP-LIMIT")));
  EXPECT_THAT(faults_of(procedure_with(repeated("if (a) {\n", 5000))),
              ElementsAre(HasSubstr("SPP-LIMIT")));
}

}  // namespace
}  // namespace tae::spp
