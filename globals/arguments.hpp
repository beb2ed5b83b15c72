#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "globals/error.hpp"

namespace tae {

/// One argument as written, before it meets a parameter. Nothing in it has a type yet.
struct Argument {
  enum class Form : std::uint8_t {
    positional,
    named,    ///< `name=value`
    keyword,  ///< `'word`: the words find their own parameter.
  };
  enum class Kind : std::uint8_t {
    omitted,    ///< An empty position, or `name=`: the default stays.
    null,       ///< `--`
    reference,  ///< `@variable`, which is the only word.
    words,      ///< A value or a list.
  };

  Form form = Form::positional;
  std::string name;
  Kind kind = Kind::omitted;
  std::vector<std::string> words;
  std::vector<Argument> qualifiers;   ///< From `value|...|`.
  std::optional<std::size_t> offset;  ///< Where it starts in its statement, if it has one.
};

struct Arguments {
  std::vector<Argument> items;
  /// What ended the list early. The items before it are still bound, and their faults come first.
  std::optional<Error> fault;
};

}  // namespace tae
