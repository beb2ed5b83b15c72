#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "globals/variable.hpp"

/// `PROCESS PROTOCOL=JSON`: variables as one JSON object in a file.
namespace tae::wire {

/// The environment variables that name the two files.
inline constexpr const char* parameters_variable = "TAE_PARAMETERS";
inline constexpr const char* results_variable = "TAE_RESULTS";
/// This one lists the keys that were left to their defaults, with commas between.
inline constexpr const char* defaulted_variable = "TAE_DEFAULTED";
inline constexpr std::array json_variables{parameters_variable, results_variable,
                                           defaulted_variable};

/// For a message that refuses what no block can hold.
inline constexpr std::string_view json_advice = "PROCESS PROTOCOL=JSON has no such limit";

/// Keys are in lower case, and `a.b` is qualifier `b` of `a`. A value is an array unless its
/// variable holds at most one. Throws TAE-INVSTR for a string that is not UTF-8.
std::string encode_json(std::span<const Variable> variables);
/// One value, which cannot fail: NaN and infinity are null, and bytes that are not UTF-8 are
/// replaced.
std::string json_text(const Variable& variable);
std::string json_string(std::string_view text);
/// The value of `defaulted_variable`.
std::string defaulted_keys(std::span<const Variable> variables);
/// One variable for each key, declared to fit. A number is an integer if it is written as one, has
/// 32 bits, and shares no array with a real. Any text gives variables or TAE-BADJSON.
std::vector<Variable> decode_json(std::string_view text);
/// Integers become reals, since many writers of JSON print 2.0 as 2.
Value as_reals(Value value);

}  // namespace tae::wire
