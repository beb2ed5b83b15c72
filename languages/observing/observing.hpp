#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "globals/diagnostic.hpp"
#include "languages/common/foreign_proc.hpp"
#include "languages/observing/observing_host.hpp"

// All that the monitor sees of the observing language.
namespace tae::observing {

/// A program as a proc, with the parameters CLOCK and START. Running it throws `Diagnostics`.
std::unique_ptr<ForeignProc> open(const std::string& path, LanguageHost& host,
                                  ObservingHost& observing);

/// Nothing if there is no such proc.
using FindInterface = std::function<std::optional<Interface>(const std::string& name)>;

/// Every error, and a warning of each thing that would stop the program later.
std::vector<Diagnostic> check(const std::string& text, const FindInterface& find);

}  // namespace tae::observing
