#include "tm/check/repeats.hpp"

#include <fmt/core.h>

#include <cstddef>
#include <map>
#include <set>
#include <utility>

#include "globals/text.hpp"
#include "tm/session/file_names.hpp"

namespace tae::check {
namespace {

constexpr std::string_view before_proc = "there is no proc ";
constexpr std::string_view after_proc = " on the path";
constexpr std::string_view absent_library = "library";

/// Empty if the fault is of another kind.
std::string proc_missed_by(const Diagnostic& fault) {
  const std::size_t end = fault.text.find(after_proc);
  if (fault.is_error() || !fault.text.starts_with(before_proc) || end == std::string::npos)
    return "";
  return lower(fault.text.substr(before_proc.size(), end - before_proc.size()));
}

class Causes {
 public:
  explicit Causes(const std::vector<Diagnostic>& faults) {
    for (const Diagnostic& fault : faults) {
      if (const std::string proc = proc_missed_by(fault); !proc.empty())
        callers_[proc].emplace(base_name(fault.file));
    }
  }

  /// Empty for a fault that stands alone. It must be asked once for each, in order.
  std::string of(const Diagnostic& fault) {
    if (fault.is_error())
      return fault.key == "TAE-UNDEFVAR" ? fault.file + '\n' + lower(fault.text) : "";
    // Several files do not misspell a name alike.
    if (const std::string proc = proc_missed_by(fault); !proc.empty() && callers_[proc].size() > 1)
      return std::string(absent_library);
    // Files of one name are copies, in which the same warnings come in the same order.
    return fmt::format("{}\n{}\n{}", base_name(fault.file), fault.text,
                       ++counts_[{fault.file, fault.text}]);
  }

  /// Those that several files call.
  [[nodiscard]] std::vector<std::string> library_procs() const {
    std::vector<std::string> procs;
    for (const auto& [proc, files] : callers_) {
      if (files.size() > 1) procs.push_back(proc);
    }
    return procs;
  }

 private:
  std::map<std::string, std::set<std::string>> callers_;
  std::map<std::pair<std::string, std::string>, int> counts_;
};

}  // namespace

std::string missing_proc(std::string_view name) {
  return fmt::format("{}{}{}", before_proc, name, after_proc);
}

std::vector<Finding> fold_repeats(std::vector<Diagnostic> faults) {
  Causes causes(faults);
  std::vector<Finding> findings;
  std::map<std::string, std::size_t> firsts;
  for (Diagnostic& fault : faults) {
    const std::string cause = causes.of(fault);
    const auto [first, is_new] = firsts.try_emplace(cause, findings.size());
    if (is_new || cause.empty()) {
      findings.push_back({std::move(fault), {}});
    } else {
      findings[first->second].repeats.push_back(std::move(fault));
    }
  }
  if (const auto first = firsts.find(std::string(absent_library)); first != firsts.end()) {
    findings[first->second].fault.text +=
        fmt::format("; name a library with -L for what several files call: {}",
                    listing(causes.library_procs()));
  }
  return findings;
}

}  // namespace tae::check
