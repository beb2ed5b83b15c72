#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace tae::viewer {

/// The `NAME=value` items of a VICAR label.
class VicarLabel {
 public:
  /// Adds those of a label, or of its continuation at the file's end.
  void add(std::string_view text);

  /// These look only before the first property or task. A string loses its quotes.
  [[nodiscard]] std::string word(std::string_view name, std::string_view otherwise) const;
  /// Throws if it is absent with no default, is no whole number, or is negative.
  [[nodiscard]] std::int64_t number(std::string_view name,
                                    std::optional<std::int64_t> otherwise = {}) const;
  [[nodiscard]] bool has_property(std::string_view name) const;
  /// An item on each line.
  [[nodiscard]] std::string text() const;

 private:
  std::vector<std::pair<std::string, std::string>> items_;
};

}  // namespace tae::viewer
