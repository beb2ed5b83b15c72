#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <string>

#include "system/file.hpp"
#include "tm/assembly/assembly.hpp"
#include "tm/session/session.hpp"

namespace tae {

/// A folder of procs, and sessions that use it as their library.
class Sandbox {
 public:
  Sandbox() : folder_(testing::TempDir() + "tae-XXXXXX") { EXPECT_TRUE(mkdtemp(folder_.data())); }
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox() { std::filesystem::remove_all(folder_); }

  [[nodiscard]] const std::string& folder() const { return folder_; }
  void add(const std::string& name, const std::string& text) const {
    sys::write_all(sys::open_for_writing(folder_ + "/" + name + ".pdf", false).get(), text);
  }

  struct Outcome {
    std::string output;
    std::string messages;
    int sfi = 0;
    std::string skey;
  };

  /// Runs a command in a new session.
  [[nodiscard]] Outcome run(const std::string& command) const {
    const sys::Descriptor output = sys::open_for_writing(folder_ + "/output", false);
    const sys::Descriptor messages = sys::open_for_writing(folder_ + "/messages", false);
    Session session(monitor_assembly(),
                    {.stock_library = folder_, .output = output.get(), .messages = messages.get()});
    session.execute(command);
    return {read("output"), read("messages"), session.sfi(), session.skey()};
  }

 private:
  [[nodiscard]] std::string read(const std::string& name) const {
    return sys::read_file(folder_ + "/" + name, limits::file_bytes);
  }

  std::string folder_;
};

}  // namespace tae
