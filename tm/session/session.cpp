#include "tm/session/session.hpp"

#include <fmt/core.h>

#include <system_error>
#include <utility>

#include "globals/diagnostic.hpp"
#include "globals/temporarily.hpp"
#include "globals/text.hpp"
#include "pdf-parser/attributes.hpp"
#include "system/environment.hpp"
#include "tm/session/message_text.hpp"

namespace tae {
namespace {

void verify_file(const Declaration& declaration, const std::string& name) {
  if (declaration.access != Access::in && declaration.access != Access::inout) return;
  const bool writing = declaration.access == Access::inout;
  if (sys::can_access(sys::expand_path(name), writing)) return;
  throw Error("TAE-BADFILE",
              fmt::format("{} is {}; allowed: a file that exists and can be {}", declaration.name,
                          in_quotes(name), writing ? "written" : "read"));
}

}  // namespace

Session::Session(const Assembly& assembly, Settings settings)
    : assembly_(assembly),
      conventions_(settings.conventions),
      console_(settings.output, settings.messages),
      globals_(sys::environment("TAEPDF") ? "$TAEPDF" : settings.stock_library),
      library_(*this, std::move(settings.libraries), std::move(settings.stock_library)),
      defined_commands_(globals_),
      top_(assembly.start(*this)),
      frames_{top_.get()} {
  if (conventions_.original_dialogue) {
    console_.show_piped_input();
    library_.ignore_installed_tasks();
  }
  top_->standard_output = &top_->declare(standard_output_variable());
}

Session::~Session() = default;

void Session::execute(std::string_view command) {
  attempt([&] { assembly_.run_command(*this, command); });
}

void Session::attempt(const std::function<void()>& action) {
  const bool inside_proc = frame().level > 0;
  try {
    try {
      action();
    } catch (const Stop&) {
      if (inside_proc) throw;
    } catch (const Abort&) {
      if (inside_proc) throw;
    }
    console_.flush();
  } catch (const Error& error) {
    report(error);
  } catch (const std::system_error& fault) {
    report({"TAE-HOSTERR", fault.what()});
  } catch (const Reported&) {
    return;
  }
}

std::optional<std::string> Session::ask(const std::string& prompt) {
  library_.distrust();
  return console_.ask(prompt);
}

std::string Session::skey() const {
  const auto* const key = globals_.skey().value().single<std::string>();
  return key != nullptr ? *key : "";
}

void Session::set_status(int sfi, std::string_view skey) {
  globals_.sfi().store_single<std::int32_t>(sfi);
  globals_.skey().store_single<std::string>(skey);
}

void Session::explain_failure() {
  if (sfi() > 0 || conventions_.original_dialogue || std::exchange(explained_, true)) return;
  console_.message(printable(
      fmt::format("tae: the command failed: $SFI is {}, $SKEY is {}", sfi(), in_quotes(skey()))));
}

void Session::quietly(const std::function<void()>& action) {
  const int status = sfi();
  const std::string key = skey();
  std::vector<Error> faults;
  {
    const Temporarily holding(held_faults_, &faults);
    attempt(action);
  }
  set_status(status, key);
  if (!faults.empty()) throw Error(faults.front());
}

void Session::report(const Error& error) {
  if (held_faults_ != nullptr) {
    const std::string position = frame().is_at_statement() ? frame().position() + ": " : "";
    held_faults_->emplace_back(error.key(), position + error.text());
    return set_status(-1, error.key());
  }
  set_status(-1, error.key());
  Variable* const capture = frame().scope.find("_MESSAGE");
  if (capture != nullptr && capture->type() == Type::string) {
    const std::string text = fmt::format("[{}] {}", error.key(), error.text());
    capture->store_single<std::string>(text.substr(0, capture->declaration().max_length));
  } else {
    deliver(error.key(), fault_text(error, frame()), true);
  }
}

void Session::report_all(const Diagnostics& faults) {
  const std::string key = faults.all.empty() ? "" : faults.all.front().key;
  std::vector<std::string> lines;
  for (const Diagnostic& fault : faults.all) lines.push_back(fault.formatted());
  set_status(-1, key);
  if (held_faults_ != nullptr) {
    held_faults_->emplace_back(key, join(lines, "\n"));
  } else {
    deliver(key, join(lines, "\n"), true);
  }
}

void Session::notify(std::string_view key, std::string_view text) {
  globals_.skey().store_single<std::string>(key);
  show_message(key, text);
}

void Session::show_message(std::string_view key, std::string_view text, bool to_file) {
  if (!trim(key).empty()) return deliver(key, fmt::format("[{}] {}", key, text), to_file);
  if (to_file) return console_.print(text);
  console_.print_unredirected(text);
}

void Session::deliver(std::string_view key, const std::string& text, bool to_file) {
  last_key_ = key;
  last_message_ = text;
  explained_ = true;
  const std::string manner = globals_.text("$MESSAGE");

  console_.message(printable(text), to_file);
  if (manner == "BELL" || manner == "ATTN") console_.ring();
  if ((manner == "PAUSE" || manner == "ATTN") && console_.has_user()) ask("Press Return to go on ");
}

Caller Session::caller(Frame& frame) {
  Caller result{.find = [&frame](std::string_view name) { return frame.find(name); },
                .checks = checks(Source::argument)};
  if (globals_.verifies_files()) result.verify_file = verify_file;
  return result;
}

bool Session::update_echo() {
  const Variable& echo = globals_.echo();
  const auto is_no = [](const Scalar& mode) { return std::get<std::string>(mode) == "NO"; };
  if (!std::ranges::all_of(echo.value().elements(), is_no)) return true;
  silent_revision_ = echo.revision();
  return false;
}

char Session::echo_mode(int level) const {
  const Value& modes = globals_.echo().value();
  if (modes.count() < 1) return 'N';
  return upper(modes.string(static_cast<std::size_t>(std::clamp(level, 1, modes.count()) - 1))[0]);
}

}  // namespace tae
