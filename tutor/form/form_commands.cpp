#include "tutor/form/form_commands.hpp"

#include <fmt/core.h>

#include <array>

#include "globals/number.hpp"
#include "globals/text.hpp"
#include "pdf-parser/command_syntax.hpp"
#include "tutor/help/topics.hpp"

namespace tae::tutor {
namespace {

using Action = Reply::Action;

/// `name` or `name(3)`, and what follows it.
struct Subject {
  std::string name;
  std::optional<int> element;
  std::string_view rest;
};

Subject subject_of(std::string_view text) {
  text = trim(text);
  const auto* const end =
      std::ranges::find_if(text, [](char c) { return !is_name_part(c) && c != '.'; });
  Subject subject{.name = std::string(text.begin(), end), .rest = trim({end, text.end()})};
  const std::size_t close = subject.rest.find(')');
  if (subject.rest.starts_with('(') && close != std::string_view::npos) {
    subject.element = parse_integer(trim(subject.rest.substr(1, close - 1)));
    if (subject.element) subject.rest = trim(subject.rest.substr(close + 1));
  }
  return subject;
}

void assign_element(Form& form, const std::string& path, int number, std::string_view text) {
  const Declaration& declaration = form.at(path).declaration();
  if (number < 1 || number > declaration.max_count) {
    throw Error("TAE-TINVSUB", fmt::format("{} has no element {}; allowed: 1 to {}", path, number,
                                           declaration.max_count));
  }
  Arguments given = parse_arguments(text);
  if (given.fault) throw Error(*given.fault);
  if (given.items.size() != 1 || given.items.front().words.size() != 1)
    throw Error("TAE-TOOMANY", "an element takes one value");
  std::vector<std::string> words = form.elements(path);
  words.resize(
      std::max(words.size(), static_cast<std::size_t>(std::max(number, declaration.min_count))));
  words[static_cast<std::size_t>(number) - 1] = given.items.front().words.front();
  form.apply({{{.form = Argument::Form::named,
                .name = path,
                .kind = Argument::Kind::words,
                .words = words}}});
}

/// A list needs no parentheses here.
std::string as_list(std::string_view text) {
  if (text.starts_with('(') || text.starts_with('@') || text.starts_with("--"))
    return std::string(text);
  bool inside_quotes = false;
  const auto* const bar =
      std::ranges::find_if(text, [&](char c) { return !(inside_quotes ^= c == '"') && c == '|'; });
  return fmt::format("({}){}", std::string_view(text.begin(), bar),
                     std::string_view(bar, text.end()));
}

Reply assign(Form& form, const Subject& subject) {
  const std::string path = form.path_for(subject.name);
  const std::string_view text = trim(subject.rest.substr(1));
  if (subject.element) {
    assign_element(form, path, *subject.element, text);
  } else if (!text.empty()) {
    form.apply(parse_arguments(fmt::format(
        "{}={}", path, form.at(path).declaration().max_count > 1 ? as_list(text) : text)));
  } else if (form.at(path).declaration().initial.is_unset() && form.at(path).type() != Type::name) {
    throw Error("TAE-TNODEF", path + " has no default");
  } else {
    form.reset(path);
  }
  return {.path = path, .number = subject.element};
}

Reply set_values(Form& form, std::string_view operands) {
  form.apply(parse_arguments(operands));
  return {};
}

Reply run_with(Form& form, std::string_view operands) {
  set_values(form, operands);
  return {Action::run};
}

Reply submit_with(Form& form, std::string_view operands) {
  set_values(form, operands);
  return {Action::submit};
}

std::string file_in(Form& form, std::string_view operands) {
  const Arguments given = parse_arguments(operands);
  return given.items.empty() || given.items.front().words.empty()
             ? form.proc().name
             : given.items.front().words.front();
}

Reply save_values(Form& form, std::string_view operands) {
  const std::string file = file_in(form, operands);
  form.host().save(file, form.values_to_save());
  return {.note = fmt::format("Saved as {}.", file)};
}

Reply restore_values(Form& form, std::string_view operands) {
  const std::string file = file_in(form, operands);
  const int count = form.load(form.host().restore(file));
  return {.note = fmt::format("Took {} from {}.", counted(count, "value"), file)};
}

template <Action Wanted>
Reply at_parameter(Form& form, std::string_view operands) {
  const Subject subject = subject_of(operands);
  Reply reply{Wanted, subject.name.empty() ? "" : form.path_for(subject.name), subject.element};
  if (Wanted == Action::qualify &&
      (reply.path.empty() || form.at(reply.path).qualifiers().empty())) {
    throw Error("TAE-NOQUAL", "QUALIFY needs a parameter that has qualifiers");
  }
  return reply;
}

Reply turn_page(Form& form, std::string_view operands) {
  if (operands.empty() || parse_integer(operands))
    return {.action = Action::turn_page, .number = parse_integer(operands)};
  return at_parameter<Action::none>(form, operands);
}

Reply give_help(Form& form, std::string_view operands) {
  if (operands.empty()) return {.action = Action::read, .page = tutor_page()};
  if (operands == "*" || operands == "-")
    return {.action = Action::read, .page = proc_page(form.proc(), form.help())};
  const std::string path = form.path_for(operands);
  Reply reply{.action = Action::read, .page = {.name = form.proc().name, .title = path}};
  add_parameter(reply.page, form.help(), form.proc(), form.at(path));
  return reply;
}

template <bool WithHelp>
Reply list_values(Form& form, std::string_view operands) {
  std::vector<std::string> paths;
  for (const Argument& argument : parse_arguments(operands).items) {
    for (const std::string& name : argument.words) paths.push_back(form.path_for(name));
  }
  if (paths.empty()) {
    for (const Variable& parameter : form.proc().parameters) {
      paths.push_back(parameter.name());
      for (const Variable& qualifier : parameter.qualifiers())
        paths.push_back(parameter.name() + '.' + qualifier.name());
    }
  }
  Reply reply{.action = Action::list, .page = {.name = form.proc().name, .title = "values"}};
  for (const std::string& path : paths) {
    std::string line = fmt::format("{}={}", path,
                                   form.is_missing(form.at(path)) && form.draft(path) == nullptr
                                       ? " (no value)"
                                       : form.text(path));
    if (WithHelp) line = fmt::format("{:<30} {}", line, form.brief_help(path));
    reply.page.lines.push_back({{std::string(trim(line))}});
  }
  return reply;
}

template <Action Wanted>
Reply only(Form& /*form*/, std::string_view /*operands*/) {
  return {Wanted};
}

Reply hold(Form& form, std::string_view /*operands*/) {
  if (!form.origin().can_hold)
    throw Error("TAE-NOHOLD", "only the question of an asynchronous job can be put off");
  return {Action::hold};
}

struct TutorCommand {
  std::string_view name;  ///< Its capitals are the shortest form.
  Reply (*act)(Form&, std::string_view operands);
  std::string_view operands;
  std::string_view summary;
  bool needs_jobs = false;
};

constexpr std::array tutor_command_table{
    TutorCommand{"Run", run_with, "[values]", "Run the proc"},
    TutorCommand{"SUbmit", submit_with, "[values]", "Start it as a batch job", true},
    TutorCommand{"Jobs", only<Action::watch_jobs>, "", "Watch the jobs", true},
    TutorCommand{"Exit", only<Action::leave>, "", "Leave without running"},
    TutorCommand{"SEt", set_values, "values", "Set values as in a command"},
    TutorCommand{"SAve", save_values, "[file]", "Write the values to a .par file"},
    TutorCommand{"REstore", restore_values, "[file]", "Read them back; LAST is the latest run"},
    TutorCommand{"Help", give_help, "[name | *]", "On tutor, a parameter, or the proc"},
    TutorCommand{"List", list_values<false>, "[names]", "Print values"},
    TutorCommand{"Display", list_values<true>, "[names]", "Print values with their short help"},
    TutorCommand{"Qualify", at_parameter<Action::qualify>, "name", "Show its qualifiers"},
    TutorCommand{"Accept", only<Action::accept>, "", "Hide them again"},
    TutorCommand{"SELect", at_parameter<Action::select>, "[name]", "Pick from its allowed values"},
    TutorCommand{"SHow", at_parameter<Action::none>, "name(i)", "Go to an element"},
    TutorCommand{"Page", turn_page, "[n | name]", "Go to a page or a parameter"},
    TutorCommand{"Noscreen", only<Action::to_noscreen>, "", "Go on line by line"},
    TutorCommand{"Screen", only<Action::to_screen>, "", "Go on in the form"},
    TutorCommand{"Tutor", only<Action::to_screen>, "", "The same"},
    TutorCommand{"HOld", hold, "", "Put off a job's question"},
};

}  // namespace

Reply obey(Form& form, const std::string& line, const std::string& last_key) {
  const std::string text(trim(form.host().substitute(line)));
  if (text.empty()) return {Action::turn_page};
  if (text == "?") return {.action = Action::read, .page = message_page(form.host(), last_key)};
  if (text.starts_with('-') && !form.proc().subcommands.empty()) {
    form.choose_subcommand(std::string(trim(text.substr(1))));
    return {form.needs_subcommand() ? Action::choose_subcommand : Action::none};
  }
  const Subject subject = subject_of(text);
  if (subject.rest.starts_with('=')) return assign(form, subject);
  if (text.starts_with('\'')) return set_values(form, text);
  for (const TutorCommand& command : tutor_command_table) {
    if (command.needs_jobs && form.origin().jobs == nullptr) continue;
    if (is_spelling_of(subject.name, command.name))
      return command.act(form, trim(std::string_view(text).substr(subject.name.size())));
  }
  if (form.origin().passes_commands) return {.action = Action::pass_on, .note = line};
  throw Error(
      "TAE-TUNRECCMD",
      fmt::format(
          "{} is no command of tutor; allowed: name=value, RUN, LIST, SAVE, RESTORE, HELP, EXIT",
          shortened(text)));
}

std::string submit(Form& form) {
  if (const auto problem = form.first_problem()) throw Error(problem->fault);
  return fmt::format("Submitted as job {}.", form.origin().jobs->submit(form.tcl_command()));
}

Page tutor_page() {
  Page page{.name = "tutor", .title = "Filling in a form"};
  page.add_heading("Keys");
  page.add_text(R"(  Up, Down, PgUp, PgDn  Move
  Any character         Start a new value
  Left, Right           Edit the value that is there
  Enter                 Accept it, and go to the next
  Space                 Tick a check box, or clear it
  Tab                   Pick from the allowed values, or pick files
  Ctrl-G, F9            Run and stay, with the output beside the values
  Ctrl-Y                Read all the output of that run
  Ctrl-R, F5            Run and leave
  Ctrl-B, F6            Submit as a batch job, and stay in the form
  Ctrl-O, F7            Watch the jobs
  Ctrl-F                Show only the parameters that match some text
  Ctrl-E                Show each element of a list on a row of its own
  Ctrl-Q                Show or hide qualifiers
  Ctrl-N, Ctrl-D        Make the value null; go back to the default
  Ctrl-P                Recall the values that you left, or those of the last run
  Ctrl-T                Choose a subcommand
  Ctrl-X, F2            Type one of the commands below
  F1                    Help
  Esc                   Drop an edit or a filter; else leave

A ! marks a value that is missing or refused, and a * one that differs from its default.)");
  page.add_heading("Commands", "capitals show the shortest form");
  const auto add_row = [&](std::string_view command, std::string_view summary) {
    page.lines.push_back({{fmt::format("  {:<22}{}", command, summary)}});
  };
  add_row("name=value", "Set a value; name= goes back to the default");
  add_row("name(i)=value", "Set one element");
  add_row("-name", "Choose a subcommand");
  for (const TutorCommand& command : tutor_command_table)
    add_row(fmt::format("{} {}", command.name, command.operands), command.summary);
  add_row("?", "Explain the last message");
  return page;
}

}  // namespace tae::tutor
