#pragma once

#include <set>
#include <string>

#include "languages/spp/building/workshop.hpp"

namespace tae::spp {

/// What the objects and libraries that join a program offer and need.
struct ForeignSymbols {
  std::set<std::string> defined;
  bool needs_fortran_library = false;

  void add_objects(Workshop& workshop, const Words& paths);
  /// The one that `-l name` links.
  void add_library(Workshop& workshop, const std::string& name);

 private:
  void add_listing(const std::string& listing);
};

/// The symbols that the linker says are undefined.
Words missing_symbols(const std::string& words);
/// What the linker said, in SPP's terms if it missed a symbol or found one twice.
std::string explain_link_failure(const std::string& words);

}  // namespace tae::spp
