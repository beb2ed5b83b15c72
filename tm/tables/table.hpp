#pragma once

#include <span>
#include <string>
#include <vector>

#include "globals/variable.hpp"

/// `tae sweep`: one run of a proc for each row of a table.
namespace tae::sweep {

inline constexpr std::size_t most_rows = 2'000'000;

struct Row {
  int number = 0;  ///< As a spreadsheet shows it.
  /// At most one for each column. Numbers have a decimal point, however they were written.
  std::vector<std::string> cells;
};

struct Table {
  std::vector<std::string> columns;  ///< In lower case; `p.q` is a qualifier.
  std::vector<Row> rows;             ///< Without the empty ones.
};

/// Reads CSV or TSV as spreadsheets save it. The header is the first row that names a parameter.
/// Columns named in `wanted` are not taken for misspelt parameters. Has no effects. Throws
/// TAE-BADTABLE, with a text that is to follow the file's name.
Table parse_table(std::string bytes, std::span<const Variable> parameters,
                  std::span<const std::string> wanted = {});

/// The same for a table that is only to be read, whatever other columns it has.
Table parse_columns(std::string bytes, std::span<const Variable> columns);

/// One line of a table, in which no cell can be taken for a formula.
std::string table_line(std::span<const std::string> cells, char separator);

}  // namespace tae::sweep
