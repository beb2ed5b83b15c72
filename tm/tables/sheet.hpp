#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tm/tables/table.hpp"

namespace tae::sweep {

/// A table of which every row can be bound.
struct CheckedTable : Table {
  /// One for each row. It comes from the row's values, and from how many rows above have the same,
  /// and so stays the same when rows and columns are moved.
  std::vector<std::uint64_t> keys;
  /// For each row, a hash of all its values with their defaults.
  std::vector<std::string> fingerprints;
  /// For each row if the results are JSON: a field with the JSON of each column. Likewise for the
  /// shared values.
  std::vector<std::string> members;
  std::string shared_members;
  std::vector<std::string> shared;  ///< `name=value`, for each that is given to all rows.
  std::string proc_hash;
  std::vector<std::string> outputs;  ///< The proc's NAME parameters, in lower case.
};

/// A sheet is a checked table as its job keeps it, so that any process can use it without the proc.
std::string to_sheet(const CheckedTable& table);
/// Throws TAE-BADJOBFILE.
CheckedTable read_sheet(const std::string& path);

}  // namespace tae::sweep
