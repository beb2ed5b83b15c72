#pragma once

#include <span>

#include "languages/cl/machine/access.hpp"

namespace tae::cl {

/// Never undefined.
Datum evaluate(Machine& machine, const Expression& expression);
/// The same, except that a list with no line left gives the text EOF.
Datum inspect(Machine& machine, const Expression& expression);
/// INDEF counts as no.
bool holds(Machine& machine, const Expression& condition);

/// Gives the value to a variable or an element of one, first joining it by `operation`, if any.
void assign_to(Machine& machine, const Expression& target, Datum value,
               Operator operation = Operator::none);

/// `function` is one of the four that scan. Returns how many values were read, or `end_of_file`.
int scan(Machine& machine, std::string_view function, std::span<const Expression* const> operands);

/// Does an assignment that is mere arithmetic on numbers, and says whether it was.
bool assign_plainly(Machine& machine, const Statement& assignment);

}  // namespace tae::cl
