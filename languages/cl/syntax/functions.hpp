#pragma once

#include <span>
#include <string_view>

#include "languages/cl/values/datum.hpp"

namespace tae::cl {

struct Function;
struct Machine;

/// Null unless the name, or its start, is that of just one.
const Function* find_function(std::string_view name);
/// Throws if there is no such function, or it takes another number of arguments.
void check_call(std::string_view name, const Function* function, std::size_t count);
Datum call(Machine& machine, const Function& function, std::span<const Datum> arguments);

}  // namespace tae::cl
