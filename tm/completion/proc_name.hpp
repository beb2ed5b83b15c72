#pragma once

#include <string>

#include "tm/session/session.hpp"

namespace tae {

struct ProcName {
  std::string name;
  std::string subcommand;
};

/// Reads the word `proc` or `proc-subcommand`, where the name of a file may have hyphens too.
ProcName proc_name_in(Session& session, const std::string& word);

}  // namespace tae
