#include "tm/tables/combinations.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "globals/error.hpp"
#include "globals/literal_arguments.hpp"
#include "globals/text.hpp"

namespace tae::sweep {

namespace {

/// Text, and then perhaps a field.
struct Piece {
  std::string text;
  std::string name;
  std::string part;
};

Error bad_setting(const Setting& setting, std::string_view why) {
  return {"TAE-BADTABLE",
          fmt::format("--set {}={}: {}", setting.name, shortened(setting.pattern), why)};
}

std::vector<Piece> pieces_of(const Setting& setting) {
  std::vector<Piece> pieces(1);
  for (std::string_view rest = setting.pattern; !rest.empty();) {
    const bool is_doubled = rest.starts_with("{{") || rest.starts_with("}}");
    if (is_doubled || rest.front() != '{') {
      pieces.back().text += rest.front();
      rest.remove_prefix(is_doubled ? 2 : 1);
      continue;
    }
    const std::size_t end = rest.find('}');
    if (end == std::string_view::npos || end == 1)
      throw bad_setting(setting, "a { must be followed by a name and }; write {{ for a brace");
    const std::string field = lower(rest.substr(1, end - 1));
    const bool has_part = field.ends_with(".stem") || field.ends_with(".folder");
    pieces.back().name = has_part ? field.substr(0, field.rfind('.')) : field;
    pieces.back().part = has_part ? field.substr(field.rfind('.') + 1) : "";
    pieces.emplace_back();
    rest.remove_prefix(end + 1);
  }
  return pieces;
}

void add_column(Table& table, const std::string& name) {
  if (std::ranges::count(table.columns, name) > 0)
    throw Error("TAE-BADTABLE", fmt::format("there are two columns {}", name));
  for (Row& row : table.rows) row.cells.resize(table.columns.size());
  table.columns.push_back(name);
}

void fill_in(Table& table, const Setting& setting, std::span<const Setting> shared) {
  const std::vector<std::string> known = table.columns;
  add_column(table, setting.name);
  for (Row& row : table.rows) row.cells.emplace_back();
  for (const Piece& piece : pieces_of(setting)) {
    const auto column =
        static_cast<std::size_t>(std::ranges::find(known, piece.name) - known.begin());
    const auto common = std::ranges::find(shared, piece.name, &Setting::name);
    if (!piece.name.empty() && column == known.size() && common == shared.end() &&
        piece.name != "row") {
      throw bad_setting(
          setting,
          fmt::format("there is no {{{}}}; allowed: row{}{}, each perhaps with .stem or .folder",
                      shortened(piece.name), known.empty() ? "" : ", ", listing(known)));
    }
    for (std::size_t i = 0; i < table.rows.size(); ++i) {
      std::vector<std::string>& cells = table.rows[i].cells;
      std::string value = common != shared.end()
                              ? common->pattern
                              : (piece.name.empty() ? "" : std::to_string(i + 1));
      if (column < known.size()) value = plain_cell(cells[column]);
      cells.back() +=
          piece.text + (piece.part.empty()
                            ? value
                            : (piece.part == "stem" ? stem_name(value) : folder_name(value)));
    }
  }
}

}  // namespace

std::vector<std::string> names_used(std::span<const Setting> settings) {
  std::vector<std::string> names;
  for (const Setting& setting : settings) {
    for (const Piece& piece : pieces_of(setting)) {
      if (!piece.name.empty()) names.push_back(piece.name);
    }
  }
  return names;
}

Table combine(Table table, std::span<const Each> each, std::span<const Setting> settings,
              std::span<const Setting> shared) {
  if (table.rows.empty()) table.rows.emplace_back();
  auto count = static_cast<double>(table.rows.size());
  for (const Each& one : each) count *= static_cast<double>(one.values.size());
  if (count > most_rows)
    throw Error("TAE-BADTABLE",
                fmt::format("--each gives {:.0f} rows; allowed: at most {}", count, most_rows));
  for (const Each& one : each) {
    add_column(table, one.name);
    std::vector<Row> rows;
    for (const Row& row : table.rows) {
      for (const std::string& value : one.values) {
        rows.push_back({static_cast<int>(rows.size()) + 1, row.cells});
        rows.back().cells.push_back(value);
      }
    }
    table.rows = std::move(rows);
  }
  for (const Setting& setting : settings) fill_in(table, setting, shared);
  return table;
}

std::string plain_cell(std::string_view cell) {
  return cell.starts_with(exact_mark) ? join(split(cell.substr(1), exact_mark), ",")
                                      : std::string(cell);
}

}  // namespace tae::sweep
