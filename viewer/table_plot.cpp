#include "viewer/table_plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "globals/limits.hpp"
#include "globals/text.hpp"
#include "globals/variable.hpp"
#include "pictures/chart.hpp"
#include "system/file.hpp"
#include "tm/tables/table.hpp"
#include "viewer/formats/image.hpp"

namespace tae::viewer {

namespace {

/// NaN for a gap, such as a row that failed leaves.
double number_in(const sweep::Row& row, std::size_t column) {
  std::string_view cell = column < row.cells.size() ? trim(row.cells[column]) : "";
  if (cell.starts_with('+')) cell.remove_prefix(1);
  double value = NAN;
  return std::from_chars(cell.begin(), cell.end(), value).ptr == cell.end() ? value : NAN;
}

}  // namespace

pictures::Plot plot_of_table(const std::string& path, const std::string& x, const std::string& y) {
  const auto numbers = [](const std::string& name) {
    return Variable(Declaration{.name = upper(name), .type = Type::real});
  };
  const sweep::Table table = sweep::parse_columns(sys::read_file(path, limits::file_bytes),
                                                  std::vector{numbers(x), numbers(y)});
  const auto place_of = [&](const std::string& name) {
    const auto found = std::ranges::find(table.columns, lower(name));
    if (found == table.columns.end())
      throw bad_image(
          fmt::format("it has no column {}; allowed: {}", name, listing(table.columns)));
    return static_cast<std::size_t>(found - table.columns.begin());
  };
  const std::size_t across = place_of(x);
  const std::size_t up = place_of(y);
  pictures::Chart chart{.title = path, .x_label = x, .y_label = y};
  for (const sweep::Row& row : table.rows) {
    const pictures::Point value{number_in(row, across), number_in(row, up)};
    if (std::isfinite(value.x) && std::isfinite(value.y)) chart.values.push_back(value);
  }
  if (chart.values.empty())
    throw bad_image(fmt::format("no row has numbers under both {} and {}", x, y));
  if (const std::size_t left_out = table.rows.size() - chart.values.size(); left_out > 0)
    chart.title += fmt::format(" ({} without numbers left out)", counted(left_out, "row"));
  // A line is drawn only where it would not double back.
  chart.has_line = std::ranges::adjacent_find(chart.values, std::greater_equal(),
                                              &pictures::Point::x) == chart.values.end();
  chart.has_marks = !chart.has_line || chart.values.size() <= 100;
  return plot_of(chart);
}

}  // namespace tae::viewer
