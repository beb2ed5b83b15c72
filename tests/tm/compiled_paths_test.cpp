// Each shortcut of the compiler must give what plain substitution and parsing give.

#include <fmt/core.h>

#include <array>
#include <random>
#include <regex>

#include "globals/text.hpp"
#include "tests/tm/sandbox.hpp"

namespace tae {
namespace {

class Generator {
 public:
  explicit Generator(unsigned seed) : random_(seed) {}

  std::string pick(std::initializer_list<const char*> choices) {
    return *(choices.begin() + random_() % choices.size());
  }

  std::string filling() {
    return pick({"",     "7",    "0",     "-3",    "007", "2147483647", "99999999999", "1.5",
                 "x",    "fast", "-",     "--",    "a b", "a,b",        "(1,2)",       "\"",
                 "\"\"", "n=4",  "@i",    "'slow", "&i",  "&&",         "1+1",         ")",
                 "|",    "i",    "a/b.c", ">",     "é"});
  }

  std::string piece() {
    return pick({"&a", "&b", "&i", "&\"a\"", "\"&a\"", "\"x&b y\"", "\"&i\"",  "-",    "1",
                 "x",  "i",  " ",  " ",      ",",      "=",         "n=",      "'",    "@",
                 "(",  ")",  "+",  "//",     "&&",     "\"\"",      "(&a,&b)", " &a ", " &i "});
  }

  std::string line() {
    std::string text =
        pick({"write ", "let s = ", "let i = ", "callee ", "callee ", "callee 1 ", "if (1) callee ",
              "if (\"&a\" = \"x\") write ", "if (&i > 0) let s = ", "if (&a) write ", ""});
    for (auto count = 1 + random_() % 3; count > 0; --count) text += piece();
    return text.ends_with('+') ? text + "1" : text;
  }

  std::string integer_expression(int depth) {
    if (depth == 0 || random_() % 4 == 0)
      return pick({"i", "j", "0", "1", "3", "-1", "46341", "2147483647", "r", "2.5"});
    const std::string left = integer_expression(depth - 1);
    const std::string operation =
        pick({"+", "- ", "*", "/", "=", "<>", "<", ">=", " and ", " or "});
    return "(" + left + operation + integer_expression(depth - 1) + ")";
  }

 private:
  std::mt19937 random_;
};

std::string replaced(const std::string& text, const char* pattern, const std::string& by) {
  return std::regex_replace(text, std::regex(pattern), by);
}

/// A LET's string constant that gives `text`.
std::string constant(const std::string& text) { return replaced(in_quotes(text), "&", "&&"); }

void expect_same(const Sandbox& box, const std::string& one, const std::string& other) {
  box.add("one", one);
  box.add("other", other);
  const Sandbox::Outcome first = box.run("one");
  const Sandbox::Outcome second = box.run("other");
  ASSERT_EQ(first.output, second.output) << one << first.messages << second.messages;
  ASSERT_EQ(first.skey, second.skey) << one << first.messages << second.messages;
}

TEST(CompiledPaths, FillingHolesEqualsSubstituting) {
  const Sandbox box;
  box.add("callee",
          "procedure\nparm n integer 0:2 0\nparm t string 0:2 none\nparm k keyword 1 slow "
          "(fast,slow)\nbody\ndisplay-parms\nend-proc\n");
  const auto program = [](const std::string& a, const std::string& b, const std::string& line) {
    return fmt::format(
        "procedure\nlocal (a,b,s,e) initial=\"\"\nlocal (i,round) integer initial=5\nbody\n"
        "let _onfail=\"continue\"\nlet a={}\nlet b={}\nfor round=1,2,3\n{}\ndisplay "
        "($skey,s,i)\nend-for\nend-proc\n",
        constant(a), constant(b), line);
  };
  Generator generate(1);
  for (int trial = 0; trial < 1500 && !HasFailure(); ++trial) {
    const std::string a = generate.filling();
    const std::string b = generate.filling();
    const std::string line = generate.line();
    // With a hole in front of the verb the line is never filled, and `e` adds nothing to it.
    expect_same(box, program(a, b, line), program(a, b, "&\"e\"" + line));
  }
}

TEST(CompiledPaths, IntegerCodeEqualsTheEvaluator) {
  const Sandbox box;
  const auto program = [](const std::string& target, const std::string& expression) {
    return fmt::format(
        "procedure\nlocal (i,k) integer initial=-7\nlocal j integer initial=-2147483648\n"
        "local r real initial=2\nbody\nlet {} = {}\ndisplay k\nend-proc\n",
        target, expression);
  };
  Generator generate(2);
  for (int trial = 0; trial < 500 && !HasFailure(); ++trial) {
    const std::string expression = generate.integer_expression(3);
    expect_same(box, program("k", expression), program("k(1)", expression));
  }
}

}  // namespace
}  // namespace tae
