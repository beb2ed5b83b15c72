#pragma once

#include <cstddef>
#include <limits>
#include <map>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

/// The `tae` program. To add a command, write NAME_command.cpp and list it in commands.cpp.
namespace tae::cli {

inline constexpr int exit_success = 0;
inline constexpr int exit_failure = 1;  ///< A proc failed, or its arguments were refused.
inline constexpr int exit_usage = 2;    ///< A wrong flag or command.

/// Ends the program with `exit_usage`.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Flag {
  std::string_view name;   ///< With its dashes.
  std::string_view value;  ///< What the help calls its value; empty if it takes none.
  std::string_view help;
  std::string_view alias;
};

/// What followed the name of a command.
struct Invocation {
  /// Under each flag's name, one value for each time that it was given.
  std::map<std::string_view, std::vector<std::string>> flags;
  std::vector<std::string> operands;
  /// Words such as `-zero` that are no flags, each with the number of operands before it.
  std::vector<std::pair<std::size_t, std::string>> keywords;

  [[nodiscard]] bool has(std::string_view flag) const { return flags.contains(flag); }
  [[nodiscard]] std::vector<std::string> values(std::string_view flag) const {
    return has(flag) ? flags.at(flag) : std::vector<std::string>{};
  }
  /// The last one given.
  [[nodiscard]] std::optional<std::string> value(std::string_view flag) const {
    return has(flag) ? std::optional(flags.at(flag).back()) : std::nullopt;
  }
};

/// One description of a command serves parsing, help and completion.
struct Command {
  static constexpr std::size_t any_number = std::numeric_limits<std::size_t>::max();

  std::string_view name;
  std::string_view summary;
  std::string_view operands;  ///< As the help shows them; line_offers.hpp completes by it.
  std::size_t min_operands = 0;
  std::size_t max_operands = 0;
  std::vector<Flag> flags;  ///< Beside `common_flags()`.
  /// With operands, `--help` is about them, and goes to `run`.
  bool explains_operands = false;
  /// As in VICAR, `-word` may be a subcommand or keyword of the proc that is its first operand.
  bool takes_keywords = false;
  /// Returns the exit status. An Error that it throws is reported, and is `exit_failure`.
  int (*run)(const Invocation&) = nullptr;
};

/// In the order of the help.
std::vector<Command> commands();
/// For our own scripts and the build.
std::vector<Command> hidden_commands();
/// Those that go before or after the name of any command.
std::span<const Flag> common_flags();
/// What `tae` takes in place of a command.
std::span<const Flag> program_flags();

}  // namespace tae::cli
