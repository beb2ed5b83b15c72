#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tm/tracing/fact.hpp"
#include "tm/tracing/tracer.hpp"

namespace tae::tracing {

/// What a step did when it last ran.
struct Record {
  std::string command;  ///< For people.
  std::string script;   ///< The same for a shell.
  std::string folder;
  std::string session;   ///< The same for all steps of one top-level call.
  std::int64_t run = 0;  ///< Its number in the history, if any.
  std::string obstacle;  ///< Why it can never be reused, if so.
  std::string text_hash;
  std::string environment;  ///< Each name with a hash of its value.
  double seconds = 0;
  std::int64_t steps = 0;            ///< How many it stands for.
  std::vector<std::string> results;  ///< Whatever its caller must give again.
  Transcript printed;
  std::vector<Fact> facts;
};

/// The records of all steps, in `reuse` in the state folder. Any number of monitors may share them.
/// No function throws: a record that cannot be written or read costs only a run.
class Records {
 public:
  Records();

  [[nodiscard]] std::optional<Record> read(const std::string& key) const;
  /// `is_new` also makes it the maker of the files that it wrote itself.
  void write(const std::string& key, const Record& record, bool is_new) const;
  /// The step that left a file with that digest, or with none the last to write it.
  [[nodiscard]] std::optional<Record> maker_of(const std::string& path,
                                               const std::string& digest = {}) const;
  /// Removes what is older than that time, in seconds since 1970.
  void prune(double before) const;
  [[nodiscard]] std::string hashes() const { return folder_ + "/hashes"; }

 private:
  std::string folder_;
};

/// A path with its folder's links resolved, by which a file is known whatever it was called.
std::string real_name(const std::string& path);

}  // namespace tae::tracing
