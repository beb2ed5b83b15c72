#include <gtest/gtest.h>

#include "tests/tutor/fake_host.hpp"
#include "tutor/menu/menu_dialogue.hpp"
#include "tutor/menu/menu_screen.hpp"

namespace tae::tutor {
namespace {

using Trail = std::vector<std::string>;

TEST(MenuText, ReadsIrregularFilesAndKeepsLineNumbers) {
  const MenuText menu = parse_menu(
      "87.Title ! remark\r\nTools\r\n.help\nAbout\n.vari x\nmore\n! note\n.Proc A-B  \nfirst\n"
      ".5 is prose\n.if VMS\n.proc vms\n.ifend\n.COMMAND write +\n \"hi!\"\n.ehelp\nGreets\n");
  EXPECT_EQ(menu.title, "Tools");
  EXPECT_EQ(menu.help, "About\n\nx\nmore");
  ASSERT_EQ(menu.entries.size(), 2U);
  EXPECT_EQ(menu.entries[0].target, "A-B");
  EXPECT_EQ(menu.entries[0].text, "first\n.5 is prose");
  EXPECT_EQ(menu.entries[0].line, 8);
  EXPECT_EQ(menu.entries[1].target, "write \"hi!\"");
  EXPECT_EQ(menu.entries[1].help, "Greets");
}

struct MenuTest : testing::Test {
  MenuTest() {
    host.files = {{"root.mdf", ".title\nTop\n.menu MORE\nMore\n.proc stack\nStack\n"},
                  {"more.mdf", ".title\nMore tools\n.menu root\nAgain\n.menu lost\n"},
                  {"stack.pdf", "procedure\nend-proc\n.title\nCombine frames\n"},
                  {"lib/flat.pdf", "procedure\nend-proc\n.title\nFlatten\n"},
                  {"lib/paper.pdf", "%PDF-1.4\n"}};
    menus.resume();
  }
  static bool shows(Screen& screen, std::string_view text, int columns = 80, int rows = 24) {
    return picture(screen, columns, rows).find(text) != std::string::npos;
  }

  FakeHost host;
  Menus menus{host, ""};
};

TEST_F(MenuTest, KeepsTheTrailInMenusAndCutsCycles) {
  MenuScreen screen(menus);
  type(screen, "1\n");
  EXPECT_EQ(host.globals["$MENUS"], (Trail{"root.mdf", "more.mdf"}));
  EXPECT_TRUE(shows(screen, "root › more"));
  type(screen, "2\n");
  EXPECT_TRUE(shows(screen, "there is no menu"));
  screen.press({Key::up});
  type(screen, "\n");
  EXPECT_EQ(host.globals["$MENUS"], Trail{"root.mdf"});
  type(screen, "back\n");
  EXPECT_TRUE(shows(screen, "this is the first menu"));
}

TEST_F(MenuTest, SearchesTitles) {
  MenuScreen screen(menus);
  type(screen, "frames");
  EXPECT_TRUE(shows(screen, "1 found"));
  type(screen, "\n");
  EXPECT_EQ(screen.take_request().text, "stack");
}

TEST_F(MenuTest, MakesAMenuOfAFolder) {
  menus.obey("m lib");
  ASSERT_EQ(menus.entries().size(), 1U);
  EXPECT_EQ(menus.entries()[0].text, "Flatten");
}

TEST_F(MenuTest, AClosedMenuHasNoWayOutButLogoff) {
  menus.close();
  for (const char* line : {"command", "e", "menu more"}) EXPECT_THROW(menus.obey(line), Error);
  MenuScreen screen(menus);
  screen.press({Key::escape});
  type(screen, "frames\n");
  EXPECT_FALSE(screen.is_done());
  EXPECT_EQ(menus.obey("l").text, "LOGOFF");
}

TEST_F(MenuTest, EveryLineOfATallEntryCanBeReached) {
  host.files["root.mdf"] = ".proc stack\n";
  for (int i = 0; i < 30; ++i) host.files["root.mdf"] += "line" + std::to_string(i) + ".\n";
  menus.resume();
  MenuScreen screen(menus);
  for (int i = 0; i < 30; ++i, screen.press({Key::down}))
    EXPECT_TRUE(shows(screen, "line" + std::to_string(i) + '.', 40, 10)) << i;
}

TEST_F(MenuTest, AsksByLines) {
  host.answers = {"9", "frames", "1"};
  EXPECT_EQ(ask_by_lines(menus).text, "stack");
  EXPECT_NE(host.printed.find("[TAE-HIMENNUM] there is no entry 9"), std::string::npos);
}

}  // namespace
}  // namespace tae::tutor
