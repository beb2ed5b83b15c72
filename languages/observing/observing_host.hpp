#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "globals/variable.hpp"
#include "languages/observing/clock.hpp"

namespace tae {

/// A program's wait for the word `resume`. While it lives, its job or user knows that it is paused.
class Pause {
 public:
  enum class Wake : std::uint8_t { resumed, timed_out, no_more_input };

  virtual ~Pause() = default;
  /// After the end of input, a wait with a limit just sleeps, and times out.
  virtual Wake wait(std::optional<std::chrono::milliseconds> limit) = 0;
};

/// What an observing program needs of the monitor, beyond a `LanguageHost`.
class ObservingHost {
 public:
  virtual ~ObservingHost() = default;

  /// One line of output.
  virtual void print(std::string_view line) = 0;
  /// Null if there is none. The pointer holds until a proc runs.
  virtual Variable* find_global(const std::string& name) = 0;
  virtual void add_global(Variable global) = 0;
  /// `place` is `file:line`.
  virtual std::unique_ptr<Pause> pause(const std::string& place) = 0;
  /// Acts on Ctrl-C, and unwinds if the user aborts.
  virtual void heed_interrupt() = 0;

  observing::Clock* clock = nullptr;  ///< That of the program which is running.
};

}  // namespace tae
