#pragma once

#include <functional>
#include <optional>

#include "system/file_lock.hpp"
#include "tm/jobs/store.hpp"

namespace tae::jobs {

/// A place in the line for this host's batch slots, of which there are `$TAE_SLOTS`, or else one
/// for each core. Places and slots are locks, so a killed job gives them up.
class QueuePlace {
 public:
  /// Joins the end of the line.
  explicit QueuePlace(const Store& store);

  /// Waits for those ahead, and then for a slot. Nothing if `gives_up` says so first.
  std::optional<sys::FileLock> take_slot(const std::function<bool()>& gives_up);

 private:
  [[nodiscard]] std::string place_of(int ticket) const;

  std::string folder_;
  int ticket_ = 0;
  std::optional<sys::FileLock> place_;
};

/// `$TAE_SLOTS`, or else the number of cores.
int slot_count();

}  // namespace tae::jobs
