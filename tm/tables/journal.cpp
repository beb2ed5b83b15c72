#include "tm/tables/journal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <filesystem>
#include <fstream>
#include <optional>

#include "globals/error.hpp"
#include "globals/fields.hpp"
#include "globals/number.hpp"
#include "globals/text.hpp"
#include "system/clock.hpp"

// A line holds key, state, seconds, message, log, outputs and a hash of all these, between tabs.
// The newline goes before it, so that it never joins a line that was cut short.
namespace tae::sweep {
namespace {

constexpr std::string_view journal_name = "tae sweep journal ";
constexpr std::string_view journal_heading = "tae sweep journal 1";

constexpr std::string_view file_mark = ".file=";

std::string stamp_text(const std::string& path) {
  const auto stamp = sys::stamp_of(path);
  return stamp ? fmt::format("{}-{}", stamp->size, stamp->modified_ns) : "none";
}

std::string seal_of(std::string_view fields) { return fmt::format("{:016x}", stable_hash(fields)); }

std::optional<Entry> entry_in(std::string_view line) {
  constexpr std::size_t first_output = 5;
  const std::vector<std::string> fields = fields_in(line);
  if (fields.size() <= first_output ||
      fields.back() != seal_of(line.substr(0, line.size() - fields.back().size())))
    return std::nullopt;
  Entry entry{.state = RowState::failed,
              .seconds = parse_number(fields[2]).value_or(Number{}).value,
              .message = fields[3],
              .log = fields[4]};
  std::from_chars(line.begin(), line.end(), entry.key, 16);
  for (const RowState state : {RowState::succeeded, RowState::timed_out}) {
    if (fields[1] == name_of(state)) entry.state = state;
  }
  for (std::size_t i = first_output; i + 1 < fields.size(); ++i) entry.outputs.push_back(fields[i]);
  return entry;
}

}  // namespace

std::string_view name_of(RowState state) {
  constexpr std::array names{"not run", "succeeded", "failed", "timed-out"};
  return names.at(static_cast<std::size_t>(state));
}

JournalWriter::JournalWriter(const std::string& folder, std::size_t task)
    : path_(fmt::format("{}/{:.6f}-{}", folder, sys::seconds_now(), task)),
      file_(sys::open_for_writing(path_, true)) {
  write(journal_heading);
}

void JournalWriter::append(const Entry& entry) const {
  std::string fields =
      fmt::format("{:016x}\t{}\t{:.3f}\t", entry.key, name_of(entry.state), entry.seconds);
  append_field(fields, entry.message);
  append_field(fields, entry.log);
  for (const std::string& output : entry.outputs) append_field(fields, output);
  write('\n' + fields + seal_of(fields));
}

void JournalWriter::write(std::string_view bytes) const {
  try {
    sys::write_all(file_.get(), bytes);
  } catch (const std::system_error& fault) {
    throw std::system_error(fault.code(), path_);
  }
}

void JournalWriter::sync() const {
  if (::fdatasync(file_.get()) != 0) sys::throw_errno(path_);
}

void JournalReader::read_more(const std::function<void(Entry)>& take, const JournalMarks* until) {
  for (const std::string& name : sys::list_folder(folder_)) {
    if (until != nullptr && !until->contains(name)) continue;
    const std::int64_t end = until != nullptr ? until->at(name) : INT64_MAX;
    std::int64_t& offset = offsets_[name];
    std::ifstream file(folder_ + '/' + name, std::ios::binary);
    file.seekg(offset);
    for (std::string line; offset < end && std::getline(file, line);) {
      if (offset == 0 && line.starts_with(journal_name) && line.size() > journal_name.size() &&
          line != journal_heading) {
        throw Error("TAE-BADJOBFILE",
                    fmt::format("{}/{} is from a later version of tae", folder_, name));
      }
      std::optional<Entry> entry = entry_in(line);
      if (!entry && file.eof()) break;  // The rest of it may yet come.
      offset += std::ssize(line) + (file.eof() ? 0 : 1);
      if (entry) take(std::move(*entry));
    }
  }
}

std::string Entry::output(std::string_view name) const {
  for (const std::string& each : outputs) {
    if (each.starts_with(name) && each[name.size()] == '=') return each.substr(name.size() + 1);
  }
  return "";
}

std::string file_output(const std::string& path) {
  return fmt::format("{}{} {}", file_mark, stamp_text(path), path);
}

bool has_same_files(const Entry& entry, const std::string& folder) {
  return std::ranges::all_of(entry.outputs, [&](const std::string& output) {
    if (!output.starts_with(file_mark)) return true;
    const std::size_t blank = output.find(' ');
    return output.substr(file_mark.size(), blank - file_mark.size()) ==
           stamp_text(std::filesystem::path(folder) / output.substr(blank + 1));
  });
}

}  // namespace tae::sweep
