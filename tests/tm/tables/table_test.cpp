#include "tm/tables/table.hpp"

#include <gmock/gmock.h>

#include <random>

#include "globals/error.hpp"
#include "globals/text.hpp"

namespace tae::sweep {
namespace {

using testing::HasSubstr;

Table table_of(const std::string& bytes) {
  const std::vector<Variable> parameters{
      Variable({.name = "IN_FILE"}), Variable({.name = "GAIN", .type = Type::real}),
      Variable({.name = "SIZE", .type = Type::real, .max_count = 2}),
      Variable({.name = "MEAN", .type = Type::name})};
  return parse_table(bytes, parameters);
}

/// The table as `a|b/1|2`, or the fault.
std::string reading_of(const std::string& bytes) {
  try {
    const Table table = table_of(bytes);
    std::string text = join(table.columns, "|");
    for (const Row& row : table.rows) text += '/' + join(row.cells, "|");
    return text;
  } catch (const Error& fault) {
    return fault.text();
  }
}

TEST(SweepTable, RefusesCodePagesThatItWouldMisread) {
  EXPECT_THAT(reading_of("in_file\n\xcc\xe0\xf0\xf1\n"), HasSubstr("line 2 is in an unknown code"));
  EXPECT_EQ(reading_of("in_file\nМарс\n"), "in_file/Марс");
  EXPECT_EQ(reading_of("in_file\nna\xe7\xe3o\n"), "in_file/nação");
}

TEST(SweepTable, RefusesARowOfTotals) {
  EXPECT_THAT(reading_of("in_file,gain\na,1.1\nb,2.2\nTotal,3.3\n"),
              HasSubstr("row 4: it is the total"));
  EXPECT_EQ(reading_of("in_file,gain\na,1\nb,2\ntotal,4\n"), "in_file|gain/a|1/b|2/total|4");
}

TEST(SweepTable, IsTheSameHoweverItWasSaved) {
  std::string utf16 = "\xff\xfe";
  for (const char c : std::string("in_file\tgain\r\n\xe9\t1.5\r\n")) utf16 += {c, '\0'};
  for (const std::string& bytes : std::vector<std::string>{
           "in_file,gain\né,1.5", "\xef\xbb\xbfin_file,gain\r\né,1.5\r\n", utf16,
           "in_file;gain\n\xe9;1,5\n", "sep=;\nin_file;gain\né;1,5\n",
           "\"in_file\";\"gain\"\n\"é\";\"1,5\"\n", "in_file,gain\né,\"1,5\"\n",
           "Night 3, all frames\n\n In File , GAIN ,,\n,,,\né , 1.5\n\n",
           ",in_file,gain\n,é,1.5\n"}) {
    EXPECT_EQ(reading_of(bytes), "in_file|gain/é|1.5") << bytes;
  }
}

TEST(SweepTable, KeepsCellsLiteral) {
  EXPECT_EQ(reading_of("in_file,size\n\" a,\"\"b\"\"\n&c\",\"1,2\"\n5\" disk\n"),
            "in_file|size/ a,\"b\"\n&c|1,2/5\" disk");
  EXPECT_EQ(reading_of("in_file\na,b;c\n"), "in_file/a,b;c");
}

TEST(SweepTable, NumbersRowsAsASpreadsheetDoes) {
  EXPECT_EQ(table_of("Title\nin_file\n\"a\nb\"\n\nc\n").rows.back().number, 5);
}

TEST(SweepTable, NamesTheCauseOfARefusal) {
  for (const auto& [bytes, cause] : std::vector<std::pair<std::string, std::string>>{
           {"in_file,gian\na,1\n", "row 1: the column \"gian\" is no parameter; did you mean gain"},
           {"gain,GAIN\n1,2\n", "two columns gain"},
           {"gain,mean\n1,2\n", "mean is an output"},
           {"in_file,gain\na,1,5\n", "row 2: cell 3"},
           {"in_file,gain\na,1\n\"b,2\n", "row 3: a quote is not closed"},
           {"in_file,gain\na,\"1,234\"\n", "row 2, column gain: \"1,234\" can be read in two"},
           {"in_file;gain\na;1.234\nb;1,5\n", "row 2, column gain: \"1.234\" can be read in two"},
           {"in_file;size\na;1,5\n", "parentheses"},
           {"gain\n", "no rows"},
           {"\n\n", "empty"},
           {"PK\3\4", "workbook"}}) {
    EXPECT_THAT(reading_of(bytes), HasSubstr(cause));
  }
}

TEST(SweepTable, WritesNoFormula) {
  const std::vector<std::string> cells{"=1+1", "-2.5", "-x", " @a", "a;=b", "+A1"};
  EXPECT_EQ(table_line(cells, ','), "'=1+1,-2.5,'-x,\"' @a\",\"a;=b\",'+A1\n");
}

TEST(SweepTable, ReadsWhatItWrites) {
  constexpr std::string_view alphabet = "a1 ,;\t\"\n&'";
  std::mt19937 random(4);  // NOLINT(cert-*): seeded, so that a failure can be repeated.
  for (int round = 0; round < 2000; ++round) {
    std::vector<std::string> cells{"", "1"};
    while (random() % 8 != 0) cells[0] += alphabet[random() % alphabet.size()];
    const char separator = ",;\t"[round % 3];
    const std::string text = std::string("in_file") + separator + "gain\n";
    ASSERT_EQ(table_of(text + table_line(cells, separator)).rows.at(0).cells, cells);
  }
}

}  // namespace
}  // namespace tae::sweep
