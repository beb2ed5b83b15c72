#include "tm/tables/table.hpp"

#include <fmt/core.h>

#include <cmath>
#include <optional>
#include <tuple>
#include <utility>

#include "globals/error.hpp"
#include "globals/number.hpp"
#include "globals/text.hpp"
#include "pdf-parser/decoding.hpp"

namespace tae::sweep {
namespace {

constexpr char no_separator = '\n';
constexpr std::size_t most_cells = 20'000;  // More than a spreadsheet has.

constexpr int most_title_rows = 50;

Error bad_row(int row, std::string_view text) {
  return {"TAE-BADTABLE", fmt::format("row {}: {}", row, text)};
}

/// Also drops the no-break spaces that come with text pasted from a web page.
std::string_view without_padding(std::string_view text) {
  constexpr std::string_view no_break_space = "\xc2\xa0";
  for (;;) {
    text = trim(text);
    if (text.starts_with(no_break_space)) {
      text.remove_prefix(no_break_space.size());
    } else if (text.ends_with(no_break_space)) {
      text.remove_suffix(no_break_space.size());
    } else {
      return text;
    }
  }
}

/// Cuts text into rows of cells, as RFC 4180 does.
class RowReader {
 public:
  RowReader(std::string_view text, char separator) : rest_(text), separator_(separator) {}

  [[nodiscard]] char separator() const { return separator_; }

  /// The next row that is not empty, without the empty cells at its end.
  std::optional<Row> next() {
    while (!rest_.empty()) {
      Row row{.number = ++number_};
      for (bool more = true; more;) {
        if (row.cells.size() == most_cells)
          throw bad_row(number_, fmt::format("it has more than {} cells", most_cells));
        row.cells.push_back(take_cell());
        more = !rest_.empty() && rest_.front() != '\n';
        rest_.remove_prefix(rest_.empty() ? 0 : 1);
      }
      while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
      row.cells.shrink_to_fit();
      if (!row.cells.empty()) return row;
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] std::size_t end_of_cell(std::size_t at) const {
    while (at < rest_.size() && rest_[at] != separator_ && rest_[at] != '\n') ++at;
    return at;
  }

  std::string take_cell() {
    const std::size_t end = end_of_cell(0);
    const std::string_view bare = without_padding(rest_.substr(0, end));
    if (bare.starts_with('"')) {
      if (auto quoted = take_quoted(rest_.find('"') + 1, end)) return std::move(*quoted);
    }
    rest_.remove_prefix(end);
    return std::string(bare);
  }

  /// Nothing if the quotes are part of the text, as in `"a" or "b"`.
  std::optional<std::string> take_quoted(std::size_t at, std::size_t bare_end) {
    std::string cell;
    for (;; cell += rest_[at++]) {
      const std::size_t quote = rest_.find('"', at);
      if (quote == std::string_view::npos) throw bad_row(number_, "a quote is not closed");
      cell += rest_.substr(at, quote - at);
      at = quote + 1;
      if (!rest_.substr(at).starts_with('"')) break;
    }
    const std::size_t end = end_of_cell(at);
    if (without_padding(rest_.substr(at, end - at)).empty()) {
      rest_.remove_prefix(end);
      return cell;
    }
    if (at <= bare_end) return std::nullopt;
    throw bad_row(number_, "text follows a closing quote; write a quote inside quotes as \"\"");
  }

  std::string_view rest_;
  char separator_;
  int number_ = 0;
};

std::string column_name(std::string_view heading) {
  std::string name = lower(without_padding(heading));
  std::ranges::replace(name, ' ', '_');
  return name;
}

struct TableHeader {
  Row row;
  RowReader below;
  std::ptrdiff_t known = 0;  ///< How many of its cells name a parameter.

