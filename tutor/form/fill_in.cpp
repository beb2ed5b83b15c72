#include "tutor/form/fill_in.hpp"

#include <fmt/core.h>

#include "globals/text.hpp"
#include "tutor/form/form_screen.hpp"
#include "tutor/jobs/jobs_screen.hpp"

namespace tae::tutor {
namespace {

/// NOSCREEN tutor: plain lines, for dumb terminals, scripts and screen readers.
class Dialogue {
 public:
  explicit Dialogue(Form& form) : form_(form), host_(form.host()) {}

  /// Returns the first reply that is not this class's to follow.
  Reply hold(const std::optional<Error>& fault) {
    introduce();
    if (fault) host_.report(*fault);
    const std::string prompt =
        fmt::format("{}-{}>", join(host_.global("$PROMPT"), ""), form_.proc().name);
    while (const auto line = host_.ask(prompt)) {
      try {
        Reply reply = obey(form_, *line, host_.last_key());
        if (!follow(reply)) return reply;
      } catch (const Error& refusal) {
        if (!Terminal::is_present()) throw Error(refusal.key(), refusal.text());
        host_.report(refusal);
      }
    }
    return {Reply::Action::leave};
  }

 private:
  void introduce() {
    for (const std::string& line : form_.origin().preface) host_.print(printable(line));
    if (const std::string title = one_plain_line(form_.help().title()); !title.empty())
      host_.print(title);
    if (form_.needs_subcommand()) return list_subcommands();
    print_lines(obey(form_, "DISPLAY").page);
    host_.print("Type name=value, RUN, LIST, HELP or EXIT.");
  }

  void list_subcommands() {
    host_.print("Choose a subcommand:");
    for (const Subcommand& each : form_.proc().subcommands) {
      host_.print(printable(
          fmt::format("-{:<15} {}", each.name,
                      one_plain_line(form_.help().subcommand(HelpLevel::brief, each.name)))));
    }
  }

  void print_lines(const Page& page) {
    for (const StyledLine& line : page.lines) host_.print(printable(text_of(line)));
  }

  void print_jobs() {
    for (const std::string& line : job_lines(*form_.origin().jobs)) host_.print(line);
  }

  bool follow(const Reply& reply) {
    using Action = Reply::Action;
    switch (reply.action) {
      case Action::none:
      case Action::accept:
        if (!reply.note.empty()) host_.print(printable(reply.note));
        return true;
      case Action::run:
        if (const auto problem = form_.first_problem()) throw Error(problem->fault);
        return false;
      case Action::submit: host_.print(submit(form_)); return true;
      case Action::watch_jobs: print_jobs(); return true;
      case Action::read: host_.print(reply.page.plain_text()); return true;
      case Action::list: print_lines(reply.page); return true;
      case Action::qualify:
      case Action::select:
        if (!reply.path.empty()) host_.print(obey(form_, "HELP " + reply.path).page.plain_text());
        return true;
      case Action::choose_subcommand: list_subcommands(); return true;
      case Action::pass_on: host_.execute(reply.note); return true;
      case Action::turn_page:
      case Action::to_noscreen: return true;
      default: return false;
    }
  }

  Form& form_;
  Host& host_;
};

Reply use_screen(Form& form, Terminal& terminal, const std::optional<Error>& fault) {
  FormScreen screen(form, fault);
  for (;;) {
    terminal.run(screen);
    Reply reply = screen.take_outcome();
    if (reply.action == Reply::Action::watch_jobs) {
      JobsScreen jobs(*form.origin().jobs);
      terminal.run(jobs);
      continue;
    }
    if (reply.action == Reply::Action::leave && form.origin().jobs != nullptr &&
        screen.has_new_values())
      form.host().keep_left_values(form.proc(), form.values_to_save());
    if (reply.action != Reply::Action::pass_on && reply.action != Reply::Action::show_terminal)
      return reply;
    if (reply.action == Reply::Action::pass_on) form.host().execute(reply.note);
    terminal.pause("Press any key to go back to the form");
  }
}

}  // namespace

Verdict fill_in(Form& form, Terminal& terminal, Manner manner, std::optional<Error> fault) {
  for (;; fault.reset()) {
    const bool on_screen = manner == Manner::screen && terminal.has_screen();
    switch ((on_screen ? use_screen(form, terminal, fault) : Dialogue(form).hold(fault)).action) {
      case Reply::Action::run: return Verdict::run;
      case Reply::Action::hold: return Verdict::hold;
      case Reply::Action::to_screen: manner = Manner::screen; break;
      case Reply::Action::to_noscreen: manner = Manner::noscreen; break;
      default: return Verdict::leave;
    }
  }
}

}  // namespace tae::tutor
