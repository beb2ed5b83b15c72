#pragma once

#include <memory>
#include <span>
#include <string>

#include "tm/session/session.hpp"
#include "tutor/host.hpp"

namespace tae {

/// See `Host::start_trial`.
std::unique_ptr<Trial> start_in_copy(Session& session, const std::string& call,
                                     std::span<const Variable> values);

}  // namespace tae
