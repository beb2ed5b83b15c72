#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>

#include "tm/session/session.hpp"

namespace tae::check {

/// The procs and menus that the files being checked may name.
class ProcsInReach {
 public:
  ProcsInReach(Session& session, std::span<const std::string> checked_files);

  /// Looks beside `caller`, in the libraries, and among the files being checked. Nothing if there
  /// is no such file; an empty path if there are several, and so no telling which is meant.
  std::optional<std::string> locate(const std::string& name, const std::string& caller,
                                    std::string_view type = ".pdf");
  /// Null if its declarations have a fault.
  const Interface* interface_of(const std::string& path, const std::string& subcommand);
  /// "; did you mean X?", or nothing.
  std::string hint_for(const std::string& name);

 private:
  Session& session_;
  std::unordered_multimap<std::string, std::string> checked_;  // By name and type in lower case.
  std::unordered_map<std::string, std::optional<std::string>> located_;
  std::unordered_map<std::string, std::string> hints_;
  std::map<std::pair<std::string, std::string>, std::optional<Interface>> interfaces_;
  std::vector<std::string> known_names_;
  Variable any_target_ = Variable::open("");
};

}  // namespace tae::check
