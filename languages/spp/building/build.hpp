#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "languages/spp/translation.hpp"

namespace tae::spp {

/// What `tae spp` is asked for.
struct Order {
  enum class Product : std::uint8_t { program, objects, c_text };

  Product product = Product::program;
  std::vector<std::string> inputs;  ///< SPP, C and Fortran sources, objects and archives.
  std::string output;               ///< Empty for the default.
  std::vector<std::string> libraries;
  bool is_for_debugging = false;
  Options options;
};

struct Listeners {
  std::function<void(std::string_view)> output;
  /// Whole lines: faults in the SPP, and what other compilers say of their own sources.
  std::function<void(std::string_view)> messages;
};

/// False if a source has errors; other failures are thrown. Either way no file has changed.
bool build(const Order& order, const Listeners& listeners);

}  // namespace tae::spp
