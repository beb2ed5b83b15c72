#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "tm/check/step.hpp"

namespace tae::check {

/// The statements of one proc, sorted by where they stand.
struct ProcText {
  explicit ProcText(Step first) : header(std::move(first)) {}

  Step header;
  std::vector<Step> declarations;
  std::vector<Step> body;  ///< With its END-PROC, which may have a label.
  std::vector<ProcText> internals;

  /// What the header gives a parameter such as NAME; empty if nothing.
  [[nodiscard]] std::string option(Session& session, std::string_view name) const;
};

/// Reports statements that stand in the wrong part. Nothing if the text is no proc at all.
std::optional<ProcText> read_proc(const Intrinsics& commands, std::string_view text,
                                  Report& report);

}  // namespace tae::check
