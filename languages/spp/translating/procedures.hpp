#pragma once

#include "languages/spp/translating/scope.hpp"

namespace tae::spp {

/// Writes the C function of a procedure, and one for each of its entries.
void write_procedure(Scope& scope);
/// Writes `main`, and gives the names of the tasks.
std::vector<std::string> write_tasks(TranslatedFile& file, const Syntax& statement);

}  // namespace tae::spp
