#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// The record of what was run.
namespace tae::history {

enum class Outcome : std::uint8_t {
  running,
  succeeded,
  failed,
  lost,  ///< Its monitor was killed, or could not write the end.
};

std::string_view name_of(Outcome outcome);

/// One top-level run. Times are milliseconds since 1970.
struct Run {
  std::int64_t number = 0;
  std::int64_t started = 0;
  std::int64_t job = 0;  ///< 0 unless it ran as one.
  std::string proc;      ///< With its subcommand.
  std::string file;
  std::string hash;
  std::string folder;
  std::string host;
  std::vector<std::string> libraries;
  std::vector<std::string> values;  ///< `name=value` as in TCL, defaults included.
  std::vector<std::string> words;   ///< What must follow `tae` to repeat it.

  Outcome outcome = Outcome::running;
  std::int64_t ended = 0;
  std::int64_t sfi = 0;
  std::string skey;
  std::vector<std::string> results;  ///< Like `values`.
};

/// One line of the log.
struct Entry {
  enum class Kind : char { start = 'S', end = 'E', mark = 'M' };

  Kind kind = Kind::mark;
  /// The highest number given out so far, so that a writer needs to read only the last line.
  std::int64_t latest = 0;
  Run run;  ///< Only the members that this kind of line holds.
};

/// With its newline.
std::string line_for(Entry::Kind kind, std::int64_t latest, const Run& run);
/// Nothing for a damaged line. Throws TAE-BADHISTORY for one of a later format.
std::optional<Entry> entry_in(std::string_view line);

std::string hash_of(std::string_view text);
std::int64_t milliseconds_now();

}  // namespace tae::history
