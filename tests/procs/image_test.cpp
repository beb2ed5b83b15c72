#include <gmock/gmock.h>

#include "globals/error.hpp"
#include "procs/image/pgm/drawing.hpp"
#include "procs/image/pgm/file.hpp"
#include "procs/image/pgm/histogram.hpp"
#include "system/file.hpp"
#include "tests/scratch_folder.hpp"

namespace tae::pgm {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;

Image parsed(const std::string& bytes) {
  const ScratchFolder folder;
  sys::write_file(folder / "a.pgm", bytes);
  return read(folder / "a.pgm");
}

std::string refusal_of(const std::string& bytes) {
  try {
    parsed(bytes);
  } catch (const Error& fault) {
    return fault.text();
  }
  return "accepted";
}

TEST(Pgm, ReadsFilesAsPeopleSaveThem) {
  for (const std::string& bytes :
       {"P2 2 1 255 10 32"s, "\xEF\xBB\xBFP2\r\n# note\r\n2\t1#x\r\n255\r\n10\r\n32\r\n"s,
        "P5\n2 1\n255\n\n "s, "P5\r\n2 1\r\n255\r\n\n "s, "P5 2 1 256 \0\n\0 "s}) {
    EXPECT_THAT(parsed(bytes).pixels, ElementsAre(10, 32)) << bytes;
  }
}

TEST(Pgm, NamesTheCauseOfARefusal) {
  EXPECT_THAT(refusal_of("\x89PNG\r\n"), HasSubstr("a PNG image"));
  EXPECT_THAT(refusal_of("P5 16000 16000 255 x"), HasSubstr("cut short"));
  EXPECT_THAT(refusal_of("P5 4294967296 4294967296 255 x"), HasSubstr("1 to 268435456 pixels"));
  EXPECT_THAT(refusal_of("P2 0 1 255 "), HasSubstr("0 samples"));
  EXPECT_THAT(refusal_of("P2 1 1 65536 1"), HasSubstr("1 to 65535"));
  EXPECT_THAT(refusal_of("P2 2 1 9 1 10"), HasSubstr("line 1, sample 2 is 10; allowed: 0 to 9"));
  EXPECT_THAT(refusal_of("P2 2 1 9 1 -2"), HasSubstr("\"-2\""));
}

TEST(Pgm, WritesSixteenBitsWithTheHighByteFirst) {
  const ScratchFolder folder;
  const Image image = parsed("P2 2 1 65535 258 65535");
  write(folder / "a", image);
  EXPECT_EQ(sys::read_file(folder / "a", 99), "P5\n2 1\n65535\n\x01\x02\xFF\xFF");
  write(folder / "a", image, Format::plain);
  EXPECT_EQ(sys::read_file(folder / "a", 99), "P2\n2 1\n65535\n258 65535\n");
}

TEST(Pgm, CutsStretchesAndResizes) {
  const Image image = parsed("P2 3 2 9  1 2 3  4 5 6");
  EXPECT_THAT(cut(image, {1, 2, 0, 0}).pixels, ElementsAre(2, 3, 5, 6));
  EXPECT_THAT(cut(image, {2, 1, 1, 2}).pixels, ElementsAre(4, 5));
  for (const Window outside : {Window{3, 1, 0, 0}, Window{0, 1, 1, 1}, Window{1, 2, 1, 3}})
    EXPECT_THROW(cut(image, outside), Error);
  EXPECT_THAT(stretch(image, 2, 5, 1, 255).pixels, ElementsAre(0, 0, 85, 170, 255, 255));
  EXPECT_THAT(stretch(image, 1, 5, 2, 100).pixels, ElementsAre(0, 50, 71, 87, 100, 100));
  pictures::Raster raster({3, 2});
  std::ranges::transform(image.pixels, raster.dots.begin(), pictures::Rgb::grey);
  EXPECT_THAT(resized(raster, {3, 1}).dots,
              ElementsAre(pictures::Rgb::grey(3), pictures::Rgb::grey(4), pictures::Rgb::grey(5)));
}

TEST(Pgm, Measures) {
  const Histogram histogram(parsed("P2 8 1 9  2 4 4 4 5 5 7 9"));
  EXPECT_EQ(histogram.mean(), 5);
  EXPECT_EQ(histogram.standard_deviation(), 2);
  EXPECT_EQ(histogram.median(), 4.5);
  EXPECT_EQ(histogram.darkest(12), 2);
  EXPECT_EQ(histogram.darkest(12.5), 4);
  EXPECT_EQ(histogram.brightest(12.5), 7);
}

TEST(Pgm, Draws) {
  const Image image = parsed("P2 2 2 9  0 9  9 9");
  EXPECT_EQ(draw_picture(image, {4, 9}, {}), "  @@\n@@@@\n");
  EXPECT_EQ(draw_picture(image, {2, 9}, {.protocol = pictures::Protocol::blocks}),
            "\x1b[38;5;16;48;5;231m▀\x1b[38;5;231;48;5;231m▀\x1b[0m\n");
  EXPECT_THAT(draw_picture(image, {2, 9},
                           {.protocol = pictures::Protocol::blocks, .has_true_colour = true}),
              HasSubstr("38;2;0;0;0;48;2;255;255;255m"));
  EXPECT_EQ(draw_histogram(image, 3, 15, false), "0 - 3 1 |##\n4 - 7 0 |\n8 - 9 3 |######\n");
  EXPECT_EQ(draw_histogram(image, 2, 13, true), "0 - 4 1 |█▍\n5 - 9 3 |████\n");
}

}  // namespace
}  // namespace tae::pgm
