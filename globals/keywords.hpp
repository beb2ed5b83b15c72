#pragma once

#include <span>
#include <string>
#include <vector>

#include "globals/name_index.hpp"
#include "globals/variable.hpp"

namespace tae {

/// The words of one proc's KEYWORD parameters. Each call is given the parameters, which may have
/// grown at their end since the last.
class Keywords {
 public:
  /// The parameter that `'word` is for. Throws if there is not just one.
  Variable& owner(std::span<Variable> parameters, const std::string& word);
  /// Throws if a new KEYWORD parameter shares a word with an earlier one.
  void check_new(std::span<const Variable> parameters, const Declaration& added);

 private:
  void catch_up(std::span<const Variable> parameters);

  std::vector<std::string> words_;
  std::vector<std::size_t> owners_;  // For each word, the position of its parameter.
  std::size_t parameters_read_ = 0;
  NameIndex index_;
};

}  // namespace tae
