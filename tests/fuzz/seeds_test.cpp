#include <gtest/gtest.h>

#include "tests/fuzz/targets/targets.hpp"
#include "tests/scratch_folder.hpp"

namespace tae::fuzz {
namespace {

TEST(FuzzTargets, TakeTheirSeedsWholeAndCutShort) {
  for (const Target& target : all_targets()) {
    SCOPED_TRACE(target.name);
    const ScratchFolder folder;
    const std::vector<std::string> seeds = target.seeds();
    EXPECT_GE(seeds.size(), 3U);
    for (const std::string& seed : seeds) {
      for (const std::string& bytes : {seed, seed.substr(0, seed.size() / 2)})
        EXPECT_NO_THROW(target.read({bytes, folder.path()})) << bytes;
    }
  }
}

}  // namespace
}  // namespace tae::fuzz
