#include <gtest/gtest.h>

#include "system/private_folder.hpp"
#include "tm/history/run_log.hpp"

namespace tae::history {

namespace {

TEST(RunLog, ReadsLongLinesBackwardsAndPrunesAroundARunningRun) {
  const sys::PrivateFolder folder;
  RunLog other(folder.path());
  tae::history::Run running{.proc = "running"};
  other.begin(running);
  RunLog log(folder.path());
  for (const std::size_t size : {1U, 70'000U, 200'000U}) {
    tae::history::Run run{.proc = std::string(size, 'x'), .ended = 1, .sfi = 1, .results = {"n=1"}};
    log.begin(run);
    log.end(run);
  }
  EXPECT_EQ(log.read(2).front().proc.size(), 70'000U);
  EXPECT_EQ(log.prune(0, 1), 2U);
  const auto left = log.read();
  ASSERT_EQ(left.size(), 2U);
  EXPECT_EQ(left[0].outcome, Outcome::running);
  EXPECT_EQ(left[1].results, std::vector<std::string>{"n=1"});
}

}  // namespace

}  // namespace tae::history
