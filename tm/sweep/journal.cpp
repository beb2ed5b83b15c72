#include "tm/sweep/journal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <charconv>
#include <fstream>
#include <optional>

#include "globals/error.hpp"
#include "globals/number.hpp"
#include "globals/text.hpp"

// A line holds key, state, seconds, message, log, outputs and a hash of all these, between tabs.
// The newline goes before it, so that it never joins a line that was cut short.
namespace tae::sweep {
namespace {

constexpr std::string_view journal_name = "tae sweep journal ";
constexpr std::string_view journal_heading = "tae sweep journal 1";
constexpr std::string_view special_characters = "\t\n\\";
constexpr std::string_view escape_letters = "tn\\";

void append_field(std::string& line, std::string_view text) {
  for (const char c : text) {
    const std::size_t special = special_characters.find(c);
    if (special != std::string_view::npos) line += '\\';
    line += special != std::string_view::npos ? escape_letters[special] : c;
  }
  line += '\t';
}

std::string unescaped(std::string_view field) {
  std::string text;
  for (std::size_t i = 0; i < field.size(); ++i) {
    const std::size_t special = field[i] == '\\' && i + 1 < field.size()
                                    ? escape_letters.find(field[++i])
                                    : std::string_view::npos;
    text += special != std::string_view::npos ? special_characters[special] : field[i];
  }
  return text;
}

std::string seal_of(std::string_view fields) { return fmt::format("{:016x}", stable_hash(fields)); }

std::optional<Entry> entry_in(std::string_view line) {
  constexpr std::size_t first_output = 5;
  const std::vector<std::string> fields = split(line, '\t');
  if (fields.size() <= first_output ||
      fields.back() != seal_of(line.substr(0, line.size() - fields.back().size())))
    return std::nullopt;
  Entry entry{.state = jobs::State::failed,
              .seconds = parse_number(fields[2]).value_or(Number{}).value,
              .message = unescaped(fields[3]),
              .log = unescaped(fields[4])};
  std::from_chars(line.begin(), line.end(), entry.key, 16);
  for (const jobs::State state : {jobs::State::succeeded, jobs::State::timed_out}) {
    if (fields[1] == name_of(state)) entry.state = state;
  }
  for (std::size_t i = first_output; i + 1 < fields.size(); ++i)
    entry.outputs.push_back(unescaped(fields[i]));
  return entry;
}

}  // namespace

JournalWriter::JournalWriter(const std::string& folder, std::size_t task)
    : path_(fmt::format("{}/{:.6f}-{}", folder, jobs::seconds_now(), task)),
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

void JournalReader::read_more(const std::function<void(Entry)>& take) {
  for (const std::string& name : sys::list_folder(folder_)) {
    std::int64_t& offset = offsets_[name];
    std::ifstream file(folder_ + '/' + name, std::ios::binary);
    file.seekg(offset);
    for (std::string line; std::getline(file, line);) {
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

}  // namespace tae::sweep
