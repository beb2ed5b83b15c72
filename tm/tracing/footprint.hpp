#pragma once

#include <map>
#include <span>
#include <string>
#include <unordered_set>
#include <vector>

#include "tm/tracing/fact.hpp"

namespace tae::tracing {

/// What a step has seen of the files, and which it has written. What it sees of its own work does
/// not count, so this is the step's net effect.
class Footprint {
 public:
  /// Takes a look, now, unless it has that fact or the path is the step's own.
  void see(Aspect aspect, const std::string& path, unsigned flags = 0);
  /// The same for a fact that was taken earlier.
  void see(Fact fact);
  void write(const std::string& path, unsigned flags, std::int64_t covered = Fact::all_of_it);
  /// The file has been cut to a length of the program's choosing.
  void cut(const std::string& path);
  /// Adds what happened next: facts in the order that `facts` gives.
  void add(std::span<const Fact> later, unsigned flags = 0);
  void forget(const std::string& path);

  /// What was seen, and then what was written.
  [[nodiscard]] std::vector<Fact> facts() const;
  /// The same at the step's end, with every digest. `obstacle` is set if they cannot all be had.
  [[nodiscard]] std::vector<Fact> settle(Examiner& examiner, std::string& obstacle) const;

 private:
  [[nodiscard]] bool is_own(Aspect aspect, const std::string& path) const;

  void leave(Fact left);
  void leave_out_own(Fact& listing, bool is_from_now) const;

  std::vector<Fact> seen_;
  std::unordered_set<std::string> keys_;
  std::map<std::string, Fact> written_;
  std::map<std::string, bool> is_there_;  // Of those, as far as `add` has seen.
};

/// Whether a path says nothing of a step's work: the kernel's own files, and Python's caches.
bool is_ignored(std::string_view path);

}  // namespace tae::tracing
