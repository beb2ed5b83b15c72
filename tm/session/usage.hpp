#pragma once

#include <chrono>
#include <string>
#include <vector>

namespace tae {

/// The time that the session and its last top-level proc have taken, their programs included.
class Usage {
 public:
  struct Reading {
    std::chrono::system_clock::time_point clock;
    std::chrono::microseconds user{};
    std::chrono::microseconds system{};
  };
  static Reading read();

  void note_proc(const std::string& name, const Reading& start);
  /// The lines that USAGE prints.
  [[nodiscard]] std::vector<std::string> table() const;

 private:
  Reading session_start_{std::chrono::system_clock::now()};
  std::string proc_;
  Reading proc_start_;
  Reading proc_end_;
};

}  // namespace tae
