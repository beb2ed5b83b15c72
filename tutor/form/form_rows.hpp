#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "tutor/form/form.hpp"

namespace tae::tutor {

/// A parameter, a qualifier, or one element of either.
struct FormRow {
  std::string path;
  std::optional<std::size_t> element;
  friend bool operator==(const FormRow&, const FormRow&) = default;
};

/// Which rows a form shows.
struct Outline {
  std::string filter;
  std::set<std::string> with_qualifiers;
  std::set<std::string> with_elements;

  /// With a filter, the best matches come first.
  [[nodiscard]] std::vector<FormRow> rows(const Form& form) const;
  /// Opens whatever hides the row.
  void reveal(const FormRow& row);
};

}  // namespace tae::tutor
