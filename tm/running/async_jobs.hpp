#pragma once

#include <span>
#include <string>

#include "tm/running/job_context.hpp"
#include "tm/session/session.hpp"

/// What passes between a session and its async jobs while they run.
namespace tae::jobs {

/// The child's record, with the status that `$ASFI` and `$ASKEY` give.
Job status_of(const JobContext::Child& child);

/// Before a prompt: says which jobs have ended, if they were to, and which have a question.
void announce(Session& session);
/// At EXIT.
void abort_children(Session& session);

/// In a job: `ask_for_values`, put to the parent's user.
bool ask_parent(Session& session, std::span<Variable> variables);

/// Acts on Ctrl-C while the session waits for another process.
void heed_interrupt(Session& session);

}  // namespace tae::jobs
