#include "tm/tables/results.hpp"
#include "globals/fields.hpp"
#include "globals/text.hpp"
#include "libtae/wire/json.hpp"
#include "system/file.hpp"
#include "tm/tables/combinations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <sstream>
#include <system_error>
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

/// What a row printed last before its message, which is where most tools give the cause.
std::string last_words(const std::string& log, std::string_view message) {
  constexpr std::int64_t most = 4096;
  std::string end;
  try {
    end = sys::read_part(log, most, sys::stamp_of(log).value_or(sys::FileStamp{}).size - most);
  } catch (const std::system_error&) {
    return "";
  }
  const std::size_t own = end.rfind(message.substr(0, message.find('\n')));
  if (own == std::string::npos) return "";
  end.resize(own);
  end.resize(end.find_last_not_of(" \t\r\n") + 1);
  return shortened(trim(std::string_view(end).substr(end.find_last_of("\r\n") + 1)), 200);
}

}  // namespace

Results::Results(const CheckedTable& table, const Plan& plan, const JournalMarks* past)
    : table_(table), plan_(plan), journal_(plan.journal()), entries_(table_.rows.size()) {
  for (std::size_t i = 0; i < table_.keys.size(); ++i) index_of_.emplace(table_.keys[i], i);
  // Other values that ran later in a row's place may have overwritten what it made.
  std::unordered_map<std::string, std::size_t> holders;
  journal_.read_more(
      [&](Entry entry) {
        const auto found = index_of_.find(entry.key);
        const std::string place = entry.output(".row");
        if (found != index_of_.end()) {
          if (!place.empty()) holders[place] = found->second;
          entries_[found->second] = std::move(entry);
        } else if (const auto holder = holders.extract(place)) {
          entries_[holder.mapped()] = {};
        }
      },
      past);
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    Entry& entry = entries_[i];
    const std::string values = entry.output(".values");
    if (entry.state != RowState::succeeded ||
        (!values.empty() && values != table_.fingerprints[i]) ||
        !has_same_files(entry, plan.start)) {
      entry = {};
      continue;
    }
    ++succeeded_;
    if (const std::string proc = entry.output(".proc"); !proc.empty() && proc != table_.proc_hash)
      ++by_other_text_;
  }
  succeeded_before_ = succeeded_;
}

