#include "pdf-parser/help_text.hpp"

#include <gtest/gtest.h>

#include "globals/error.hpp"

namespace tae {
namespace {

constexpr auto brief = HelpLevel::brief;
constexpr auto detailed = HelpLevel::detailed;

TEST(HelpText, ReadsEachKindOfBlockAfterTheStatements) {
  const HelpText help = parse_help(
      "process help=*\nparm x real default=+\n.5\nend-proc\n"
      ".Title\n Combine\n frames\n"
      ".HELP\n\nFirst.  \n  ! dropped\n\n  Second.\n.page\nThird.\n\n"
      ".level1\n.subcmd add\nAdd one\n.variable X\nShort\n"
      ".level2\n.variable x\nLong\n.end\nNot help\n");
  EXPECT_EQ(help.title(), " Combine\n frames");
  EXPECT_EQ(help.description(), "First.\n\n  Second.\n\f\nThird.");
  EXPECT_EQ(help.subcommand(brief, "ADD"), "Add one");
  EXPECT_EQ(help.subcommand(detailed, "ADD"), "");
  EXPECT_EQ(help.parameter(brief, "x"), "Short");
  EXPECT_EQ(help.parameter(detailed, "X"), "Long");
  EXPECT_EQ(help.parameter(brief, "y"), "");
}

TEST(HelpText, TheClosestScopeWins) {
  const HelpText help = parse_help(
      ".level1\n.var inp\nany\n.var inp -add\nadding\n.var inp label-add\nboth\n"
      ".var inp label\nlabelling\n.var out -add\nonly adding");
  EXPECT_EQ(help.parameter(brief, "inp", "other", "list"), "any");
  EXPECT_EQ(help.parameter(brief, "inp", "other", "ADD"), "adding");
  EXPECT_EQ(help.parameter(brief, "inp", "label", "add"), "both");
  EXPECT_EQ(help.parameter(brief, "inp", "label", "list"), "labelling");
  EXPECT_EQ(help.parameter(brief, "out", "label", "list"), "");
}

TEST(HelpText, MisspeltDirectivesStillNameTheirParameter) {
  for (const std::string line : {".VARI size", ".VARIALBE size", ".VARI_SIZE", ".PARM size",
                                 ".val size", ".KEYWORD - size", " .VARIABLE size", ".var\nsize"}) {
    const HelpText help = parse_help(".LEVEL 2\n.var a\nA\n" + line + "\nText\n.var b\nB\n.EN\n");
    EXPECT_EQ(help.parameter(detailed, "a"), "A") << line;
    EXPECT_EQ(help.parameter(detailed, "size"), "Text") << line;
    EXPECT_EQ(help.parameter(detailed, "b"), "B") << line;
  }
}

TEST(HelpText, ProseIsNeverLost) {
  const std::string prose = "./marserror in\n...\n.001\n.end of it\n.if it fails, stop\n   .var x";
  EXPECT_EQ(parse_help(".help\n" + prose).description(), prose);
  EXPECT_EQ(parse_help(".help one\n.PAGE: two\n\fthree").description(), "one\n\f\ntwo\n\f\nthree");
  EXPECT_EQ(parse_help(".level1\n.var path  Orbit path\nof SOM").parameter(brief, "path"),
            "Orbit path\nof SOM");
  EXPECT_EQ(parse_help(".title\r\nWindows\r\n.end\r\n").title(), "Windows");
}

TEST(HelpText, ConditionsTestTheSystem) {
  const std::string_view text =
      ".help\n.if VAX_VMS\nvms\n.elseif unix\nunix\n.ifend\n.ifn BSD\nnot bsd\n.ifend\n"
      ".if1 VAX_VMS\nvms line\n.ifn1 VAX_VMS\nother line\nall";
  EXPECT_EQ(parse_help(text).description(), "unix\nother line\nall");
  EXPECT_EQ(parse_help(text, {.system = {"VAX_VMS"}}).description(), "vms\nnot bsd\nvms line\nall");
}

TEST(HelpText, IncludesFilesOneDeep) {
  HelpContext context;
  context.include = [](const std::string& name) -> std::optional<std::string> {
    if (name == "lib/more") return "inner\n.include lib/more\n";
    return std::nullopt;
  };
  EXPECT_EQ(parse_help(".help\n.include lib/more\n.include gone\nlast", context).description(),
            "inner\n(lib/more is included by an included file)\n"
            "(cannot read the included file gone)\nlast");
}

TEST(HelpText, ReferencesCopyOtherBlocks) {
  const HelpText help = parse_help(
      ".help\nSee:\n.reference .var b\nDone\n.reference .help\n"
      ".level1\n.var a\n.reference .variable b\n.var b\nB1\n"
      ".level2\n.var a\n.reference .var b\n.var b\nB2\n");
  EXPECT_EQ(help.description(), "See:\nB1\nDone\n(there is no .help to refer to)");
  EXPECT_EQ(help.parameter(brief, "a"), "B1");
  EXPECT_EQ(help.parameter(detailed, "a"), "B2");
}

TEST(HelpText, ReferencesThatDoubleAreRefused) {
  std::string text = ".level1\n.var v0\n" + std::string(1 << 20, 'x') + "\n";
  for (int i = 1; i < 40; ++i) {
    const std::string reference = ".reference .var v" + std::to_string(i - 1) + "\n";
    text += ".var v" + std::to_string(i) + "\n" + reference + reference;
  }
  EXPECT_THROW(parse_help(text), Error);
}

TEST(HelpText, TheTitleAloneReadsNoFurther) {
  HelpContext context;
  int included = 0;
  context.include = [&](const std::string&) { return std::to_string(++included); };
  EXPECT_EQ(parse_help_title("end-proc\n.title\n Two\n\tlines\n.help\n.include x", context),
            "Two lines");
  EXPECT_EQ(included, 0);
  EXPECT_EQ(parse_help_title(".help\nUntitled"), "");
}

}  // namespace
}  // namespace tae
