#include "tm/jobs/slots.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <thread>

#include "globals/limits.hpp"
#include "globals/number.hpp"
#include "system/clock.hpp"
#include "system/environment.hpp"
#include "tm/jobs/jobs.hpp"

namespace tae::jobs {
namespace {

int number_in(const std::string& path) {
  try {
    return parse_integer(sys::read_file(path, limits::file_bytes)).value_or(0);
  } catch (const std::system_error&) {
    return 0;
  }
}

}  // namespace

// A place is a file named by its ticket.
std::string QueuePlace::place_of(int ticket) const {
  return fmt::format("{}/place-{}", folder_, ticket);
}

QueuePlace::QueuePlace(const Store& store)
    : folder_(fmt::format("{}/queue-{}", store.folder(), sys::host_name())) {
  sys::make_folders(folder_, 0700);
  const sys::FileLock joining = sys::FileLock::take(folder_ + "/last.lock");
  ticket_ = number_in(folder_ + "/last") + 1;
  place_ = sys::FileLock::take(place_of(ticket_));
  sys::write_file(folder_ + "/last", std::to_string(ticket_));
}

std::optional<sys::FileLock> QueuePlace::take_slot(const std::function<bool()>& gives_up) {
  // The file of one who left the line, or was killed, stays, so that we go on to look past it.
  int ahead = ticket_ - 1;
  for (sys::Backoff backoff(250); !gives_up(); backoff.sleep()) {
    while (sys::stamp_of(place_of(ahead)) && !sys::FileLock::is_held(place_of(ahead))) --ahead;
    if (!sys::stamp_of(place_of(ahead))) break;
  }
  for (sys::Backoff backoff(20); !gives_up(); backoff.sleep()) {
    for (int slot = 0; slot < slot_count(); ++slot) {
      auto taken = sys::FileLock::try_take(fmt::format("{}/slot-{}", folder_, slot));
      if (!taken) continue;
      for (int done = ticket_; done > ahead; --done) std::filesystem::remove(place_of(done));
      place_.reset();
      return taken;
    }
  }
  place_.reset();
  return std::nullopt;
}

int slot_count() {
  const int chosen = parse_integer(sys::environment("TAE_SLOTS").value_or("")).value_or(0);
  return chosen > 0 ? chosen : sys::core_count();
}

}  // namespace tae::jobs
