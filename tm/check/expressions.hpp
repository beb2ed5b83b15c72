#pragma once

#include "tm/check/names.hpp"

namespace tae::check {

/// These find the faults that a statement has whatever values its variables hold.
void check_condition(const Step& step, Names& names, Report& report);
/// LET and FOR.
void check_assignment(Session& session, const Step& step, Names& names, Report& report);

void check_collection(const Step& step, Names& names, Report& report);
/// REQUIRE, and the WHEN of a PARM.
void check_rule(const Step& step, Names& names, Report& report);

}  // namespace tae::check
