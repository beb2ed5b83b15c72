#include "tm/reuse/step.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "globals/call_text.hpp"
#include "globals/fields.hpp"
#include "globals/number.hpp"
#include "system/environment.hpp"
#include "tm/tracing/fact.hpp"

namespace tae::reuse {

namespace {

/// These differ from one login, terminal or cluster job to the next. A `*` stands for any ending.
constexpr std::string_view passing_names =
    "_ OLDPWD PWD SHLVL MAIL HOSTNAME LINES COLUMNS COLORTERM TERM TERM_* TMUX* STY WINDOW "
    "WINDOWID DISPLAY WAYLAND_DISPLAY "
    "XAUTHORITY SSH_* XDG_SESSION_* XDG_RUNTIME_DIR XDG_VTNR DBUS_* KRB5CCNAME GPG_TTY MOTD_SHOWN "
    "KITTY_* ITERM_* VSCODE_* "
    "GNOME_TERMINAL_* INVOCATION_ID JOURNAL_STREAM SYSTEMD_EXEC_PID TMPDIR ENVIRONMENT SLURM* "
    "PYTHONUNBUFFERED "
    "TAE_JOBS TAE_SLOTS TAE_HISTORY TAE_REUSE* ";

void add_identity(std::string& text, const Variable& variable) {
  const Variable& holder = variable.resolved();
  const Declaration& declaration = holder.declaration();
  append_field(text, variable.name());
  append_field(text, value_field(holder.value()));
  text += fmt::format("{}{}", variable.is_default(), static_cast<int>(declaration.type));
  // A result must fit its variable.
  if (&holder != &variable)
    text += fmt::format("{} {} {}", describe_count(declaration), describe_valid(declaration),
                        declaration.max_length);
  for (const Variable& qualifier : holder.qualifiers()) add_identity(text, qualifier);
}

void add_with_qualifiers(std::vector<Variable*>& all, Variable& variable) {
  all.push_back(&variable);
  for (Variable& qualifier : variable.qualifiers()) add_with_qualifiers(all, qualifier);
}

}  // namespace

std::string identity_of(std::span<Variable* const> variables) {
  std::string text;
  for (const Variable* variable : variables) add_identity(text, *variable);
  return text;
}

std::vector<Variable*> steady_globals(Session& session) {
  static constexpr std::array<std::string_view, 7> passing{
      "$SFI", "$SKEY", "$SESSION", "$JOB", "$PARENT", "$LASTCMD", "$MENUS"};
  std::vector<Variable*> globals = session.globals().sorted();
  std::erase_if(globals, [](const Variable* global) {
    return std::ranges::count(passing, global->name()) > 0;
  });
  return globals;
}

std::string environment_now() {
  const std::vector<std::string> ignored =
      split(std::string(passing_names) + sys::environment("TAE_REUSE_IGNORE").value_or(""), ' ');
  std::vector<std::string> names = sys::environment_names();
  std::ranges::sort(names);
  const mode_t mask = ::umask(0);
  ::umask(mask);
  std::string text = fmt::format("umask={:o} ", mask);
  for (const std::string& name : names) {
    const auto covers = [&](std::string_view pattern) {
      return pattern.ends_with('*') ? name.starts_with(pattern.substr(0, pattern.size() - 1))
                                    : name == pattern;
    };
    // A task of the user's own array may choose its work by these. Those of a sweep do not.
    const bool tells_task =
        (name == "SLURM_ARRAY_TASK_ID" || name == "SLURM_PROCID") && !sys::environment("TAE_JOBS");
    if (tells_task || std::ranges::none_of(ignored, covers))
      text += fmt::format("{}={} ", name,
                          tracing::digest_of(sys::environment(name).value_or("")).substr(0, 16));
  }
  return text;
}

Step step_of_call(Session& session, Frame& frame) {
  const std::string file = std::filesystem::absolute(frame.file).lexically_normal();
  std::vector<Variable> inputs;
  std::vector<Variable*> given;
  Step step{.text_hash = tracing::digest_of(frame.proc->file.text()),
            .assigned = &frame.assigned,
            .starts_programs = frame.header.kind == ProcKind::process || frame.header.is_foreign};
  for (Variable& parameter : frame.scope.parameters()) {
    given.push_back(&parameter);
    if (parameter.type() != Type::name) inputs.push_back(parameter);
    if (parameter.target() == nullptr) continue;
    // Two results may be one variable.
    step.identity += std::to_string(std::ranges::find(step.variables, parameter.target()) -
                                    step.variables.begin());
    add_with_qualifiers(step.variables, *parameter.target());
  }
  step.command = tcl_call({frame.name, frame.subcommand, inputs});
  step.script = shell_line({}, call_words({file, frame.subcommand, inputs}));
  for (const std::string& folder : session.library().added_folders())
    step.script.insert(3, " -L " + shell_word(folder));
  // A program sees only some of the globals. A procedure may call one that sees any.
  std::vector<Variable*> globals = steady_globals(session);
  if (frame.header.kind == ProcKind::process) {
    const std::vector<Variable*> visible = frame.visible_globals();
    const bool sees_none = frame.header.protocol == Header::Protocol::args;
    std::erase_if(globals, [&](Variable* global) {
      return global->name() != "$SWITCH" && (sees_none || std::ranges::count(visible, global) == 0);
    });
  }
  for (Variable* const global : globals) add_with_qualifiers(step.variables, *global);
  std::ranges::copy_if(frame.scope.locals(), std::back_inserter(given),
                       [&](const Variable* local) { return local != frame.standard_output; });
  step.identity +=
      fmt::format("\n{}\n{}\n{}\n{}{}\n{}{}", file, frame.subcommand,
                  join(session.library().extra_folders(), "\n"),
                  static_cast<int>(session.file_names().lowering()), session.modes().host_commands,
                  identity_of(given), identity_of(globals));
  return step;
}

Assignments::Assignments(const Step& step) : step_(step) {
  for (const Variable* variable : step.variables) revisions_.push_back(variable->revision());
}

// After the status come pairs of fields: a place among the step's variables, or a task's parameter,
// and a value.
std::vector<std::string> Assignments::results(Session& session) const {
  std::vector<std::string> fields{std::to_string(session.sfi()), session.skey()};
  for (std::size_t i = 0; i < revisions_.size(); ++i) {
    if (step_.variables[i]->revision() != revisions_[i])
      fields.insert(fields.end(), {std::to_string(i), value_field(step_.variables[i]->value())});
  }
  for (const Variable& result :
       step_.assigned != nullptr ? *step_.assigned : std::vector<Variable>{})
    fields.insert(fields.end(), {result.name(), value_field(result.value())});
  return fields;
}

void give_again(Session& session, const Step& step, std::span<const std::string> results) {
  for (std::size_t i = 2; i + 1 < results.size(); i += 2) {
    const Value value = value_in_field(results[i + 1]);
    if (const auto place = parse_integer(results[i])) {
      Variable& variable = *step.variables.at(static_cast<std::size_t>(*place));
      variable.type() == Type::open ? variable.assign(value) : variable.store(value);
      if (variable.name() == "$DEFCMD0") session.defined_commands().reload();
    } else {
      step.assigned->push_back(Variable::open(results[i]));
      step.assigned->back().assign(value);
    }
  }
  session.set_status(parse_integer(results[0]).value_or(1), results[1]);
}

}  // namespace tae::reuse
