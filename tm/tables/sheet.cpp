#include "tm/tables/sheet.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <fstream>

#include "globals/error.hpp"
#include "globals/fields.hpp"
#include "globals/number.hpp"

namespace tae::sweep {

namespace {

/// Below it are the columns, the outputs, the shared values, a line for the rest, and for each row
/// its key, number, fingerprint, members and cells.
constexpr std::string_view sheet_heading = "tae sweep sheet 1";

void append_line(std::string& text, std::span<const std::string> fields) {
  for (const std::string& field : fields) append_field(text, field);
  text += '\n';
}

}  // namespace

std::string to_sheet(const CheckedTable& table) {
  std::string text = std::string(sheet_heading) + '\n';
  append_line(text, table.columns);
  append_line(text, table.outputs);
  append_line(text, table.shared);
  append_line(text, std::array{table.proc_hash, table.shared_members});
  for (std::size_t i = 0; i < table.rows.size(); ++i) {
    text += fmt::format("{:016x}\t{}\t", table.keys[i], table.rows[i].number);
    append_field(text, table.fingerprints[i]);
    append_field(text, table.members[i]);
    append_line(text, table.rows[i].cells);
  }
  return text;
}

CheckedTable read_sheet(const std::string& path) {
  const Error damaged("TAE-BADJOBFILE", path + " is damaged, or a later release of tae wrote it");
  std::ifstream file(path, std::ios::binary);
  std::string line;
  if (!std::getline(file, line) || line != sheet_heading) throw Error(damaged);
  const auto read_fields = [&](std::vector<std::string>& fields) {
    if (!std::getline(file, line)) return false;
    fields = fields_in(line);
    if (!fields.empty()) fields.pop_back();
    return true;
  };
  CheckedTable table;
  std::vector<std::string> rest;
  if (!read_fields(table.columns) || !read_fields(table.outputs) || !read_fields(table.shared) ||
      !read_fields(rest) || rest.size() != 2)
    throw Error(damaged);
  table.proc_hash = rest[0];
  table.shared_members = rest[1];
  for (std::vector<std::string> fields; read_fields(fields);) {
    if (fields.size() < 4 || fields.size() > table.columns.size() + 4) throw Error(damaged);
    std::from_chars(line.data(), line.data() + line.size(), table.keys.emplace_back(), 16);
    table.rows.push_back(
        {parse_integer(fields[1]).value_or(0), {fields.begin() + 4, fields.end()}});
    table.fingerprints.push_back(fields[2]);
    table.members.push_back(fields[3]);
  }
  return table;
}

}  // namespace tae::sweep
