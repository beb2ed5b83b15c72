#pragma once

#include <sys/types.h>

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "tm/tracing/footprint.hpp"

namespace tae::tracing {

struct SystemCall {
  std::uint64_t number = 0;
  std::array<std::uint64_t, 6> arguments{};
  std::int64_t result = 0;
};

/// A device and an inode.
using FileId = std::pair<dev_t, ino_t>;
std::optional<FileId> open_file_of(pid_t process, std::uint64_t fd);

struct Undecided;

/// What all the traced processes have done since the monitor last asked.
struct Observations {
  Footprint footprint;
  std::string obstacle;  ///< The first thing that no file accounts for.
  /// The files that the monitor's own caller gave it, such as standard input.
  std::vector<FileId> outside;
  /// Files that were opened for writing only, as they were then, and have not been emptied since.
  std::vector<Fact> kept;
  std::vector<std::weak_ptr<Undecided>> undecided;

  void object(std::string what) {
    if (obstacle.empty()) obstacle = std::move(what);
  }
};

/// The files that one thread has open to read and write. Their flags do not tell an output from an
/// update, so every call is followed until that shows: an output is written from its start, and
/// nothing is read that has not been written.
class UndecidedFiles {
 public:
  UndecidedFiles(pid_t id, Observations& seen) : id_(id), seen_(seen) { find_descriptors(); }

  /// The call that the thread is about to make opens this file.
  void expect(Fact before);
  [[nodiscard]] bool needs_every_call() const { return opening_ || !open_.empty(); }
  /// After each call.
  void follow(const SystemCall& call);
  /// After the thread's descriptors have changed.
  void find_descriptors();

 private:
  pid_t id_;
  Observations& seen_;
  std::optional<Fact> opening_;
  std::vector<std::pair<int, std::shared_ptr<Undecided>>> open_;
};

}  // namespace tae::tracing
