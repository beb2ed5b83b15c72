#pragma once

#include <string>

#include "tm/tcl/tcl_frame.hpp"

namespace tae {

/// Notes that a line among the declarations takes in the variable `name`. `fed` is the one variable
/// that the line declares, if this is the whole default of that and nothing else is taken in.
void note_premise(TclFrame& frame, const std::string& name, const std::string& fed);

/// Whether, as a default, the value plainly fits and would be taken as it is.
bool can_feed(const Value& value, const Declaration& declaration);

/// Whether the declarations that rest on it may serve again.
bool is_met(const Premise& premise);

/// Gives the variables whose defaults come from outside those of this call. The premises are met.
inline void feed_defaults(TclFrame& frame) {
  for (const Premise& premise : frame.premises) {
    if (premise.fed != nullptr) premise.fed->start_with(premise.source->resolved().value());
  }
}

}  // namespace tae
