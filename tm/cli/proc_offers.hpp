#pragma once

#include <span>
#include <string>

#include "tm/cli/offers.hpp"
#include "tm/session/session.hpp"

/// What a session's libraries offer to shell completion. No proc's body is run.
namespace tae::cli {

/// Names, `proc-subcommand`, and files once a slash is typed.
void offer_procs(Offers& offers, Session& session);
/// What `tae help` explains.
void offer_topics(Offers& offers, Session& session);
void offer_parameter_names(Offers& offers, Session& session, const std::string& proc);

enum class ValueForms : bool { named, any };
/// `name=` and values, as `literal_arguments` would read them after the `earlier` ones.
void offer_arguments(Offers& offers, Session& session, const std::string& proc,
                     std::span<const std::string> earlier, ValueForms forms);

}  // namespace tae::cli