  [[nodiscard]] auto merit() const {
    return std::tuple(known > 0, known > 0 ? -row.number : 0, known,
                      known > 0 ? 0 : row.cells.size());
  }
};

/// Where no row names a parameter, the widest is the best to complain about.
void seek_header(RowReader reader, std::span<const Variable> parameters,
                 std::optional<TableHeader>& best) {
  for (int i = 0; i < most_title_rows; ++i) {
    std::optional<Row> row = reader.next();
    if (!row) return;
    const auto known = std::ranges::count_if(row->cells, [&](const std::string& cell) {
      return find_variable(parameters, column_name(cell)) != nullptr;
    });
    TableHeader header{std::move(*row), reader, known};
    if (!best || header.merit() > best->merit()) best = std::move(header);
    if (known > 0) return;
  }
}

/// The separator is whichever gives the best header, unless Excel's `sep=` line names it.
TableHeader find_header(std::string_view text, std::span<const Variable> parameters) {
  std::string separators{no_separator, ',', '\t', ';', '|'};
  std::string_view first = text.substr(0, text.find('\n'));
  const std::size_t first_size = first.size();
  if (first.size() > 2 && first.starts_with('"') && first.ends_with('"'))
    first = first.substr(1, first.size() - 2);
  if (first.size() == 5 && abbreviates("sep=", first)) {
    separators = first.back();
    text.remove_prefix(std::min(first_size + 1, text.size()));
  }
  std::optional<TableHeader> best;
  std::optional<Error> fault;
  for (const char separator : separators) {
    try {
      seek_header({text, separator}, parameters, best);
    } catch (const Error& error) {
      fault = error;
    }
  }
  if (best) return std::move(*best);
  throw fault.value_or(Error("TAE-BADTABLE", "it is empty; its first row must name parameters"));
}

/// Null for a column that is no parameter.
std::vector<const Variable*> parameters_of(const Row& header, std::ptrdiff_t known,
                                           std::span<const Variable> parameters,
                                           std::span<const std::string> wanted) {
  std::vector<std::string> names;
  for (const Variable& parameter : parameters) {
    if (parameter.type() != Type::name) names.push_back(lower(parameter.name()));
  }
  std::vector<const Variable*> found;
  for (const std::string& heading : header.cells) {
    const std::string name = column_name(heading);
    const Variable* const parameter = name.empty() ? nullptr : find_variable(parameters, name);
    if (parameter == nullptr && !name.empty()) {
      // Any other column is a note, which goes on to the results.
      const Match longer = match_abbreviation(name, names);
      const std::string hint = longer.unique() && name.size() > 2
                                   ? fmt::format("; did you mean {}?", names[longer.index()])
                                   : suggestion(name, names);
      if (std::ranges::count(wanted, name) == 0 &&
          (!hint.empty() || (known == 0 && wanted.empty())))
        throw bad_row(header.number,
                      fmt::format("the column {} is no parameter{}", in_quotes(shortened(heading)),
                                  hint.empty() ? "; allowed: " + listing(names) : hint));
    }
    if (parameter != nullptr && parameter->type() == Type::name)
      throw bad_row(header.number, fmt::format("the column {} is an output of the proc", name));
    if (parameter != nullptr && std::ranges::count(found, parameter) > 0)
      throw bad_row(header.number, fmt::format("there are two columns {}", name));
    found.push_back(parameter);
  }
  return found;
}

/// Whether `mark` might group thousands in this number, as in 1,234 but not 0,234.
bool may_group_thousands(std::string_view number, char mark) {
  if (number.starts_with('-') || number.starts_with('+')) number.remove_prefix(1);
  const std::size_t at = number.find(mark);
  return at >= 1 && at <= 3 && number.size() == at + 4 && number.front() != '0' &&
         std::ranges::count_if(number, is_digit) + 1 == std::ssize(number);
}

/// Turns decimal commas into points, and refuses a number that can be read in two ways.
class DecimalMarks {
 public:
  explicit DecimalMarks(char separator) : separator_(separator) {}

  void settle(std::string& cell, const Variable& parameter, int row) {
    if (parameter.type() != Type::real && parameter.type() != Type::integer) return;
    const auto doubt = [&](std::string_view advice) {
      return Error("TAE-BADTABLE",
                   fmt::format("row {}, column {}: {} can be read in two ways; {}", row,
                               lower(parameter.name()), in_quotes(cell), advice));
    };
    const bool is_list = parameter.declaration().max_count > 1;
    if (!grouped_ && may_group_thousands(cell, '.'))
      grouped_ = doubt("other cells have a decimal comma, so leave out the point");
    if (const std::size_t comma = cell.find(','); comma != std::string::npos) {
      std::string pointed = cell;
      pointed[comma] = '.';
      if (!parse_number(pointed)) return;
      if (is_list && parameter.type() == Type::real && separator_ == ';')
        throw doubt("put a list in parentheses, or write a decimal point");
      if (is_list) return;
      if (separator_ != ';' && may_group_thousands(cell, ','))
        throw doubt("write a decimal point, or leave out the comma");
      cell = std::move(pointed);
      has_commas_ = true;
    }
    if (has_commas_ && grouped_) throw Error(*grouped_);
  }

