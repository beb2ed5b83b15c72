#pragma once

#include <cstddef>
#include <exception>
#include <optional>
#include <string>
#include <utility>

namespace tae {

/// A fault to tell the user about. The key is the original monitor's, because procedures test it.
/// Whoever catches it knows the file and line; `offset` points into that statement.
class Error : public std::exception {
 public:
  Error(std::string key, std::string text, std::optional<std::size_t> offset = std::nullopt)
      : key_(std::move(key)), text_(std::move(text)), offset_(offset) {}

  [[nodiscard]] const std::string& key() const { return key_; }
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] std::optional<std::size_t> offset() const { return offset_; }
  [[nodiscard]] const char* what() const noexcept override { return text_.c_str(); }

  /// Records where the fault lies, unless that is already known more exactly.
  void locate(std::size_t offset) {
    if (!offset_) offset_ = offset;
  }

 private:
  std::string key_;
  std::string text_;
  std::optional<std::size_t> offset_;
};

}  // namespace tae
