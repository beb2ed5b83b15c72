#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include "globals/declaration.hpp"

namespace tae {

struct WordCandidate {
  /// Starts with the word that was typed, and is not quoted.
  std::string word;
  /// How much of it, such as `name=folder/`, a list of choices leaves out.
  std::size_t head = 0;
  std::string note;

  /// Whether a blank should follow.
  [[nodiscard]] bool is_whole() const { return !word.ends_with('=') && !word.ends_with('/'); }
};

/// Gathers the ways to finish one word.
class WordCompleter {
 public:
  explicit WordCompleter(std::string typed) : typed_(std::move(typed)) {}

  /// The part of the word that is being completed.
  [[nodiscard]] std::string_view rest() const { return std::string_view(typed_).substr(head_); }
  /// Leaves some more of the word as it is.
  void pass(std::size_t size) { head_ += size; }

  /// Each of these offers only what fits `rest`.
  void text(std::string_view text, std::string_view note = {});
  /// A name ignores case, so it follows the case being typed.
  void name(std::string_view name, std::string_view note = {});
  void values(const Declaration& parameter);
  void path(const std::string& path);
  /// Folders, and the files whose names end in `type`.
  void paths(std::string_view type = {});
  void folders() { paths("/"); }

  [[nodiscard]] bool empty() const { return found_.empty(); }
  /// Sorted, each once.
  std::vector<WordCandidate> take() &&;

 private:
  std::string typed_;
  std::size_t head_ = 0;
  std::vector<WordCandidate> found_;
};

}  // namespace tae
