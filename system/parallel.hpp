#pragma once

#include <algorithm>
#include <cstddef>
#include <future>
#include <vector>

#include "system/environment.hpp"

namespace tae::sys {

/// Calls `work` for each index below `count`, in a thread for each core if each then gets at least
/// `worth_a_thread` of them. What `work` throws is thrown here.
void in_parallel(std::size_t count, std::size_t worth_a_thread, const auto& work) {
  const std::size_t shares = std::min<std::size_t>(count / worth_a_thread + 1, core_count());
  const auto do_share = [&](std::size_t share) {
    for (std::size_t i = count * share / shares; i < count * (share + 1) / shares; ++i) work(i);
  };
  std::vector<std::future<void>> others;
  for (std::size_t share = 1; share < shares; ++share)
    others.push_back(std::async(std::launch::async, do_share, share));
  do_share(0);
  for (std::future<void>& other : others) other.get();
}

}  // namespace tae::sys
