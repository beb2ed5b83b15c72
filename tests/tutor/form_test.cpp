#include <gmock/gmock.h>

#include <random>

#include "pdf-parser/attributes.hpp"
#include "tests/tutor/fake_host.hpp"
#include "tutor/form/form_screen.hpp"

namespace tae::tutor {
namespace {

using testing::HasSubstr;
using testing::Not;
using namespace std::string_literals;

Interface stack_interface(const std::string& subcommand = "") {
  Interface proc{.name = "stack", .help_file = "stack.hlp", .subcommand = subcommand};
  proc.parameters = declare_variables(
      "inp string 1:3; out string 1 sum.img; method keyword 1 mean (mean,median,minimum);"
      "sigma real 1 3 0:10; window integer (0,4) --");
  proc.parameters[0].qualifiers() = declare_variables("band integer 1 1");
  return proc;
}

class FormTest : public testing::Test {
 protected:
  static FakeHost stack_host() {
    FakeHost made;
    made.files = {{"stack.hlp",
                   ".title\nCombine frames\n.level1\n.var inp\nThe frames\n.var sigma\nClip limit\n"
                   ".level2\n.var inp\nUp to three frames of one size.\n"},
                  {"frame one.img", ""},
                  {"frame two.img", ""}};
    return made;
  }
  void press(std::initializer_list<Key> keys) {
    for (const Key& key : keys) screen.press(key);
  }
  void command(const std::string& line) { press({Key::ctrl('X'), Key::typed(line), {Key::enter}}); }

