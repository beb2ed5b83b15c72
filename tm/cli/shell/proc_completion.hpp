#pragma once

#include <span>
#include <string>

#include "tm/completion/word_completer.hpp"
#include "tm/session/session.hpp"

/// What a session's libraries offer to shell completion. No proc's body is run.
namespace tae::cli {

/// Names, `proc-subcommand`, and files once a slash is typed.
void offer_procs(WordCompleter& completer, Session& session);
/// What `tae help` explains.
void offer_topics(WordCompleter& completer, Session& session);
void offer_parameter_names(WordCompleter& completer, Session& session, const std::string& proc);

enum class ValueForms : bool { named, any };
/// `name=` and values, as `literal_arguments` would read them after the `earlier` ones.
void offer_arguments(WordCompleter& completer, Session& session, const std::string& proc,
                     std::span<const std::string> earlier, ValueForms forms);

}  // namespace tae::cli
