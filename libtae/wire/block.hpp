#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "globals/variable.hpp"

/// Blocks of variables, as the original monitor and its programs exchange and store them.
namespace tae::wire {

inline constexpr std::size_t max_block_bytes = 327'768;
inline constexpr std::size_t max_name_bytes = 15;
inline constexpr std::size_t max_string_bytes = 250;
inline constexpr int max_values = 600;

/// A block that is read may carry any other number.
enum class MessageType : std::int32_t {  // NOLINT(performance-enum-size)
  none = 0,                              ///< In a save file.
  ask_all = 1850,                        ///< Up: ask the user for every parameter of a PDF.
  ask_some = 1851,                       ///< Up: ask only for those in the block.
  refused = 1852,                        ///< Down: the user could not be asked.
  initial = 1853,                        ///< Down: the parameters.
  reply = 1854,                          ///< Down.
  outputs = 1855,                        ///< Up: values for NAME parameters and globals.
  message = 1856,                        ///< Up: MESSAGE and KEY.
  message_and_wait = 1858,               ///< Up: the same, wanting a reply.
  user_left = 1860,                      ///< Down: the user would not answer.
  command = 1861,                        ///< Up: run _COMMAND.
};

struct Block {
  MessageType type = MessageType::none;
  std::vector<Variable> variables;
};

struct Encoding {
  bool valid_lists = true;
  bool last = true;  ///< False in all but a save file's final block.
};

/// Why no block can hold this variable or one of its qualifiers; nothing if one can.
std::optional<std::string> misfit(const Variable& variable);

/// Declared sizes are lowered to the block's limits, and a variable without a type becomes a
/// string. Nothing is ever cut: a name, value or total that does not fit is TAE-PSETOVER.
std::string encode(MessageType type, std::span<const Variable> variables, Encoding encoding = {});
/// How many bytes the variable adds to a block. Throws if it is a misfit.
std::size_t encoded_size(const Variable& variable);

/// Every pointer and count is checked, so any bytes give a block or TAE-PARBLK.
Block decode(std::string_view bytes);

/// How much of a block `announced_length` needs.
inline constexpr std::size_t length_prefix_bytes = 16;
/// The length of the block that starts with `prefix`; TAE-PARBLK if no block is that long.
std::size_t announced_length(std::string_view prefix);

}  // namespace tae::wire
