#include <gmock/gmock.h>

#include "tests/tm/tcl/sandbox.hpp"

namespace tae {
namespace {

using testing::HasSubstr;

TEST(Messages, GivePlaceStatementCaretAndCallers) {
  const Sandbox box;
  box.add("outer", "procedure\nbody\ninner\nend-proc\n");
  box.add("inner",
          "procedure\nlocal n integer initial=5000\nbody\n  gen out.img nl=&n\nend-proc\n");
  box.add("gen", "procedure\nparm out\nparm NL integer valid=1:4096\nbody\nend-proc\n");
  EXPECT_EQ(box.run("outer").messages, "[TAE-RANGE] " + box.folder() +
                                           "/inner.pdf:4: gen: NL is 5000; allowed: 1 to 4096\n"
                                           "    gen out.img nl=5000\n"
                                           "                ^\n"
                                           "  called from " +
                                           box.folder() + "/outer.pdf:3\n");
}

TEST(Messages, NameTheLikelyCause) {
  const Sandbox box;
  box.add("stretch", "procedure\nlocal total integer\nbody\nlet totl = 1\nend-proc\n");
  box.add("paper", "%PDF-1.4\n");
  box.add("dotted", "procedure\nlocal f initial=a\nbody\nwrite \"&f.img\"\nend-proc\n");
  box.add("hidden", "procedure\nbody\nlet $echo = \"yes\"\nend-proc\n");
  EXPECT_THAT(box.run("strech").messages, HasSubstr("did you mean stretch?"));
  EXPECT_THAT(box.run("stretch").messages, HasSubstr("did you mean total?"));
  EXPECT_THAT(box.run("paper").messages, HasSubstr("Adobe"));
  EXPECT_THAT(box.run("dotted").messages, HasSubstr("&\"f\""));
  EXPECT_THAT(box.run("hidden").messages, HasSubstr("needs REFGBL"));
  EXPECT_THAT(box.run("dcl dir").messages, HasSubstr("VMS only"));
}

TEST(Messages, NeverPassControlCharactersOn) {
  EXPECT_THAT(Sandbox().run("local n integer initial=\"\x1b[2J\"").messages, HasSubstr("^[[2J"));
}

}  // namespace
}  // namespace tae
