#pragma once

#include <span>
#include <string>
#include <string_view>

/// A task's command: `name a=1 b="two words" c+ @more.par < in >> out`.
namespace tae::spp::runtime {

/// Removes the next word or quoted string, and the blanks before it.
std::string take_word(std::string_view& text, std::string_view stops = "");
/// Sets the parameters, and redirects the streams, as the text after the task's name says.
void apply_arguments(std::string_view text, bool may_name_files = true);
/// The command that the shell's words stand for. A value with blanks needs no further quotes.
std::string command_of(std::span<char* const> words);

}  // namespace tae::spp::runtime
