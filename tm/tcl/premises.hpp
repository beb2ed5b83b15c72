#pragma once

#include <string>

#include "tm/tcl/line_template.hpp"
#include "tm/tcl/tcl_frame.hpp"

namespace tae {

/// Notes what a line with `&` among the declarations has taken in. `fed` is the one variable that
/// it declares, if its only hole is the whole default of that.
void note_premises(TclFrame& frame, const LineTemplate& pattern, const std::string& fed);

/// Whether the declarations that rest on it may serve again.
bool is_met(const Premise& premise);

/// Gives the variables whose defaults come from outside those of this call. The premises are met.
inline void feed_defaults(TclFrame& frame) {
  for (const Premise& premise : frame.premises) {
    if (premise.fed != nullptr) premise.fed->start_with(premise.source->resolved().value());
  }
}

}  // namespace tae
