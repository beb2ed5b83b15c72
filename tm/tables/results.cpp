#include "tm/tables/results.hpp"
#include "globals/text.hpp"
#include "system/file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace tae::sweep {
namespace {

std::string rough_time(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", std::ceil(seconds));
  if (seconds < 6000) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

std::string count_of(std::size_t count, std::string_view what) {
  return count == 0 ? "" : fmt::format(", {} {}", count, what);
}

std::string output_named(const Entry& entry, const std::string& name) {
  for (const std::string& output : entry.outputs) {
    if (output.starts_with(name + '=')) return output.substr(name.size() + 1);
  }
  return "";
}

}  // namespace

Results::Results(const CheckedTable& table, const Plan& plan, const JournalMarks* past)
    : table_(table), journal_(plan.journal()), entries_(table_.rows.size()) {
  for (std::size_t i = 0; i < table_.keys.size(); ++i) index_of_.emplace(table_.keys[i], i);
  journal_.read_more(
      [&](Entry entry) {
        const auto found = index_of_.find(entry.key);
        if (found == index_of_.end() || entry.state != RowState::succeeded) return;
        if (std::exchange(entries_[found->second], std::move(entry)).state == RowState::not_run)
          ++succeeded_;
      },
      past);
  succeeded_before_ = succeeded_;
}

std::string Results::update() {
  constexpr std::size_t most_told = 20;
  std::string news;
  journal_.read_more([&](Entry entry) {
    const auto found = index_of_.find(entry.key);
    if (found == index_of_.end()) return;
    Entry& known = entries_[found->second];
    if (known.state == RowState::succeeded) return;
    if (known.state != RowState::not_run) --failed_;
    known = std::move(entry);
    ++(known.state == RowState::succeeded ? succeeded_ : failed_);
    if (known.state == RowState::succeeded) return;
    if (++told_ == most_told + 1) news += "More rows failed; see the results.\n";
    if (told_ > most_told) return;
    news +=
        fmt::format("row {} {}: {}{}\n", table_.rows[found->second].number, name_of(known.state),
                    known.message, known.log.empty() ? "" : "\n  see " + known.log);
  });
  return printable(news);
}

std::vector<std::size_t> Results::pending() const {
  std::vector<std::size_t> indices;
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    if (entries_[i].state == RowState::not_run) indices.push_back(i);
  }
  return indices;
}

std::string Progress::text(double seconds) const {
  std::string counts = fmt::format("{} of {} rows{}", ended, rows, count_of(failed, "failed"));
  if (ended == ended_before || ended >= rows) return counts;
  const double left =
      seconds * static_cast<double>(rows - ended) / static_cast<double>(ended - ended_before);
  return fmt::format("{}, about {} left", counts, rough_time(left));
}

Progress Results::progress() const {
  return {entries_.size(), succeeded_before_, succeeded_ + failed_, failed_};
}

std::string Results::write(const Plan& plan) const {
  sys::write_file(plan.from_start(plan.output),
                  table_text(lower(plan.output).ends_with(".tsv") ? '\t' : ','));
  return printable(fmt::format("{}; the results are in {}\n", summary(), plan.output));
}

std::string Results::summary() const {
  return fmt::format("{} of {} rows succeeded{}{}{}", succeeded_, entries_.size(),
                     succeeded_before_ > 0 ? fmt::format(" ({} earlier)", succeeded_before_) : "",
                     count_of(failed_, "failed"),
                     count_of(entries_.size() - succeeded_ - failed_, "not run"));
}

std::string Results::table_text(char separator) const {
  std::vector<std::string> cells = table_.columns;
  cells.insert(cells.end(), table_.outputs.begin(), table_.outputs.end());
  std::vector<std::string> own_columns{"status", "seconds", "message", "log"};
  // Which parameters a task of another language assigns is known only now.
  std::vector<std::string> assigned;
  for (const Entry& entry : entries_) {
    for (const std::string& output : entry.outputs) {
      std::string name = output.substr(0, output.find('='));
      if (std::ranges::count(table_.outputs, name) + std::ranges::count(assigned, name) == 0)
        assigned.push_back(std::move(name));
    }
  }
  own_columns.insert(own_columns.end(), assigned.begin(), assigned.end());
  for (std::string own : own_columns) {
    while (std::ranges::count(cells, own) > 0) own.insert(0, "row_");
    cells.push_back(own);
  }
  std::string text = table_line(cells, separator);
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    const Entry& entry = entries_[i];
    const bool has_run = entry.state != RowState::not_run;
    cells = table_.rows[i].cells;
    cells.resize(table_.columns.size());
    for (const std::string& name : table_.outputs) cells.push_back(output_named(entry, name));
    cells.insert(cells.end(),
                 {std::string(name_of(entry.state)),
                  has_run ? fmt::format("{:.3f}", entry.seconds) : "", entry.message, entry.log});
    for (const std::string& name : assigned) cells.push_back(output_named(entry, name));
    text += table_line(cells, separator);
  }
  // Excel takes a file for UTF-8 only if it has this mark.
  if (std::ranges::any_of(text, [](unsigned char c) { return c > 0x7f; }))
    text.insert(0, "\xef\xbb\xbf");
  return text;
}

}  // namespace tae::sweep
