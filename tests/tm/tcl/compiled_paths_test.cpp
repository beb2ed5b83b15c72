// Each shortcut of the compiler must give what plain substitution and parsing give.

#include <fmt/core.h>

#include <array>
#include <random>
#include <regex>

#include "globals/text.hpp"
#include "tests/tm/tcl/sandbox.hpp"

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

  /// Mostly of the type asked for, which is `i`, `r` or `s`.
  std::string expression(char type, int depth) {
    if (random_() % 30 == 0) type = pick({"i", "r", "s"}).front();
    if (depth == 0 || random_() % 3 == 0) return operand(type);
    if (random_() % 4 == 0) return function(type, depth);
    if (type == 's') return expression(type, depth - 1) + " // " + expression(type, depth - 1);
    if (type == 'i' && random_() % 3 == 0) return condition(depth);
    const std::string left = pick({"", "", "", "", "- "}) + expression(type, depth - 1);
    const std::string operation = pick({"+", "- ", "*", "/"});
    return "(" + left + operation + expression(type, depth - 1) + ")";
  }

  std::string statements(int depth) {
    std::string text;
    for (auto count = 1 + random_() % 3; count > 0; --count) text += statement(depth) + "\n";
    return text;
  }

 private:
  std::string operand(char type) {
    if (type == 's')
      return pick(
          {"s", "t", "\"a\"", "\"A\"", "\"&i\"", "\"x&s\"", "\"&r&t\"", "w(round)", "\"&round\""});
    if (type == 'r')
      return pick(
          {"r", "q(2)", "q(round)", "2", "1/2", "0", "2.5", "1e200", "$float(i)", "&round"});
    return pick({"i",
                 "i",
                 "round",
                 "round",
                 "0",
                 "1",
                 "3",
                 "-1",
                 "46341",
                 "2147483647",
                 "2147483648",
                 "v(round)",
                 "v(1)",
                 "&i",
                 "$count(v)",
                 "$strlen(s)",
                 "$strlen(\"&i\")",
                 "$fix(r)",
                 "$fix(r*2)",
                 "$fix(7/2)",
                 "(not i)"});
  }

  /// In each form, a capital stands for an argument of that type.
  std::string function(char type, int depth) {
    const std::string form =
        type == 's' ? pick({"$substr(S,I)", "$substr(S,I,I)", "$upper(S)", "$lower(S)", "$stem(S)",
                            "$folder(S)", "$replace(S,S,S)"})
        : type == 'r'
            ? pick({"$sqrt(R)", "$ln(I)", "$abs(R)", "$abs(I)", "$min(R,I)", "$max(I,I,I)",
                    "$mod(R,R)", "$pow(I,I)", "$atan2(I,R)", "$round(R)", "$index(S,S)"})
            : pick({"$mod(I,I)", "$min(I,I)", "$max(I,R)", "$abs(I)", "$pow(I,I)", "$round(R)",
                    "$round(I/I)", "$index(S,S)", "(i - (i/round)*round)", "(i - (i/3)*3)",
                    "(w = --)", "(i <> --)"});
    std::string text;
    for (const char c : form)
      text += c >= 'A' && c <= 'Z' ? expression(static_cast<char>(c - 'A' + 'a'), depth - 1)
                                   : std::string{c};
    return text;
  }

  std::string condition(int depth) {
    const char type = pick({"i", "i", "r", "s"}).front();
    const std::string left = expression(type, depth - 1);
    const std::string relation =
        type == 's' ? pick({"=", "<>"}) : pick({"=", "<>", "<", "<=", ">", ">=", " and ", " or "});
    return "(" + left + relation + expression(type, depth - 1) + ")";
  }

  std::string simple_statement() {
    if (random_() % 4 == 0)
      return pick({"next", "break", "goto on", "goto out", "continue", "let t = \"&&\"",
                   "let i = --", "collect v &i", "write \"&s&r\"", "inner &i", "inner &round &s",
                   "inner @i t=x&s", "inner &t", "outer i &round", "outer k 2",
                   "outer i 1 |z=&round|", "outer i 1 |z=@i|", "let _onfail=\"goto on\""});
    const std::string target =
        pick({"ii", "ii", "iv(round)", "iv(i)", "rr", "rq(round)", "ss", "st", "sw(round)"});
    return "let " + target.substr(1) + " = " + expression(target.front(), 2);
  }

  std::string statement(int depth) {
    std::string text;
    const auto add = [&](const std::string& line) { text += line + "\n"; };
    switch (depth > 0 ? random_() % 8 : 7) {
      case 0:
      case 1:
        add("if " + condition(1));
        add(statements(depth - 1));
        if (random_() % 2 == 0) add("else-if " + condition(1));
        add(statements(depth - 1));
        if (random_() % 2 == 0) add("else");
        return text + statements(depth - 1) + "end-if";
      case 2:
        return pick({"for k = 1,2\n", "for k = $range($mod(i,4),round)\n",
                     "for k = $range(round,1,-2)\n", "for s = \"a\",\"b\"\n", "for r = 1,2.5\n",
                     "for k = v\n"}) +
               statements(depth - 1) + "end-for";
      case 3:
        return "let k = 0\nloop\nlet k = k + 1\nif (k > 2) break\n" + statements(0) + "end-loop";
      case 4:
      case 5: text = "if " + condition(1) + " "; [[fallthrough]];
      default: return text + simple_statement();
    }
  }

  std::mt19937 random_;
};

