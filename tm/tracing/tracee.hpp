#pragma once

#include <sys/types.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tm/tracing/undecided.hpp"

namespace tae::tracing {

/// One traced thread. It turns system calls, before they act, into facts.
class Tracee {
 public:
  Tracee(pid_t id, Observations& seen) : id_(id), seen_(seen), undecided_(id, seen) {}

  /// At a stop of the filter's.
  void enter(const SystemCall& call);
  /// After a new program has taken its place.
  void begin_program();
  /// While this holds, it is to stop after every call, and be given it.
  [[nodiscard]] bool needs_every_call() const { return undecided_.needs_every_call(); }
  void leave(const SystemCall& call) { undecided_.follow(call); }

 private:
  [[nodiscard]] std::string text_at(std::uint64_t address) const;
  [[nodiscard]] std::string link_in_proc(const std::string& name) const;
  [[nodiscard]] std::string file_of(std::uint64_t fd) const;
  /// Empty for none, and for what `is_ignored`.
  [[nodiscard]] std::string path_at(std::uint64_t folder, std::uint64_t address);
  /// Whether what listens at a socket address has no bearing on results.
  [[nodiscard]] bool is_idle_service(std::uint64_t address) const;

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
  void enter_folder(const std::string& path);
  void link(std::uint64_t target, const std::string& path);

  pid_t id_;
  Observations& seen_;
  UndecidedFiles undecided_;
  unsigned probe_flags_ = 0;
  std::vector<std::string> import_folders_;  // Of a Python: those that it has yet to list.
  std::string last_inspected_;
  int inspections_ = 0;
  std::string last_listed_;
};

}  // namespace tae::tracing
