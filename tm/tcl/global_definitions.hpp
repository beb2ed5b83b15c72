#pragma once

#include "tm/session/session.hpp"

namespace tae {

/// The parameter of a GLOBALS proc, with the present value of its global, if there is one, as its
/// default. Throws TAE-REDEF if it could not hold all that the global can.
Variable with_global_default(Session& session, Variable parameter);

/// Makes each parameter of a GLOBALS proc a global.
void define_globals(Session& session, Frame& frame);

}  // namespace tae
