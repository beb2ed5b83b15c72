#pragma once

#include <string>

#include "tm/screens/session_host.hpp"
#include "tutor/help/page.hpp"

/// Finds the page for a topic. Each function throws if there is none, naming the nearest.
namespace tae::help {

/// How to ask for help, and a line on every command, variable and function.
tutor::Page overview(SessionHost& host);
/// `proc` or `proc-subcommand`.
tutor::Page on_proc(SessionHost& host, const std::string& word);
/// An intrinsic command, as it may be typed.
tutor::Page on_command(SessionHost& host, const std::string& word);
/// A parameter of a proc or of an intrinsic command.
tutor::Page on_parameter(SessionHost& host, const std::string& word, const std::string& name);
/// A global, an implicit local or a function.
tutor::Page on_variable(SessionHost& host, const std::string& name);

/// Which of the two a name means when it is both.
enum class Prefer : bool { command, proc };
/// Any of the above, or a message key.
tutor::Page on_anything(SessionHost& host, const std::string& word, Prefer prefer);

/// In the pager, or as plain text where there is no screen for it.
void show(SessionHost& host, tutor::Page page);

}  // namespace tae::help
