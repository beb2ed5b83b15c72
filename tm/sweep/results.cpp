#include "tm/sweep/results.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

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

Results::Results(const Sweep& sweep)
    : table_(sweep.table), journal_(sweep.plan.journal()), entries_(table_.rows.size()) {
  for (std::size_t i = 0; i < table_.keys.size(); ++i) index_of_.emplace(table_.keys[i], i);
  update([](const Row& /*row*/, const Entry& /*entry*/) {});
  for (Entry& entry : entries_) {
    if (entry.state != jobs::State::succeeded) entry = {};
  }
  succeeded_before_ = succeeded_;
  failed_ = 0;
}

void Results::update(const std::function<void(const Row&, const Entry&)>& on_failure) {
  journal_.read_more([&](Entry entry) {
    const auto found = index_of_.find(entry.key);
    if (found == index_of_.end()) return;
    Entry& known = entries_[found->second];
    if (known.state == jobs::State::succeeded) return;
    if (is_over(known.state)) --failed_;
    known = std::move(entry);
    ++(known.state == jobs::State::succeeded ? succeeded_ : failed_);
    if (known.state != jobs::State::succeeded) on_failure(table_.rows[found->second], known);
  });
}

std::vector<std::size_t> Results::pending() const {
  std::vector<std::size_t> indices;
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    if (!is_over(entries_[i].state)) indices.push_back(i);
  }
  return indices;
}

std::string Results::progress(double seconds) const {
  const std::size_t ended = succeeded_ + failed_;
  std::string text =
      fmt::format("{} of {} rows{}", ended, entries_.size(), count_of(failed_, "failed"));
  if (ended == succeeded_before_ || ended == entries_.size()) return text;
  const double left = seconds * static_cast<double>(entries_.size() - ended) /
                      static_cast<double>(ended - succeeded_before_);
  return fmt::format("{}, about {} left", text, rough_time(left));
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
  for (std::string own : {"status", "seconds", "message", "log"}) {
    while (std::ranges::count(cells, own) > 0) own.insert(0, "row_");
    cells.push_back(own);
  }
  std::string text = table_line(cells, separator);
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    const Entry& entry = entries_[i];
    const bool has_run = is_over(entry.state);
    cells = table_.rows[i].cells;
    cells.resize(table_.columns.size());
    for (const std::string& name : table_.outputs) cells.push_back(output_named(entry, name));
    cells.insert(cells.end(),
                 {std::string(has_run ? name_of(entry.state) : "not run"),
                  has_run ? fmt::format("{:.3f}", entry.seconds) : "", entry.message, entry.log});
    text += table_line(cells, separator);
  }
  // Excel takes a file for UTF-8 only if it has this mark.
  if (std::ranges::any_of(text, [](unsigned char c) { return c > 0x7f; }))
    text.insert(0, "\xef\xbb\xbf");
  return text;
}

}  // namespace tae::sweep
