#include "tm/session/session_log.hpp"

#include <fmt/core.h>

#include <system_error>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "system/local_time.hpp"
#include "system/watcher.hpp"
#include "tm/session/usage.hpp"

namespace tae {
namespace {

std::string time_stamp() {
  return sys::local_time(std::chrono::system_clock::now(), "%b %e %T %Y");
}

}  // namespace

void SessionLog::open() {
  if (is_open()) return;
  // A step that is skipped gives its notes again, so the files are not its outputs.
  const sys::Unwatched unwatched;
  if (keeps_notes) notes.emplace_back(opening);
  try {
    records_ = sys::open_for_writing("session.tsl", was_opened_);
    text_ = sys::open_for_writing("session.log", was_opened_);
  } catch (const std::system_error& fault) {
    close();
    throw Error("TAE-LOGOPEN", fmt::format("the session log cannot be opened: {}", fault.what()));
  }
  was_opened_ = true;
  add_record("TS", time_stamp());
}

void SessionLog::close() {
  if (keeps_notes) notes.emplace_back("C");
  text_.close();
  records_.close();
}

void SessionLog::append(const sys::Descriptor& file, std::string_view bytes) {
  try {
    sys::write_all(file.get(), bytes);
  } catch (const std::system_error& fault) {
    close();
    throw Error("TAE-LOGWRT", "the session log is now off, since it cannot be written: " +
                                  fault.code().message());
  }
}

/// Each line of the text carries the tag, and all but the last end in `+`.
void SessionLog::add_record(std::string_view tag, std::string_view text) {
  if (!is_open()) return;
  const std::string lead = fmt::format("{}: ", tag);
  append(records_, lead + join(split(text, '\n'), "+\n" + lead) + '\n');
}

void SessionLog::note_again(std::string_view note) {
  if (note == opening) open();
  if (note == "C") close();
  if (note.starts_with('L')) note_output(note.substr(1));
  if (note.starts_with('M')) note_message(note.substr(1));
}

void SessionLog::note_output(std::string_view line) {
  if (keeps_notes && is_open()) notes.push_back('L' + std::string(line));
  if (is_open()) append(text_, std::string(line) + '\n');
}

void SessionLog::note_message(std::string_view text) {
  if (keeps_notes && is_open()) notes.push_back('M' + std::string(text));
  add_record("MS", text);
}

void SessionLog::note_start(std::string_view proc, std::span<const Variable> parameters,
                            std::span<Variable* const> globals) {
  std::vector<std::string> values;
  for (const Variable& parameter : parameters)
    values.push_back(argument_text(parameter.resolved().value()));
  add_record("TS", time_stamp());
  add_record("PA", fmt::format("{}\n\n{}", in_quotes(proc), join(values, ", \n")));
  values.clear();
  for (const Variable* global : globals) values.push_back(argument_text(global->value()));
  add_record("PR", '\n' + join(values, ", \n"));
}

void SessionLog::note_end(int sfi, std::string_view skey) {
  if (!is_open()) return;
  add_record("TS", time_stamp());
  add_record("PT", fmt::format("\n{}, \n{}", sfi, in_quotes(skey)));
}

}  // namespace tae
