#include "tutor/form/form_rows.hpp"

#include <algorithm>

#include "tutor/screen/widgets.hpp"

namespace tae::tutor {
namespace {

void add_rows(const Outline& outline, const Form& form, const std::string& path,
              std::vector<FormRow>& rows) {
  const Variable& variable = form.at(path);
  rows.push_back({path});
  if (outline.with_elements.contains(path)) {
    // One more than it has, to add to it, and all that it must have.
    const Declaration& declaration = variable.declaration();
    const int count = std::clamp(static_cast<int>(form.elements(path).size()) + 1,
                                 declaration.min_count, declaration.max_count);
    for (int element = 0; element < count; ++element) rows.push_back({path, element});
  }
  if (!outline.with_qualifiers.contains(path)) return;
  for (const Variable& qualifier : variable.qualifiers())
    add_rows(outline, form, path + '.' + qualifier.name(), rows);
}

}  // namespace

std::vector<FormRow> Outline::rows(const Form& form) const {
  std::vector<std::pair<int, const Variable*>> matches;
  for (const Variable& parameter : form.proc().parameters) {
    const auto rank = filter.empty()
                          ? 0
                          : match_rank(filter, parameter.name(), form.brief_help(parameter.name()));
    if (rank) matches.emplace_back(*rank, &parameter);
  }
  std::ranges::sort(matches);
  std::vector<FormRow> result;
  for (const auto& [rank, parameter] : matches) add_rows(*this, form, parameter->name(), result);
  return result;
}

void Outline::reveal(const FormRow& row) {
  filter.clear();
  if (row.element) with_elements.insert(row.path);
  for (std::size_t dot = 0; (dot = row.path.find('.', dot + 1)) != std::string::npos;)
    with_qualifiers.insert(row.path.substr(0, dot));
}

}  // namespace tae::tutor