std::string replaced(const std::string& text, const char* pattern, const std::string& by) {
  return std::regex_replace(text, std::regex(pattern), by);
}

/// A LET's string constant that gives `text`.
std::string constant(const std::string& text) { return replaced(in_quotes(text), "&", "&&"); }

/// Gives the output.
std::string expect_same(const Sandbox& box, const std::string& one, const std::string& other) {
  box.add("one", one);
  box.add("other", other);
  const Sandbox::Outcome first = box.run("one");
  const Sandbox::Outcome second = box.run("other");
  EXPECT_EQ(first.output, second.output) << one << first.messages << second.messages;
  EXPECT_EQ(first.skey, second.skey) << one << first.messages << second.messages;
  return first.output;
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
  int with_output = 0;
  for (int trial = 0; trial < 1500 && !HasFailure(); ++trial) {
    const std::string a = generate.filling();
    const std::string b = generate.filling();
    const std::string line = generate.line();
    // With a hole in front of the verb the line is never filled, and `e` adds nothing to it.
    if (!expect_same(box, program(a, b, line), program(a, b, "&\"e\"" + line)).empty())
      ++with_output;
  }
  EXPECT_GT(with_output, 750);
}

TEST(CompiledPaths, DeclarationsFollowWhatTheyTakeIn) {
  const Sandbox box;
  box.add("main",
          "procedure\nlocal (i,n) integer\nlocal s initial=a\n"
          "procedure name=fed\nparm n integer default=&n valid=0:4\nlocal t "
          "initial=&s\nbody\nwrite \"&n&t\"\nlet t = \"changed\"\nend-proc\n"
          "body\nlet _onfail=\"continue\"\nfor i = 1,2,3,4,5,6\nlet n = i - (i/6)*6\nif (i = 4) "
          "let s = \"b\"\nfed\nend-for\nend-proc\n");
  const Sandbox::Outcome outcome = box.run("main");
  EXPECT_EQ(outcome.output, "1a\n2a\n3a\n4b\n0b\n");
  EXPECT_NE(outcome.messages.find("0 to 4"), std::string::npos) << outcome.messages;
}

