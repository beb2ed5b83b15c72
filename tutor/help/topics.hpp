#pragma once

#include <string>

#include "globals/host.hpp"
#include "tutor/help/page.hpp"

namespace tae::tutor {

/// What a message key such as TAE-RANGE means. Throws if nothing explains it.
Page message_page(Host& host, const std::string& key);

}  // namespace tae::tutor