  FakeHost host = stack_host();
  Form form{host, stack_interface(), {}};
  FormScreen screen{form};
};

TEST_F(FormTest, CompletionAddsOnlyWholeCharacters) {
  host.files["bébé.img"] = "";
  host.files["bête.img"] = "";
  press({{Key::down}, Key::typed("b"), {Key::tab}, {Key::enter}, {Key::enter}});
  EXPECT_EQ(form.text("OUT"), "bébé.img");
}

TEST_F(FormTest, LooksLikeThis) {
  type(screen, "a b\n\nmed\n");
  press({{Key::home}});
  EXPECT_EQ(picture(screen, 56, 13), R"( stack  Combine frames
 * inp›    a, b            The frames
   out     sum.img
 * method  median
   sigma   3.0             Clip limit
   window  --
─ inp ──────────────────────────────────────────────────
 string · 1 to 3 values · required
 Up to three frames of one size.


 > stack inp=(a,b) method=median
 ^R run  F1 help  Tab files  ^F filter  Esc leave
)");
}

TEST_F(FormTest, ABadValueSaysWhyAndStays) {
  type(screen, "a\n\n\n11");
  EXPECT_THAT(picture(screen), HasSubstr("sigma is 11.0; allowed: 0.0 to 10.0"));
  press({{Key::down}, Key::ctrl('R')});
  EXPECT_FALSE(screen.is_done());
  EXPECT_THAT(picture(screen), HasSubstr("! sigma   11"));
  press({{Key::backspace}, Key::f(5)});
  EXPECT_EQ(screen.take_outcome().action, Reply::Action::run);
  EXPECT_EQ(form.tcl_command(), "stack inp=a sigma=1.0");
}

TEST_F(FormTest, RunNamesWhatIsMissing) {
  press({{Key::end}, Key::ctrl('R')});
  EXPECT_THAT(picture(screen), HasSubstr("a value is needed for inp"));
  type(screen, "x\n");
  EXPECT_EQ(form.tcl_command(), "stack inp=x");
}

TEST_F(FormTest, TextStaysText) {
  press({{Key::down}, Key::typed("it's \"a\" &b, !c\x1b\n"), {Key::enter}});
  EXPECT_EQ(form.tcl_command(), "stack out=\"it's \"\"a\"\" &&b, !c\x1b\"");
  EXPECT_THAT(picture(screen), Not(HasSubstr("\x1b")));
  Form for_shell(host, form.proc(), {.purpose = Purpose::shell_call});
  EXPECT_EQ(for_shell.shown_command(), "tae run stack 'out=it'\\''s \"a\" &b, !c\x1b'");
}

TEST_F(FormTest, PicksAndCompletes) {
  type(screen, "fr\ttwo\n\n\n\tmin\n");
  EXPECT_EQ(form.tcl_command(), "stack inp=\"frame two.img\" method=minimum");
}

TEST_F(FormTest, EditsElementsQualifiersNullAndDefault) {
  press({Key::ctrl('Q'), Key::typed("2"), Key::ctrl('Q'), {Key::end}, Key::ctrl('E')});
  type(screen, "1\n2\n3\n");
  EXPECT_THAT(picture(screen), HasSubstr("! window"));
  type(screen, "4\n");
  EXPECT_EQ(form.tcl_command(), "stack inp.band=2 window=(1,2,3,4)");
  press({Key::ctrl('N')});
  EXPECT_EQ(form.tcl_command(), "stack inp.band=2 window=--");
  press({Key::ctrl('D'), {Key::home}, Key::ctrl('D')});
  EXPECT_EQ(form.tcl_command(), "stack");
}

TEST_F(FormTest, FilterLooksAtNamesAndShortHelp) {
  press({Key::ctrl('F')});
  type(screen, "clip\n5\n");
  EXPECT_THAT(picture(screen), Not(HasSubstr("window")));
  EXPECT_EQ(form.tcl_command(), "stack sigma=5.0");
  press({{Key::escape}});
  EXPECT_THAT(picture(screen), HasSubstr("window"));
  EXPECT_FALSE(screen.is_done());
}

TEST_F(FormTest, ObeysTheOriginalsCommands) {
  for (const char* line : {"i=a,b|band=3|", "w(2)=7", "set 'med", "sa keep", "s=9", "w=", "m="})
    command(line);
  EXPECT_EQ(form.tcl_command(), "stack inp=(a,b) inp.band=3 sigma=9.0");
  command("restore keep");
  EXPECT_EQ(form.tcl_command(), "stack inp=(a,b) inp.band=3 method=median window=(0,7,0,0)");
  command("r sigma=2");
  EXPECT_EQ(screen.take_outcome().action, Reply::Action::run);
  EXPECT_THROW(obey(form, "inp="), Error);
  EXPECT_THROW(obey(form, "hold"), Error);
}

TEST_F(FormTest, RecallsTheLastValues) {
  host.saved["last"] = declare_variables("sigma real 1 7");
  type(screen, "x\n");
  press({Key::ctrl('P')});
  EXPECT_EQ(form.tcl_command(), "stack sigma=7.0");
}

TEST_F(FormTest, ChangingSubcommandKeepsValues) {
  for (const char* name : {"add", "clip"}) {
    host.procs["stack-"s + name] = stack_interface(name);
    host.procs["stack-"s + name].subcommands = {{"add"}, {"clip"}};
  }
  Form chooser(host, {.name = "stack", .subcommands = {{"add"}, {"clip"}}}, {});
  FormScreen choosing(chooser);
  type(choosing, "\nx\n");
  choosing.press(Key::ctrl('T'));
  type(choosing, "cl\n");
  EXPECT_EQ(chooser.tcl_command(), "stack-clip inp=x");
}

TEST_F(FormTest, NoKeyOrSizeBreaksIt) {
  std::mt19937 random(3);
  const std::vector<std::string> texts{"1", "a", ",",    " ",   "\"",  "日本", "é",
                                       "-", "=", "w(9)", "q i", "sel", "\xff"};
  for (int step = 0; step < 4000; ++step) {
    const auto code = static_cast<Key::Code>(random() % (Key::click + 8));
    if (code > Key::click || code == Key::text) {
      screen.press(Key::typed(texts[random() % texts.size()]));
    } else {
      screen.press({code, code == Key::control ? "DEFNPQTUWXR"[random() % 11] : 1});
    }
    screen.take_outcome();
    const int columns = static_cast<int>(random() % 140);
    if (step % 5 != 0) continue;
    for (const std::string& row :
         split(picture(screen, columns, static_cast<int>(random() % 26)), '\n')) {
      ASSERT_LE(width_of(row), columns);
    }
  }
}

TEST(Text, StyleCodesBecomeStylesAndOthersAreShown) {
  const StyledLine line = styled_lines("a\x1b[1mb\x1b[0m\t\x1b[2J").front();
  EXPECT_EQ(text_of(line), "ab      ^[[2J");
  EXPECT_EQ(line.at(1).style, style::strong);
}

TEST(Text, WideCharactersTakeTwoColumns) {
  Canvas canvas(1, 6);
  EXPECT_EQ(canvas.put(0, 0, "日本語だ"), 6);
  EXPECT_EQ(canvas.text(), "日本 …\n");
}

TEST(Text, ProseIsRewrappedAndTablesAreNot) {
  std::string text;
  for (const StyledLine& row :
       wrapped(styled_lines(
                   "This sentence was broken by its author at column\nfifty or so.\nA     table"),
               30)) {
    text += text_of(row) + '|';
  }
  EXPECT_EQ(text, "This sentence was broken by|its author at column fifty or|so.|A     table|");
}

}  // namespace
}  // namespace tae::tutor
