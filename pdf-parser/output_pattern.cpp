#include "pdf-parser/output_pattern.hpp"

#include <fmt/format.h>

#include <array>
#include <cstdlib>

#include "globals/error.hpp"
#include "globals/text.hpp"

namespace tae {

namespace {

/// The C library copies what is repeated, and backtracks for a back-reference, so either could take
/// for ever.
bool is_too_costly(const std::string& pattern) {
  constexpr double most = 20'000;
  auto cost = static_cast<double>(pattern.size());
  for (std::size_t i = 0; i + 1 < pattern.size(); ++i) {
    if (pattern[i] == '\\') {
      if (is_digit(pattern[++i])) return true;
    } else if (pattern[i] == '{') {
      const std::size_t last = std::min(pattern.find_first_of(",}", i), pattern.size() - 1);
      cost *= std::max({2.0, std::strtod(&pattern[i + 1], nullptr),
                        pattern[last] == ',' ? std::strtod(&pattern[last + 1], nullptr) : 0});
    } else if (i > 0 && std::string_view(")+*?").find(pattern[i - 1]) != std::string_view::npos &&
               std::string_view("+*").find(pattern[i]) != std::string_view::npos) {
      cost *= 2;
    }
  }
  return pattern.size() > 500 || !(cost <= most);
}

}  // namespace

OutputPattern::OutputPattern(const std::string& pattern) {
  const auto refusal = [&](std::string_view why) {
    return Error("TAE-PATTERN",
                 fmt::format("the pattern {} cannot be used: {}; allowed: a POSIX extended regular "
                             "expression, such as \"mean: ([0-9.]+)\"",
                             in_quotes(shortened(pattern)), why));
  };
  if (is_too_costly(pattern))
    throw refusal("it is too long, repeats too much, or has a back-reference");
  if (pattern.find("\\d") != std::string::npos) throw refusal("write [0-9] for \\d");
  if (const int fault = ::regcomp(&compiled_, pattern.c_str(), REG_EXTENDED); fault != 0) {
    std::array<char, 100> why{};
    ::regerror(fault, &compiled_, why.data(), why.size());
    throw refusal(lower(why.data()));
  }
}

std::optional<std::string> OutputPattern::find_in(std::string_view line) const {
  const std::string text(line.substr(0, 4096));
  std::array<regmatch_t, 2> found{};
  if (::regexec(&compiled_, text.c_str(), found.size(), found.data(), 0) != 0) return std::nullopt;
  const regmatch_t part = found[compiled_.re_nsub > 0 ? 1 : 0];
  return part.rm_so < 0 ? ""
                        : text.substr(static_cast<std::size_t>(part.rm_so),
                                      static_cast<std::size_t>(part.rm_eo - part.rm_so));
}

}  // namespace tae
