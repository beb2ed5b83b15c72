#include "tm/screens/session_host.hpp"

#include "globals/text.hpp"
#include "libtae/wire/save_file.hpp"
#include "system/environment.hpp"
#include "system/watcher.hpp"
#include "tm/completion/words.hpp"
#include "tm/running/last_values.hpp"
#include "tm/running/named_procs.hpp"
#include "tm/screens/forms.hpp"
#include "tm/screens/previews.hpp"
#include "tm/screens/trial.hpp"

namespace tae {
namespace {

constexpr const char* left_suffix = ".left";

struct Reference {
  std::string_view name;
  std::size_t length = 1;
};

/// The `&name` or `&"name"` that starts `text`. In prose a final dot ends the sentence.
Reference reference_at(std::string_view text) {
  if (text.starts_with("&\"")) {
    const std::size_t end = text.find_first_of("\"\n", 2);
    return end != std::string_view::npos && text[end] == '"'
               ? Reference{text.substr(2, end - 2), end + 1}
               : Reference{};
  }
  std::size_t end = 1;
  while (end < text.size() && (is_name_part(text[end]) || text[end] == '.')) ++end;
  while (text[end - 1] == '.') --end;
  return {text.substr(1, end - 1), end};
}

}  // namespace

SessionHost::SessionHost(Session& session) : session_(session) {
  session.console().flush();
  session.library().distrust();
}

SessionHost::~SessionHost() { terminal().leave(); }

bool SessionHost::has_screen() {
  sys::note_unrepeatable("used the terminal");
  return !session_.console().has_script() && terminal().has_screen();
}

Interface SessionHost::describe(const std::string& proc, const std::string& subcommand) {
  session_.library().distrust();
  Interface interface;
  session_.quietly([&] { interface = tae::describe(session_, proc, subcommand); });
  return interface;
}

std::vector<LibraryEntry> SessionHost::list(std::string_view type) {
  return session_.library().list(type);
}

std::string SessionHost::find_file(const std::string& name, std::string_view type) {
  return session_.library().find_file(name, type);
}

std::string SessionHost::read_text(const std::string& path) {
  return session_.library().read_text(path, "TAE-OPNRD");
}

std::vector<std::string> SessionHost::complete_value(const Declaration& parameter,
                                                     std::string_view start) {
  return tae::complete_value(parameter, start);
}

std::vector<std::string> SessionHost::global(std::string_view name) {
  return session_.globals()[name].value().strings();
}

void SessionHost::set_global(std::string_view name, std::span<const std::string> values) {
  session_.globals()[name].assign(Value::of_strings(values));
}

std::string SessionHost::substitute(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; (at = text.find('&')) != std::string_view::npos;) {
    result += text.substr(0, at);
    text.remove_prefix(at);
    // Help that speaks of the operator && must keep it, so it escapes only a real reference.
    const bool escaped = text.starts_with("&&");
    if (escaped) text.remove_prefix(1);
    const Reference reference = reference_at(text);
    const Variable* variable = session_.frame().find(reference.name);
    if (variable == nullptr) variable = session_.globals().find(reference.name);
    const bool has_value = variable != nullptr && !variable->resolved().value().is_unset();
    if (has_value && !escaped) {
      append_substitution(result, variable->resolved().value());
    } else {
      if (escaped && !has_value) result += '&';
      result += text.substr(0, reference.length);
    }
    text.remove_prefix(reference.length);
  }
  return result += text;
}

Caller SessionHost::caller() { return session_.caller(session_.frame()); }

std::vector<Variable> SessionHost::restore(const std::string& file) {
  return wire::read_save_file(save_file_to_read(session_.file_names(), file));
}

void SessionHost::save(const std::string& file, std::span<const Variable> variables) {
  wire::write_save_file(session_.file_names().to_write(file, ".par"), variables);
}

std::optional<std::vector<Variable>> SessionHost::last_values(const Interface& proc) {
  const std::string file = last_values_file(proc.file, proc.name, proc.subcommand);
  return sys::stamp_of(file) ? std::optional(wire::read_save_file(file)) : std::nullopt;
}

std::optional<std::vector<Variable>> SessionHost::left_values(const Interface& proc) {
  const std::string file = last_values_file(proc.file, proc.name, proc.subcommand);
  const auto left = sys::stamp_of(file + left_suffix);
  if (!left || left->modified_ns < sys::stamp_of(file).value_or(sys::FileStamp{}).modified_ns)
    return std::nullopt;
  try {
    return wire::read_save_file(file + left_suffix);
  } catch (const Error&) {
    return std::nullopt;
  }
}

void SessionHost::keep_left_values(const Interface& proc, std::span<const Variable> values) {
  keep_given_values(last_values_file(proc.file, proc.name, proc.subcommand) + left_suffix, values);
}

Preview SessionHost::preview(const std::string& path) { return preview_of(sys::expand_path(path)); }

std::string SessionHost::expand_home(const std::string& path) { return sys::expand_home(path); }

std::unique_ptr<Trial> SessionHost::start_trial(const std::string& call,
                                                std::span<const Variable> values) {
  return start_in_copy(session_, call, values);
}

bool SessionHost::execute(const std::string& command) {
  terminal().leave();
  session_.library().distrust();
  session_.execute(command);
  session_.explain_failure();
  terminal().leave();
  return session_.sfi() > 0;
}

bool SessionHost::tutor(const std::string& call) { return tutor_call(*this, call, {}); }

void SessionHost::print(std::string_view line) {
  terminal().leave();
  session_.console().print(line);
}

void SessionHost::report(const Error& error) {
  terminal().leave();
  session_.show_message(error.key(), error.text());
}

std::optional<std::string> SessionHost::ask(const std::string& prompt) {
  terminal().leave();
  return session_.ask(prompt);
}

}  // namespace tae
