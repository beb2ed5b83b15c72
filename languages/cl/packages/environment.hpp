#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace tae::cl {

/// The variables of `set`, which are also the logical directories. A new entry hides an older one.
class Environment {
 public:
  struct Entry {
    std::string name;
    std::string value;
    std::optional<std::size_t> hidden;  ///< The entry that this one hides.
  };

  /// A name that is not set here is looked for in the host's environment.
  [[nodiscard]] std::optional<std::string> find(const std::string& name) const;
  void set(const std::string& name, std::string value);
  /// Changes the entry in force, so that the value lasts as long as that does.
  void reset(const std::string& name, std::string value);

  /// Whether a switch such as `clobber` is on: its value starts with `y` or `Y`, or is empty.
  [[nodiscard]] bool is_on(const std::string& name) const;

  /// The host's name for a file: `name$` and `(name)` are replaced, and `node!` and the blanks
  /// around it all are dropped.
  [[nodiscard]] std::string host_path(std::string_view name) const;

  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  void truncate(std::size_t size);
  /// Those in force, oldest first.
  [[nodiscard]] std::vector<const Entry*> entries() const;
  /// Changes with every value.
  [[nodiscard]] std::uint64_t revision() const { return revision_; }

  /// A file that no name leads to, as if it were not there.
  std::string withheld_file;

 private:
  [[nodiscard]] std::string expanded(std::string_view name) const;

  std::vector<Entry> entries_;
  std::unordered_map<std::string, std::size_t> in_force_;
  std::uint64_t revision_ = 1;
};

}  // namespace tae::cl