std::string Results::update() {
  constexpr std::size_t most_told = 20;
  std::string news;
  if (const std::size_t count = std::exchange(by_other_text_, 0))
    news = fmt::format(
        "tae: the proc's text has changed since {} ran; without --resume all run again\n",
        counted(count, "row"));
  journal_.read_more([&](Entry entry) {
    const auto found = index_of_.find(entry.key);
    if (found == index_of_.end()) return;
    Entry& known = entries_[found->second];
    if (known.state == RowState::succeeded) return;
    if (known.state != RowState::not_run) --failed_;
    known = std::move(entry);
    if (const std::string steps = known.output(".steps"); !steps.empty()) {
      std::istringstream counts(steps);
      for (double& total : steps_) total += *std::istream_iterator<double>(counts);
    }
    ++(known.state == RowState::succeeded ? succeeded_ : failed_);
    if (known.state == RowState::succeeded) return;
    if (++told_ == most_told + 1) news += "More rows failed; see the results.\n";
    if (told_ > most_told) return;
    news += fmt::format("row {} {}: {}\n", table_.rows[found->second].number, name_of(known.state),
                        known.message);
    if (known.log.empty()) return;
    if (const std::string words = last_words(plan_.from_start(known.log), known.message);
        !words.empty())
      news += fmt::format("  it last printed: {}\n", words);
    news += fmt::format("  see {}\n", known.log);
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

std::string Results::write() const {
  sys::write_file(plan_.from_start(plan_.output),
                  plan_.wants_json()
                      ? json_lines()
                      : table_text(lower(plan_.output).ends_with(".tsv") ? '\t' : ','));
  const auto& [ran, reused, saved] = steps_;
  const std::string reuse = ran + reused == 0
                                ? ""
                                : fmt::format("tae: {} ran, {} reused, saving {:.1f} s\n",
                                              counted(std::lround(ran), "step"), reused, saved);
  return printable(fmt::format("{}; the results are in {}\n{}", summary(), plan_.output, reuse));
}

std::string Results::summary() const {
  return fmt::format("{} of {} rows succeeded{}{}{}", succeeded_, entries_.size(),
                     succeeded_before_ > 0 ? fmt::format(" ({} earlier)", succeeded_before_) : "",
                     count_of(failed_, "failed"),
                     count_of(entries_.size() - succeeded_ - failed_, "not run"));
}

// Which parameters a task of another language assigns is known only once it has run.
std::vector<std::string> Results::assigned_names() const {
  std::vector<std::string> names;
  for (const Entry& entry : entries_) {
    for (const std::string& output : entry.outputs) {
      std::string name = output.substr(0, output.find('='));
      if (!name.starts_with('.') &&
          std::ranges::count(table_.outputs, name) + std::ranges::count(names, name) == 0)
        names.push_back(std::move(name));
    }
  }
  return names;
}

std::vector<std::string> Results::headings(std::span<const std::string> assigned) const {
  std::vector<std::string> all = table_.columns;
  const auto add = [&](std::string name, const char* if_taken) {
    while (std::ranges::count(all, name) > 0) name.insert(0, if_taken);
    all.push_back(std::move(name));
  };
  std::vector<std::string> shared;
  for (const std::string& value : table_.shared) shared.push_back(value.substr(0, value.find('=')));
  for (const std::string& name : table_.outputs) add(name, "result_");
  for (const char* const own : {"status", "seconds", "message", "log"}) add(own, "row_");
  for (const std::string& name : shared) add(name, "given_");
  for (const std::string& name : assigned) add(name, "result_");
  return all;
}

std::string Results::table_text(char separator) const {
  const std::vector<std::string> assigned = assigned_names();
  std::string text = table_line(headings(assigned), separator);
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    const Entry& entry = entries_[i];
    std::vector<std::string> cells(table_.columns.size());
    std::ranges::transform(table_.rows[i].cells, cells.begin(), plain_cell);
    for (const std::string& name : table_.outputs) cells.push_back(entry.output(name));
    cells.insert(cells.end(),
                 {std::string(name_of(entry.state)),
                  entry.state != RowState::not_run ? fmt::format("{:.3f}", entry.seconds) : "",
                  entry.message, entry.log});
    for (const std::string& value : table_.shared)
      cells.push_back(value.substr(value.find('=') + 1));
    for (const std::string& name : assigned) cells.push_back(entry.output(name));
    text += table_line(cells, separator);
  }
  // Excel takes a file for UTF-8 only if it has this mark.
  if (std::ranges::any_of(text, [](unsigned char c) { return c > 0x7f; }))
    text.insert(0, "\xef\xbb\xbf");
  return text;
}

std::string Results::json_lines() const {
  const std::vector<std::string> assigned = assigned_names();
  const std::vector<std::string> names = headings(assigned);
  const auto or_null = [](const std::string& text) {
    return text.empty() ? "null" : wire::json_string(text);
  };
  std::string text;
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    const Entry& entry = entries_[i];
    const auto result = [&](const std::string& name) {
      const std::string typed = entry.output(".json." + name);
      return typed.empty() ? or_null(entry.output(name)) : typed;
    };
    std::vector<std::string> values = fields_in(table_.members[i]);
    values.resize(table_.columns.size(), "null");
    std::ranges::transform(table_.outputs, std::back_inserter(values), result);
    values.insert(values.end(),
                  {wire::json_string(name_of(entry.state)),
                   entry.state != RowState::not_run ? fmt::format("{:.3f}", entry.seconds) : "null",
                   or_null(entry.message), or_null(entry.log)});
    std::ranges::copy_n(fields_in(table_.shared_members).begin(), std::ssize(table_.shared),
                        std::back_inserter(values));
    std::ranges::transform(assigned, std::back_inserter(values), result);
    for (std::size_t column = 0; column < names.size(); ++column)
      text += fmt::format("{}{}:{}", column == 0 ? '{' : ',', wire::json_string(names[column]),
                          values.at(column));
    text += "}\n";
  }
  return text;
}

}  // namespace tae::sweep
