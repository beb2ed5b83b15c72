#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "globals/variable.hpp"

/// What a monitor and a program agree on besides the layout of blocks.
namespace tae::wire {

/// The monitor's answer to every block, once it has acted on it.
inline constexpr std::string_view acknowledgement{"\x17\x17\0\0\0\0\0\0", 8};

/// The environment variables that tell a program where its monitor is. Down leads to the program.
inline constexpr const char* monitor_id_variable = "PARENT";
inline constexpr const char* down_read_variable = "DOWN_PIPE0";
inline constexpr const char* down_write_variable = "DOWN_PIPE1";
inline constexpr const char* up_read_variable = "UP_PIPE0";
inline constexpr const char* up_write_variable = "UP_PIPE1";
inline constexpr std::array link_variables{monitor_id_variable, down_read_variable,
                                           down_write_variable, up_read_variable,
                                           up_write_variable};
/// If this is set, the original's library looks for a socket in place of the pipes.
inline constexpr const char* socket_flag_variable = "DBXFLAG";

/// A variable declared to fit `value`.
Variable field(std::string name, const Value& value);
/// The first string of the variable `name`; empty if there is none.
std::string text_of(std::span<const Variable> variables, std::string_view name);

}  // namespace tae::wire
