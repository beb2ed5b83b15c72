#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <random>

#include "globals/error.hpp"
#include "libtae/wire/block.hpp"
#include "libtae/wire/bytes.hpp"
#include "libtae/wire/conversation.hpp"
#include "libtae/wire/layout.hpp"
#include "libtae/wire/save_file.hpp"
#include "system/file.hpp"
#include "tests/scratch_folder.hpp"

namespace tae::wire {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using testing::StartsWith;

std::string contents(const std::string& path) { return sys::read_file(path, limits::file_bytes); }

std::vector<std::string> fixtures(const std::string& extension) {
  std::vector<std::string> paths;
  for (const char* kind : {"initial/", "up/", "down/", "save/"}) {
    const std::string folder = std::string(TAE_SOURCE_DIR "/tests/fixtures/protocol/") + kind;
    for (const std::string& name : sys::list_folder(folder))
      if (name.ends_with(extension)) paths.push_back(folder + name);
  }
  return paths;
}

json expectation_for(const std::string& path) {
  return json::parse(contents(path.substr(0, path.rfind('.')) + ".json"));
}

/// "KEY: text" of the Error that `action` throws.
template <class Action>
std::string fault_of(Action action) {
  try {
    action();
  } catch (const Error& fault) {
    return fault.key() + ": " + fault.text();
  }
  return "no fault";
}

json flag_names(const Variable& variable) {
  const Declaration& declaration = variable.declaration();
  json names = json::array();
  if (declaration.keyword) names.push_back("keyword");
  if (variable.is_default() && declaration.variable_class == VariableClass::parameter)
    names.push_back("defaulted");
  if (declaration.intrinsic) names.push_back("intrinsic");
  if (declaration.implicit) names.push_back("implicit");
  return names;
}

/// In the form of the fixtures.
json described(std::span<const Variable> variables) {
  json list = json::array();
  for (const Variable& variable : variables) {
    const Declaration& declaration = variable.declaration();
    json item{{"name", variable.name()},
              {"type", type_name(variable.type())},
              {"class", std::array{"local", "global", "parm"}.at(
                            static_cast<std::size_t>(declaration.variable_class))},
              {"flags", flag_names(variable)},
              {"count", variable.value().count()},
              {"min", declaration.min_count},
              {"max", declaration.max_count},
              {"nullable", declaration.nullable},
              {"file", declaration.file},
              {"access", std::array{"none", "in", "out", "inout"}.at(
                             static_cast<std::size_t>(declaration.access))},
              {"values", json::array()}};
    if (variable.type() == Type::string)
      item["size"] = declaration.max_length == limits::text_bytes ? 250 : declaration.max_length;
    for (const Scalar& element : variable.value().elements())
      std::visit([&](const auto& held) { item["values"].push_back(held); }, element);
    for (const Range& range : declaration.valid_ranges)
      item["valid"].push_back({range.low, range.high});
    for (const std::string& string : declaration.valid_strings) item["valid"].push_back(string);
    if (!variable.qualifiers().empty()) item["qualifiers"] = described(variable.qualifiers());
    list.push_back(item);
  }
  return list;
}

/// Without what only concerns the original's memory and bookkeeping.
json meaning_of(json variables) {
  for (json& item : variables) {
    for (const char* key : {"offset", "flag_byte", "defined_in"}) item.erase(key);
    if (item["type"] != "string") item.erase("size");
    std::erase_if(item["flags"].get_ref<json::array_t&>(), [](const json& flag) {
      return flag == "v12" || flag == "wasname" || flag == "protected";
    });
    if (item.contains("qualifiers")) item["qualifiers"] = meaning_of(item["qualifiers"]);
  }
  return variables;
}

std::string damaged(std::string bytes, std::mt19937& random) {
  if (random() % 8 == 0) return bytes.substr(0, random() % bytes.size());
  for (auto left = 1 + random() % 4; left > 0; --left) {
    const std::size_t at = random() % (bytes.size() - 8);
    // A small number in a pointer's place is the likeliest way to a loop or an overlap.
    if (random() % 2 == 0) store<std::uint64_t>(bytes, at / 4 * 4, random() % 64);
    if (random() % 2 == 0) bytes[at] = static_cast<char>(random());
  }
  return bytes;
}

std::vector<Variable> wide_variables() {
  Variable qualified({.name = "a_name_of_more_than_15_letters",
                      .variable_class = VariableClass::parameter,
                      .keyword = true,
                      .valid_strings = {"x", "y"},
                      .initial = Value("x")},
                     {field("gain", Value(0.1)), field("none", Value::null())});
  const Variable ranged({.name = "r", .type = Type::real, .valid_ranges = {{-1.5, 2}}});
  return {qualified, ranged, field("nul", Value(std::string("a\0b", 3)))};
}

TEST(Block, EachFixtureDecodesToItsJsonAndSurvivesARoundTrip) {
  ASSERT_EQ(fixtures(".bin").size(), 17U);
  for (const std::string& path : fixtures(".bin")) {
    SCOPED_TRACE(path);
    const json expected = expectation_for(path);
    const Block block = decode(contents(path));
    const Block again = decode(encode(block.type, block.variables));
    for (const Block* each : {&block, &again}) {
      EXPECT_EQ(static_cast<int>(each->type), expected["message_type"]);
      EXPECT_EQ(described(each->variables), meaning_of(expected["variables"]));
    }
  }
}

TEST(Block, IsLaidOutAsTheOriginalMonitorDoes) {
  for (const std::string& path : fixtures(".bin")) {
    if (path.find("/initial/") == std::string::npos) continue;
    SCOPED_TRACE(path);
    const json expected = expectation_for(path);
    const std::string bytes = encode(MessageType::initial, decode(contents(path)).variables);
    ASSERT_EQ(bytes.size(), expected["size"]);
    EXPECT_EQ(load<std::int64_t>(bytes, layout::header::next_unit), expected["pool"]["next"]);
    for (const json& item : expected["variables"]) {
      const auto at = item["offset"].get<std::size_t>();
      EXPECT_EQ(bytes.c_str() + at + layout::record::name, item["name"].get<std::string>());
      EXPECT_EQ(bytes[at + layout::record::flags], item["flag_byte"].get<int>() & ~0x10);
    }
  }
}

TEST(Block, DamageGivesAnErrorOrABlockThatCanBeEncoded) {
  std::mt19937 random(1);
  int refused = 0;
  for (const std::string& path : fixtures(".bin")) {
    const std::string bytes = contents(path);
    for (int round = 0; round < 300; ++round) {
      const std::string fault =
          fault_of([&] { encode(MessageType::none, decode(damaged(bytes, random)).variables); });
      if (fault == "no fault") continue;
      ASSERT_THAT(fault, StartsWith("TAE-PARBLK"));
      ++refused;
    }
  }
  EXPECT_GT(refused, 1000);
}

TEST(Block, ALoopIsRefused) {
  for (const std::size_t link : {layout::record::next, layout::record::qualifiers}) {
    std::string bytes = encode(MessageType::none, std::array{field("a", Value(1))});
    store(bytes, layout::header::size + link,
          load<std::int64_t>(bytes, layout::header::first_variable));
    EXPECT_THAT(fault_of([&] { decode(bytes); }), HasSubstr("loop"));
  }
}

TEST(Block, RefusesWhatIsPastItsLimitsAndCutsNothing) {
  const auto fault = [](const std::vector<Variable>& variables) {
    return fault_of([&] {
      EXPECT_EQ(described(decode(encode(MessageType::none, variables)).variables),
                described(variables));
    });
  };
  const Variable largest =
      field(std::string(15, 'n'), Value(std::vector<Scalar>(600, std::string(250, 'x'))));
  EXPECT_EQ(fault({largest, largest}), "no fault");
  EXPECT_THAT(fault({largest, largest, largest}), HasSubstr("at most 327768"));
  EXPECT_THAT(fault({field(std::string(16, 'n'), Value(1))}), HasSubstr("16 characters"));
  EXPECT_THAT(fault({field("a", Value(std::string(251, 'x')))}), HasSubstr("251 bytes"));
  EXPECT_EQ(fault({field("a", Value(std::vector<Scalar>(601, 1)))}),
            "TAE-PSETOVER: a has 601 values; allowed: at most 600");
}

TEST(Block, AnOpenVariableTravelsAsAnUnsizedStringWithNoValue) {
  const Variable read =
      decode(encode(MessageType::none, std::array{Variable::open("x")})).variables.at(0);
  EXPECT_EQ(read.type(), Type::string);
  EXPECT_TRUE(read.value().is_unset());
  EXPECT_EQ(read.declaration().max_count, 600);
  EXPECT_EQ(read.declaration().max_length, limits::text_bytes);
}

TEST(SaveFile, EachFixtureDecodesToItsJsonAndSurvivesARoundTrip) {
  const ScratchFolder folder;
  ASSERT_EQ(fixtures(".par").size(), 6U);
  for (const std::string& path : fixtures(".par")) {
    SCOPED_TRACE(path);
    const json expected = meaning_of(expectation_for(path)["blocks"][0]["variables"]);
    EXPECT_EQ(described(read_save_file(path)), expected);
    write_save_file(folder / "a.par", read_save_file(path));
    EXPECT_EQ(described(read_save_file(folder / "a.par")), expected);
    EXPECT_EQ(contents(folder / "a.par").substr(0, 21), contents(path).substr(0, 21));
  }
}

TEST(SaveFile, HoldsAnythingAndIsWideOnlyWhenItMustBe) {
  const ScratchFolder folder;
  const auto signature_for = [&](const std::vector<Variable>& variables) {
    write_save_file(folder / "a.par", variables);
    EXPECT_EQ(described(read_save_file(folder / "a.par")), described(variables));
    return contents(folder / "a.par").substr(6, 4);
  };
  EXPECT_EQ(signature_for(std::vector(5000, field("a", Value("many blocks")))), "big ");
  EXPECT_EQ(signature_for(wide_variables()), "wide");
  EXPECT_EQ(signature_for({field("a", Value(std::string(1'000'000, 'x')))}), "wide");
  EXPECT_EQ(signature_for({field("a", Value(std::vector<Scalar>(601, -7)))}), "wide");
  EXPECT_EQ(signature_for({Variable({.name = "a", .max_length = 300})}), "wide");
}

TEST(SaveFile, DamageGivesAnErrorOrVariables) {
  const ScratchFolder folder;
  write_save_file(folder / "wide.par", wide_variables());
  std::vector<std::string> paths = fixtures(".par");
  paths.push_back(folder / "wide.par");
  std::mt19937 random(2);
  for (const std::string& path : paths) {
    int refused = 0;
    for (int round = 0; round < 200; ++round) {
      sys::write_file(folder / "a.par", damaged(contents(path), random));
      const std::string fault = fault_of([&] { read_save_file(folder / "a.par"); });
      if (fault == "no fault") continue;
      const bool is_foreign = fault.ends_with("it is empty") || fault.ends_with("by SAVE");
      ASSERT_THAT(fault, StartsWith(is_foreign ? "TAE-RDERR" : "TAE-FMTRESTR"));
      ++refused;
    }
    EXPECT_GT(refused, 20) << path;
  }
}

TEST(SaveFile, SaysWhyAFileIsUnusable) {
  const ScratchFolder folder;
  const auto fault = [&](const std::string& bytes) {
    sys::write_file(folder / "a.par", bytes);
    return fault_of([&] { read_save_file(folder / "a.par"); });
  };
  write_save_file(folder / "wide.par", wide_variables());
  std::string wide = contents(folder / "wide.par");
  EXPECT_THAT(fault(""), HasSubstr("empty"));
  EXPECT_THAT(fault("lines=3\n"), HasSubstr("not written by SAVE"));
  EXPECT_THAT(fault(std::string("\0\0\0\xA8", 4) + wide.substr(4)), HasSubstr("big-endian"));
  EXPECT_THAT(fault(wide.substr(0, 172)), HasSubstr("0 of its 3 variables"));
  wide[28] = 2;
  EXPECT_THAT(fault(wide), HasSubstr("version 2"));
  EXPECT_THAT(fault_of([&] { read_save_file(folder / "none"); }), StartsWith("TAE-OPNRD"));
  EXPECT_THAT(fault_of([&] { write_save_file(folder / "no/a", {}); }), StartsWith("TAE-OPNWRT"));
}

}  // namespace
}  // namespace tae::wire
