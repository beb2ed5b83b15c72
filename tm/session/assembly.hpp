#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "tm/session/proc.hpp"

namespace tae {

/// A kind of file that may hold a proc.
struct ProcFileType {
  std::string_view suffix;
  /// Null if the file holds no proc after all.
  std::shared_ptr<ProcFile> (*open)(Session&, const std::string& path, std::string text) = nullptr;
  /// If only some such files are procs: whether this one is, without reading it.
  bool (*is_proc)(const std::string& path) = nullptr;
  /// If there are procs outside the libraries: the file of one, or nothing; and the names of all.
  std::string (*locate_installed)(Session&, const std::string& name) = nullptr;
  std::vector<std::string> (*installed)(Session&) = nullptr;
};

/// All that a session knows of the floors above it. `tm/assembly/` makes the one there is.
struct Assembly {
  /// In the order in which a name is tried with them. The first also takes a file of any other
  /// type.
  std::span<const ProcFileType> file_types;
  /// Gives a new session its commands, and returns the frame of its prompt.
  std::unique_ptr<Frame> (*start)(Session&) = nullptr;
  /// Runs a line as if it were typed.
  void (*run_command)(Session&, std::string_view command) = nullptr;
};

}  // namespace tae
