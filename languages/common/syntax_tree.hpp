#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "globals/diagnostic.hpp"
#include "globals/error.hpp"

namespace tae::syntax {

/// What a grammar recognised. `Kind` is that grammar's own enumeration.
template <class Kind>
struct Node {
  Kind kind{};
  std::string_view text;  ///< Points into the source.
  std::vector<Node> children;

  [[nodiscard]] const Node& operator[](std::size_t index) const { return children[index]; }
  [[nodiscard]] std::size_t size() const { return children.size(); }
};

/// Both count from 1.
struct Position {
  int line = 1;
  int column = 1;
};

/// Turns places in a text into lines and columns.
class LineMap {
 public:
  explicit LineMap(std::string_view text);

  [[nodiscard]] Position at(std::size_t offset) const;
  /// `part` must point into the text.
  [[nodiscard]] Position of(std::string_view part) const {
    return at(static_cast<std::size_t>(part.data() - text_.data()));
  }

  /// The fault as an error at its offset, or at the start if it has none. It names no file yet.
  [[nodiscard]] Diagnostic locate(const Error& fault) const;

 private:
  std::string_view text_;
  std::vector<std::size_t> starts_{0};
};

}  // namespace tae::syntax
