#pragma once

#include <span>
#include <string>

#include "libtae/wire/block.hpp"
#include "system/process.hpp"
#include "tm/session/session.hpp"

/// Variables on their way between a frame and its program.
namespace tae {

/// A parameter as a program sees it: a NAME parameter holds its target's type and value.
Variable as_sent(const Variable& parameter);
/// The block of all that the frame can see: parameters, locals and globals.
std::string encode_frame(wire::MessageType type, Frame& frame);
/// Whether a program may assign to it: it is a NAME parameter or a global.
bool takes_output(const Variable& variable);
/// TAE-INVOUT, for the fault of assigning to `name`.
Error misfit_output(const Frame& frame, std::string_view name, const Error& fault);
/// If a program started this monitor, what linked it to its own is not for our children.
void hide_outer_link(sys::Launch& launch);
/// Gives each output to the NAME parameter or global of its name, and passes over the others.
/// Throws TAE-INVOUT at the first that does not fit.
void assign_outputs(Session& session, Frame& frame, std::span<const Variable> outputs);

}  // namespace tae
