#pragma once

#include <span>
#include <string>
#include <vector>

#include "tm/tables/table.hpp"

namespace tae::sweep {

// Rows that come from the command line: `--each` and `--set`.

struct Each {
  std::string name;
  std::vector<std::string> values;
};

struct Setting {
  std::string name;
  std::string pattern;  ///< Text with `{name}`, `{name.stem}`, `{name.folder}` and `{row}`.
};

/// The names that the settings refer to. Throws TAE-BADTABLE for a malformed one.
std::vector<std::string> names_used(std::span<const Setting> settings);

/// Every row of the table with every combination of values, the first varying slowest, and then the
/// settings filled in. These may also name the `shared` values of all rows. Throws TAE-BADTABLE.
Table combine(Table table, std::span<const Each> each, std::span<const Setting> settings,
              std::span<const Setting> shared);

/// A cell without its marks of exactness.
std::string plain_cell(std::string_view cell);

}  // namespace tae::sweep
