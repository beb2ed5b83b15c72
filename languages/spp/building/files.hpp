#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "languages/spp/building/build.hpp"

namespace tae::spp {

enum class InputKind : std::uint8_t { spp, c, fortran, object };

/// By the name. Throws if it is none of them.
InputKind kind_of_input(const std::string& path);
/// Whether it is a program or an object, as some files named `.x` are.
bool is_compiled_file(const std::string& path);

/// The files to write: one program, an object for each input, or a C file if one was named.
/// Throws if an input cannot be used, or an output cannot be written or would replace a source.
std::vector<std::string> plan_outputs(const Order& order);
void write_output(const std::string& path, const std::string& bytes, bool is_program);

}  // namespace tae::spp
