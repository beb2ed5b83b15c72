#pragma once

#include <functional>
#include <optional>
#include <string>

namespace tae::cl {

/// What tells one header and data unit of a FITS file from another.
struct FitsUnit {
  int index = 0;  ///< The primary is 0.
  std::string name;
  std::optional<int> version;
  int axes = 0;
  bool is_table = false;
  bool may_be_extended = false;
};

/// The first that is wanted. Reads only headers, and stops at anything that is not one.
std::optional<FitsUnit> find_fits_unit(const std::string& path,
                                       const std::function<bool(const FitsUnit&)>& is_wanted);

}  // namespace tae::cl
