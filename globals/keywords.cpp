#include "globals/keywords.hpp"

#include <fmt/core.h>

#include "globals/error.hpp"

namespace tae {

void Keywords::catch_up(std::span<const Variable> parameters) {
  for (; parameters_read_ < parameters.size(); ++parameters_read_) {
    const Declaration& declaration = parameters[parameters_read_].declaration();

    words_.insert(words_.end(), declaration.keywords().begin(), declaration.keywords().end());
    owners_.resize(words_.size(), parameters_read_);
  }
}

Variable& Keywords::owner(std::span<Variable> parameters, const std::string& word) {
  catch_up(parameters);
  const Match match = index_.match(words_, word, std::identity{});
  if (match.unique()) return parameters[owners_[match.index()]];
  if (match.ambiguous()) {
    std::vector<std::string> meanings;
    for (const std::size_t index : match.candidates) meanings.push_back(words_[index]);
    throw Error("TAE-KEYWORD", fmt::format("'{} could be: {}", word, listing(meanings)));
  }
  throw Error("TAE-KEYWORD",
              fmt::format("'{} is not a keyword; allowed: {}{}", shortened(word),
                          words_.empty() ? "none" : listing(words_), suggestion(word, words_)));
}

void Keywords::check_new(std::span<const Variable> parameters, const Declaration& added) {
  catch_up(parameters);
  for (const std::string& word : added.keywords()) {
    const std::string* const taken = index_.find(words_, word, std::identity{});
    if (taken == nullptr) continue;
    const Variable& other = parameters[owners_[static_cast<std::size_t>(taken - words_.data())]];
    throw Error("TAE-KEYCONFLICT", fmt::format("the keyword {} belongs to both {} and {}", word,
                                               other.name(), added.name));
  }
}

}  // namespace tae
