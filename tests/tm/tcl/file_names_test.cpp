#include "tm/session/file_names.hpp"

#include <gtest/gtest.h>

namespace tae {
namespace {

TEST(FileNames, OnlyADeviceGoesWithoutADefaultType) {
  EXPECT_EQ(with_default_type("/dev/null", ".lis"), "/dev/null");
  EXPECT_EQ(with_default_type("/dev/shm/run/step", ".pdf"), "/dev/shm/run/step.pdf");
}

}  // namespace
}  // namespace tae