 private:
  char separator_;
  bool has_commas_ = false;
  std::optional<Error> grouped_;
};

/// Bytes that are not UTF-8 are read as Windows-1252. Western words never have so many accented
/// letters in a row, but Russian, Greek and East Asian ones in their own code pages do.
void refuse_other_code_pages(std::string_view bytes) {
  constexpr std::ptrdiff_t telling_run = 4;
  if (bytes.find('\0') != std::string_view::npos) return;
  const auto is_ascii = [](char c) { return static_cast<unsigned char>(c) < 0x80; };
  for (const auto* end = bytes.begin(); end != bytes.end();) {
    const auto* const start = std::find_if_not(end, bytes.end(), is_ascii);
    end = std::find_if(start, bytes.end(), is_ascii);
    if (end - start < telling_run) continue;
    if (const std::string run = "a" + std::string(start, end); decode_text(run) != run) {
      throw Error("TAE-BADTABLE",
                  fmt::format("line {} is in an unknown code page; save the sheet as CSV UTF-8",
                              std::count(bytes.begin(), start, '\n') + 1));
    }
  }
}

/// A last row that is labelled as a total, and adds up a column, is not meant to be run.
void refuse_row_of_totals(const Table& table) {
  const Row& last = table.rows.back();
  const auto is_label = [](const std::string& cell) {
    return equal_folded(cell, "total") || equal_folded(cell, "totals") || equal_folded(cell, "sum");
  };
  if (table.rows.size() < 3 || std::ranges::none_of(last.cells, is_label)) return;
  for (std::size_t i = 0; i < last.cells.size(); ++i) {
    const auto total = parse_number(last.cells[i]);
    if (!total || total->value == 0) continue;
    double sum = 0;
    for (const Row& row : std::span(table.rows).first(table.rows.size() - 1)) {
      if (i < row.cells.size()) sum += parse_number(row.cells[i]).value_or(Number{}).value;
    }
    if (std::abs(sum / total->value - 1) < 1e-9)
      throw bad_row(last.number,
                    "it is the total of the rows above; delete it, or move it up if it is to run");
  }
}

}  // namespace

namespace {

/// With no `wanted`, every other column is welcome.
Table read_table(std::string bytes, std::span<const Variable> parameters,
                 std::optional<std::span<const std::string>> wanted) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xd0\xcf\x11\xe0"))
    throw Error("TAE-BADTABLE", "it is a workbook; save the sheet as CSV");
  refuse_other_code_pages(bytes);
  const std::string text = decode_text(std::move(bytes));
  TableHeader header = find_header(text, parameters);
  std::vector<std::string> all(header.row.cells.size());
  std::ranges::transform(header.row.cells, all.begin(), column_name);
  const std::vector<const Variable*> targets =
      parameters_of(header.row, header.known, parameters, wanted.value_or(all));
  Table table;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    if (!header.row.cells[i].empty()) table.columns.push_back(column_name(header.row.cells[i]));
  }
  DecimalMarks marks(header.below.separator());
  while (std::optional<Row> read = header.below.next()) {
    if (table.rows.size() == most_rows)
      throw Error("TAE-BADTABLE", fmt::format("it has more than {} rows", most_rows));
    Row& row = table.rows.emplace_back(Row{.number = read->number});
    for (std::size_t i = 0; i < read->cells.size(); ++i) {
      std::string& cell = read->cells[i];
      if (i < targets.size() && !header.row.cells[i].empty()) {
        if (targets[i] != nullptr) marks.settle(cell, *targets[i], row.number);
        row.cells.push_back(std::move(cell));
      } else if (!cell.empty()) {
        throw bad_row(row.number,
                      fmt::format("cell {}, {}, has no heading; a value that holds the separator "
                                  "needs quotes",
                                  i + 1, in_quotes(shortened(cell))));
      }
    }
  }
  if (table.rows.empty()) throw Error("TAE-BADTABLE", "it has no rows below its header");
  return table;
}

}  // namespace

Table parse_table(std::string bytes, std::span<const Variable> parameters,
                  std::span<const std::string> wanted) {
  Table table = read_table(std::move(bytes), parameters, wanted);
  refuse_row_of_totals(table);
  return table;
}

Table parse_columns(std::string bytes, std::span<const Variable> columns) {
  return read_table(std::move(bytes), columns, std::nullopt);
}

std::string table_line(std::span<const std::string> cells, char separator) {
  constexpr std::string_view formula_starts = "=+-@";
  std::string line;
  for (const std::string& cell : cells) {
    if (&cell != cells.data()) line += separator;
    const std::string_view bare = without_padding(cell);
    const bool is_formula = !bare.empty() &&
                            formula_starts.find(bare.front()) != std::string_view::npos &&
                            !parse_number(bare);
    const std::string text = is_formula ? '\'' + cell : cell;
    // Any separator is quoted, since the spreadsheet may be set to another than ours.
    const bool needs_quotes =
        bare.size() != cell.size() || cell.find_first_of(",;\t\"\r\n") != std::string::npos;
    line += needs_quotes ? in_quotes(text) : text;
  }
  return line + '\n';
}

}  // namespace tae::sweep
