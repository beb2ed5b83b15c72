#include "tm/screens/forms.hpp"

#include <fmt/format.h>
#include "globals/text.hpp"
#include "pdf-parser/command_syntax.hpp"
#include "tm/running/named_procs.hpp"
#include "tm/running/user_call.hpp"
#include "tm/screens/session_jobs.hpp"
#include "tm/tcl/intrinsic.hpp"
#include "tm/tcl/line_template.hpp"
#include "tutor/screen/terminal.hpp"

namespace tae {
namespace {

tutor::Manner manner_for(SessionHost& host, std::optional<tutor::Manner> wanted,
                         std::string_view global) {
  const bool screen =
      wanted ? wanted == tutor::Manner::screen : host.session().globals().text(global) == "SCREEN";
  return screen && host.has_screen() ? tutor::Manner::screen : tutor::Manner::noscreen;
}

/// Returns whether the proc is its own tutor, and so has run.
bool run_own_tutor(Session& session, const TutorRequest& request) {
  if (std::ranges::count(session.globals()["$TUTOPT"].value().strings(), "NO_SELFTUTOR") > 0)
    return false;
  bool is_own_tutor = false;
  session.quietly([&] {
    is_own_tutor =
        Call(session, find_proc(session, request.proc), request.subcommand, Purpose::describe)
            .frame()
            .header.self_tutor;
  });
  if (!is_own_tutor) return false;
  session.state<tutor::Terminal>().leave();
  session.attempt([&] {
    Call call(session, find_proc(session, request.proc), request.subcommand);
    call.bind(request.arguments, {});
    call.run_as_own_tutor();
  });
  return true;
}

/// Runs the very line that the form showed.
void run_form(Session& session, const tutor::Form& form) {
  const std::string command = form.tcl_command();
  session.state<tutor::Terminal>().leave();
  session.console().remember(command);
  session.reset_status();
  session.attempt([&] {
    with_bound_call(session, command, [&](Call& call, const RunOptions& options) {
      run_for_user(session, call, options);
    });
  });
  session.console().flush();
  session.state<tutor::Terminal>().leave();
}

/// Returns whether the proc has run. After a failure a screen comes back, to have its values
/// mended.
bool fill_in_and_run(SessionHost& host, tutor::Form& form, const SessionJobs& jobs,
                     tutor::Manner manner, std::optional<Error> fault) {
  Session& session = host.session();
  const bool is_on_screen = manner == tutor::Manner::screen;
  bool has_run = false;
  while (fill_in(form, host.terminal(), manner, fault) == tutor::Verdict::run) {
    const std::string earlier = session.last_message();
    run_form(session, form);
    has_run = true;
    if (session.sfi() > 0 || !is_on_screen || session.conventions().original_dialogue) break;
    const std::string cause =
        session.last_message().starts_with('[' + session.skey() + ']') ||
                session.last_message() != earlier
            ? on_one_line(session.last_message().substr(0, session.last_message().find('\n')))
            : session.skey();
    fault =
        Error(session.skey(), fmt::format("The run failed; Ctrl-Y shows its output. {}", cause));
  }
  // What the screen said goes with it.
  for (const int id : is_on_screen ? jobs.submitted() : std::vector<int>{})
    host.print(fmt::format("Submitted as job {}.", id));
  return has_run;
}

}  // namespace

void with_bound_call(Session& session, const std::string& command,
                     const std::function<void(Call&, const RunOptions&)>& use) {
  const std::string line = substitute(tcl_frame(session), command);
  const Head head = parse_head(line);
  const CallSyntax syntax = parse_call(line, head.end);
  const RunOptions options = bind_run_options(session, syntax.qualifiers);
  Call call(session, find_proc(session, head.verb), head.subcommand);
  call.bind(syntax.arguments, options);
  use(call, options);
}

bool tutor_proc(SessionHost& host, const TutorRequest& request) {
  Session& session = host.session();
  if (session.globals().text("$RUNTYPE") != "INTERACTIVE")
    throw Error("TAE-NOTBATCHCMD", "a job has no user to fill in a form");
  const auto is_named = [&](const Intrinsic* form) {
    return is_spelling_of(request.proc, form->name);
  };
  if (session.frame().find_internal(request.proc) == nullptr &&
      session.library().find(request.proc) == nullptr &&
      std::ranges::any_of(intrinsics_of(session).all(), is_named)) {
    throw Error(
        "TAE-TNPRCSYN",
        fmt::format("{0} is a command of TCL, and has no form; see HELP {0}", upper(request.proc)));
  }
  Interface proc = host.describe(request.proc, request.subcommand);
  if (run_own_tutor(session, request)) return true;
  if (request.choose_subcommand) proc.subcommand.clear();

  const RunOptions options = bind_run_options(session, parse_arguments(request.qualifiers));
  SessionJobs jobs(session);
  tutor::Form form(host, std::move(proc),
                   {.purpose = request.purpose,
                    .called = request.proc,
                    .qualifiers = request.qualifiers,
                    .starts_with_commands = session.conventions().original_dialogue,
                    .libraries = session.library().added_folders(),
                    .jobs = &jobs});
  if (request.recalls) {
    const auto last = host.last_values(form.proc());
    if (!last) throw no_last_values(form.proc().name);
    form.load(*last);
  }
  if (!options.restore.empty()) form.load(host.restore(options.restore));
  const std::vector<Error> strays = form.take(request.arguments);
  return fill_in_and_run(host, form, jobs, manner_for(host, request.manner, "$TUTOR"),
                         strays.empty() ? std::nullopt : std::optional(strays.front()));
}

bool tutor_call(SessionHost& host, const std::string& call, std::optional<tutor::Manner> manner) {
  const Head head = parse_head(call);
  CallSyntax syntax = parse_call(call, head.end);
  if (syntax.qualifiers.fault)
    throw Error(syntax.qualifiers.fault->key(), syntax.qualifiers.fault->text());
  return tutor_proc(host, {.proc = head.verb,
                           .subcommand = head.subcommand,
                           .choose_subcommand = head.has_dash && head.subcommand.empty(),
                           .qualifiers = std::move(syntax.qualifier_text),
                           .arguments = std::move(syntax.arguments),
                           .manner = manner});
}

bool tutor_values(Session& session, std::span<Variable> variables, const ValueRequest& request) {
  SessionHost host(session);
  tutor::Form form(host,
                   {.name = request.proc.empty() ? "getpar" : request.proc,
                    .help_file = request.help_file,
                    .parameters = {variables.begin(), variables.end()}},
                   {.purpose = tutor::Purpose::answer,
                    .preface = request.preface,
                    .passes_commands = session.modes().pass_through,
                    .can_hold = request.put_off != nullptr,
                    .starts_with_commands = session.conventions().original_dialogue});
  if (request.first_answer) form.take(parse_arguments(*request.first_answer));
  const tutor::Verdict verdict =
      fill_in(form, host.terminal(), manner_for(host, {}, request.manner_global));
  if (verdict == tutor::Verdict::hold) *request.put_off = true;
  if (verdict != tutor::Verdict::run) return false;
  std::ranges::copy(form.proc().parameters, variables.begin());
  return true;
}

}  // namespace tae
