#pragma once

#include <sys/types.h>

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tm/tracing/footprint.hpp"

namespace tae::tracing {

struct SystemCall {
  std::uint64_t number = 0;
  std::array<std::uint64_t, 6> arguments{};
  std::int64_t result = 0;
};

/// What all the traced processes have done since the monitor last asked.
struct Observations {
  Footprint footprint;
  std::string obstacle;  ///< The first thing that no file accounts for.
  /// The files that the monitor's own caller gave it, such as standard input, by device and inode.
  std::vector<std::pair<dev_t, ino_t>> outside;
  /// Files that were opened for writing only, with what they held kept.
  std::vector<std::string> kept;

  void object(std::string what) {
    if (obstacle.empty()) obstacle = std::move(what);
  }
};

/// One traced thread. It turns system calls, before they act, into facts.
class Tracee {
 public:
  Tracee(pid_t id, Observations& seen) : id_(id), seen_(seen) {}

  /// At a stop of the filter's.
  void enter(const SystemCall& call);
  /// After a new program has taken its place.
  void begin_program();
  /// While this holds, it is to stop after every call, and be given it.
  [[nodiscard]] bool needs_every_call() const { return !undecided_.empty(); }
  void leave(const SystemCall& call);
  /// When it ends or shares its files, and so can no longer be followed.
  void give_up_deciding();

 private:
  /// A file that was opened to read and write. Its flags do not tell an output from an update.
  struct Undecided {
    Fact before;
    int fd = -1;
    std::int64_t position = 0;
    std::int64_t written = 0;  ///< How much of its start has been overwritten.
  };

  [[nodiscard]] std::string text_at(std::uint64_t address) const;
  [[nodiscard]] std::string link_in_proc(const std::string& name) const;
  [[nodiscard]] std::string file_of(std::uint64_t fd) const;
  /// Empty for none, and for what `is_ignored`.
  [[nodiscard]] std::string path_at(std::uint64_t folder, std::uint64_t address);
  bool enter_naming(const SystemCall& call);
  bool enter_changing(const SystemCall& call);
  void enter_other(const SystemCall& call);
  void open(std::uint64_t folder, std::uint64_t address, std::uint64_t flags);
  void open_to_write(const std::string& path, const Fact& before, std::uint64_t flags);
  void look(Aspect aspect, const std::string& path);
  void inspect(const std::string& path, bool follows);
  void list(const std::string& folder);
  void create(const std::string& path);
  void move(const std::string& from, const std::string& to, bool removes, bool needs_room);
  void touch(const std::string& path);
  void read_from(std::uint64_t fd);
  bool follow(Undecided& file, const SystemCall& call);
  void decide(const Undecided& file, bool is_output);

  pid_t id_;
  Observations& seen_;
  unsigned probe_flags_ = 0;
  std::vector<std::string> import_folders_;  // Of a Python: those that it has yet to list.
  std::string last_inspected_;
  int inspections_ = 0;
  std::string last_listed_;
  std::vector<Undecided> undecided_;
};

}  // namespace tae::tracing
