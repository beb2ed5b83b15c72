#include <gtest/gtest.h>

#include "system/private_folder.hpp"
#include "tm/jobs/jobs.hpp"
#include "tm/jobs/slurm_client.hpp"

namespace tae::jobs {

namespace {

TEST(Store, KeepsEveryByteOfARecordAndNeverReusesAnId) {
  const sys::PrivateFolder folder;
  const Store store(folder.path());
  const Job job{
      .id = store.allocate(), .name = "caf\xe9", .placement = {.sbatch_options = {"--x"}}};
  store.write(job);
  EXPECT_EQ(to_json(store.read(job.id).value_or(Job{}), Fields::filled),
            to_json(job, Fields::filled));
  store.erase(job.id);
  EXPECT_EQ(store.allocate(), job.id + 1);
}

TEST(Jobs, ARunningJobWithoutItsLockIsLost) {
  const sys::PrivateFolder folder;
  const Store store(folder.path());
  store.write({.id = store.allocate(), .state = State::running});
  EXPECT_EQ(Jobs(store).load(1).state, State::lost);
}

TEST(Slurm, TellsWhyATaskEnded) {
  const auto entries =
      slurm::entries_in("CLUSTER: a\nt|7|OUT_OF_MEMORY|None|3\nt|7|RUNNING|None|4\n");
  ASSERT_EQ(entries.size(), 2U);
  EXPECT_EQ(entries[0].task, "3");
  EXPECT_EQ(entries[0].forced_end().value_or(Outcome::cancelled()).state, State::failed);
  EXPECT_FALSE(entries[1].forced_end());
}

}  // namespace

}  // namespace tae::jobs