TEST(CompiledPaths, FramesThatServeAgainEqualNewOnes) {
  const Sandbox box;
  // A frame whose declarations hold a DEFGBL never serves again.
  const auto program = [](const char* spoiler, const std::string& head, const std::string& body) {
    return fmt::format(
        "procedure\ndefgbl g integer initial=3\nlocal (i,n) integer initial=1\nlocal s "
        "initial=a\nprocedure name=peek\nbody\nlet _onfail=\"continue\"\ndisplay (n,m)\n"
        "end-proc\nprocedure name=called\n{}\n{}\nbody\nlet _onfail=\"continue\"\n{}display "
        "(k,n)\ndisplay m\ndisplay t\n"
        "end-proc\nbody\nlet _onfail=\"continue\"\nfor i = 1,2,3,4,5,6,7,8,9\nlet n = i/2\n"
        "if (i = 5) let s = \"b c\"\nif (i = 7) let s = \"d\"\ncalled\nwrite \"&$skey\"\n"
        "end-for\nend-proc\n",
        spoiler, head, body);
  };
  Generator generate(3);
  int with_values = 0;
  for (int trial = 0; trial < 400 && !HasFailure(); ++trial) {
    const std::string head =
        generate.pick({"local k integer initial=1", "parm k integer default=@n valid=0:3",
                       "local k initial=@s", "parm k integer count=0:&i default=@i",
                       "parm k keyword valid=(A,D) default=@s", "parm k real default=&n"});
    std::string body;
    for (int line = 0; line < 5; ++line) {
      body += generate.pick({"", "", "", "if (i <> 6) ", "if (i > 3) "});
      body += generate.pick({"local m integer initial=&n", "local m integer initial=@k valid=0:3",
                             "local (m,p) integer initial=4", "local t initial=&s", "refgbl g",
                             "local n integer initial=7", "let m = m + n", "let n = n + g",
                             "delete m", "delete k", "peek", "write \"&k\""}) +
              "\n";
    }
    std::string output =
        expect_same(box, program("!", head, body), program("defgbl g integer", head, body));
    if (output.find("m=") != std::string::npos) ++with_values;
  }
  EXPECT_GT(with_values, 100);
}

TEST(CompiledPaths, ShortcutsEqualRunningEachLineInFull) {
  const Sandbox box;
  box.add("outer",
          "procedure\nparmset name=more\nparm z integer valid=0:9 default=0\nend-proc\nparm x "
          "name\nparm by integer quals=more\nparm (a,b) integer default=1\nbody\nlet x = x + by + "
          "a + by.z\nlet a = 7\nlet by = 0\nend-proc\n");
  // No shortcut is taken while any level is echoed, even one that is never reached.
  const auto program = [](const char* deep_echo, const std::string& body) {
    return fmt::format(
        "procedure\nrefgbl $echo\nlocal (i,k,round,turn) integer initial=2\nlocal r real "
        "initial=1.5\n"
        "local v integer 1:4 valid=-9:9 initial=(1,2)\nlocal q real 2:4 initial=(1,2)\n"
        "local (s,t) (string,9) initial=a\nlocal w string 0:3 initial=--\n"
        "procedure name=inner\nparm n integer valid=-99:99\nparm t string default=&s\nlocal m "
        "integer initial=&i\nlocal u initial=x&round\nbody\n"
        "let m = m + n\nlet s = t\nwrite \"&m &t &u\"\nif (m > 5) return -1 "
        "\"HIGH\"\nend-proc\nbody\n"
        "let $echo=(\"no\",\"no\",\"no\",\"{}\")\nlet _onfail=\"continue\"\n"
        "for turn=1,2,3\nfor round=1,2,3,4\n{}on>\ndisplay ($skey,i,k,r,v,q,s,t,w)\nend-for\n"
        "out>\nend-for\nend-proc\n",
        deep_echo, body);
  };
  Generator generate(2);
  int long_runs = 0;
  for (int trial = 0; trial < 1000 && !HasFailure(); ++trial) {
    const std::string body = generate.statements(2);
    const std::string output = expect_same(box, program("no", body), program("yes", body));
    if (std::ranges::count(output, '\n') >= 12) ++long_runs;
  }
  EXPECT_GT(long_runs, 300) << "too many programs end before their lines become shortcuts";
}

}  // namespace
}  // namespace tae
