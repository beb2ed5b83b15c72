#include "tm/history/run.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <chrono>

#include "globals/error.hpp"
#include "globals/text.hpp"

namespace tae::history {
namespace {

constexpr std::string_view format_family = "tae-run-";
constexpr std::string_view format_name = "tae-run-1";

/// Fields are parted by tabs, and a list is its length and then its elements.
struct FieldWriter {
  void operator()(std::int64_t number) { line += '\t' + std::to_string(number); }
  void operator()(const std::string& text) {
    line += '\t';
    for (const char c : text) {
      if (c == '\t' || c == '\n' || c == '\\') line += '\\';
      line += c == '\t' ? 't' : (c == '\n' ? 'n' : c);
    }
  }
  void operator()(const std::vector<std::string>& list) {
    (*this)(std::ssize(list));
    for (const std::string& text : list) (*this)(text);
  }

  /// Of a last field, which is left out when it is empty.
  static bool has(const std::vector<std::string>& list) { return !list.empty(); }

  std::string line;
};

struct FieldReader {
  std::string_view next() {
    if (!rest.starts_with('\t')) {
      is_sound = false;
      return {};
    }
    const std::string_view field = rest.substr(1, rest.find('\t', 1) - 1);
    rest.remove_prefix(field.size() + 1);
    return field;
  }
  void operator()(std::int64_t& number) {
    const std::string_view field = next();
    const auto [end, fault] = std::from_chars(field.begin(), field.end(), number);
    if (fault != std::errc{} || end != field.end()) is_sound = false;
  }
  void operator()(std::string& text) {
    std::string_view field = next();
    for (std::size_t at = 0; (at = field.find('\\')) < field.size() - 1 && !field.empty();) {
      const char c = field[at + 1];
      text.append(field.substr(0, at)) += c == 't' ? '\t' : (c == 'n' ? '\n' : c);
      field.remove_prefix(at + 2);
    }
    text += field;
  }
  void operator()(std::vector<std::string>& list) {
    std::int64_t count = 0;
    (*this)(count);
    if (count < 0 || count > std::ssize(rest)) is_sound = false;
    if (is_sound) list.resize(static_cast<std::size_t>(count));
    for (std::string& text : list) (*this)(text);
  }

  [[nodiscard]] bool has(const std::vector<std::string>& /*list*/) const { return !rest.empty(); }

  std::string_view rest;
  bool is_sound = true;
};

/// The one statement of what each kind of line holds, for writing and for reading.
void visit_fields(Entry::Kind kind, auto& run, auto& visit) {
  const auto each = [&](auto&... fields) { (visit(fields), ...); };
  if (kind == Entry::Kind::end) each(run.number, run.ended, run.sfi, run.skey);
  if (kind == Entry::Kind::end && visit.has(run.results)) each(run.results);
  if (kind != Entry::Kind::start) return;
  each(run.number, run.started, run.job, run.proc, run.file, run.hash, run.folder, run.host,
       run.libraries, run.values, run.words);
}

}  // namespace

std::string_view name_of(Outcome outcome) {
  constexpr std::array names{"running", "succeeded", "failed", "lost"};
  return names.at(static_cast<std::size_t>(outcome));
}

std::string line_for(Entry::Kind kind, std::int64_t latest, const Run& run) {
  FieldWriter writer{fmt::format("{}\t{}\t{}", format_name, static_cast<char>(kind), latest)};
  visit_fields(kind, run, writer);
  return std::move(writer.line) + '\n';
}

std::optional<Entry> entry_in(std::string_view line) {
  const std::string_view format = line.substr(0, line.find('\t'));
  if (format != format_name) {
    if (!format.starts_with(format_family) || format.size() == line.size() ||
        !std::ranges::all_of(format.substr(format_family.size()), is_digit))
      return std::nullopt;
    throw Error("TAE-BADHISTORY", fmt::format("the history has the format {}; this tae reads {}",
                                              shortened(format), format_name));
  }
  FieldReader reader{line.substr(format.size())};
  const std::string_view kind = reader.next();
  if (kind != "S" && kind != "E" && kind != "M") return std::nullopt;
  Entry entry{static_cast<Entry::Kind>(kind.front())};
  reader(entry.latest);
  visit_fields(entry.kind, entry.run, reader);
  if (!reader.is_sound || !reader.rest.empty() || entry.latest < 0) return std::nullopt;
  if (entry.kind != Entry::Kind::mark && entry.run.number < 1) return std::nullopt;
  return entry;
}

std::string hash_of(std::string_view text) {
  return fmt::format("fnv1a64:{:016x}", stable_hash(text));
}

std::int64_t milliseconds_now() {
  return std::chrono::duration_cast<std::chrono::milliseconds>(
             std::chrono::system_clock::now().time_since_epoch())
      .count();
}

}  // namespace tae::history
