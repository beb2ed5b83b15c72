#include "tm/screens/help_pages.hpp"

#include <fmt/core.h>

#include "globals/text.hpp"
#include "tm/completion/proc_name.hpp"
#include "tm/tcl/functions.hpp"
#include "tm/tcl/intrinsic.hpp"
#include "tutor/help/pager.hpp"
#include "tutor/help/topics.hpp"

namespace tae::help {
namespace {

using tutor::Page;
using tutor::Topic;

std::vector<Topic> manual(Host& host, const std::string& name) {
  const std::string path = host.find_file(name, ".hlp");
  if (path.empty())
    throw Error("TAE-HLPOPEN", fmt::format("the shipped library has lost its {}.hlp", name));
  return tutor::read_topics(host, path);
}

std::vector<Topic> command_manual(Host& host) { return manual(host, "tae_commands"); }
std::vector<Topic> variable_manual(Host& host) { return manual(host, "tae_variables"); }

Page manual_page(const std::vector<Topic>& topics, std::string_view name) {
  Page page{.name = upper(name)};
  if (const Topic* const topic = tutor::find_topic(topics, name)) {
    page.title = topic->title();
    page.add_text(topic->body());
  }
  return page;
}

void add_index(Page& page, std::string_view heading, const std::vector<Topic>& topics) {
  page.add_heading(heading);
  for (const Topic& topic : topics) {
    page.lines.push_back({{fmt::format("  {:<23} ", join(topic.names, " ")), tutor::style::strong},
                          {std::string(topic.title()), tutor::style::plain}});
  }
}

std::vector<std::string> names_in(const std::vector<Topic>& topics) {
  std::vector<std::string> names;
  for (const Topic& topic : topics)
    names.insert(names.end(), topic.names.begin(), topic.names.end());
  return names;
}

/// The subcommands of the intrinsic command in `word`, or only the one that it names.
std::vector<const Intrinsic*> forms_of(Session& session, const std::string& word) {
  const std::size_t dash = word.find('-');
  const std::string verb = word.substr(0, dash);
  std::vector<const Intrinsic*> forms = intrinsics_of(session).all();
  std::erase_if(forms, [&](const Intrinsic* form) { return !is_spelling_of(verb, form->name); });
  if (forms.empty() || dash == std::string::npos) return forms;
  const Intrinsic* const form =
      intrinsics_of(session).find({.verb = verb, .subcommand = word.substr(dash + 1)});
  return form != nullptr ? std::vector{form} : forms;
}

void add_form(Page& page, Session& session, const Intrinsic& form) {
  const std::string subcommand = form.title().substr(form.name.size());
  page.lines.push_back({{fmt::format("  {}{}", form.name, subcommand), tutor::style::strong},
                        {form.has(by_default) ? "  the default" : "", tutor::style::faint}});
  for (const Variable& parameter : intrinsics_of(session).signature(form)) {
    page.lines.push_back({{fmt::format("    {:<9} ", parameter.name()), tutor::style::plain},
                          {tutor::parameter_facts(parameter.declaration()), tutor::style::faint}});
  }
}

bool names_proc(Session& session, const std::string& word) {
  return session.library().find(proc_name_in(session, word).name) != nullptr;
}

/// The proc as named, and then, if no subcommand is named, as each of the others makes it.
std::vector<Interface> interfaces_of(SessionHost& host, const std::string& word) {
  const auto [name, subcommand] = proc_name_in(host.session(), word);
  const Interface proc = host.describe(name, subcommand);
  std::vector<Interface> all{proc};
  for (const Subcommand& other : proc.subcommands) {
    if (subcommand.empty() && other.name != proc.subcommand)
      all.push_back(host.describe(name, other.name));
  }
  return all;
}

/// From the help of the proc that defined it.
std::string text_of_global(Host& host, const Variable& global) {
  const std::string& file = global.declaration().defining_file;
  if (file.empty()) return {};
  const Interface proc = host.describe(file, "");
  return std::string(tutor::parameter_text(tutor::read_help(host, proc), proc, global.name()));
}

}  // namespace

Page overview(SessionHost& host) {
  const std::vector<Topic> commands = command_manual(host);
  Page page = manual_page(commands, "HELP");
  add_index(page, "Commands", commands);
  add_index(page, "Variables and functions", variable_manual(host));
  return page;
}

Page on_proc(SessionHost& host, const std::string& word) {
  const std::vector<Interface> all = interfaces_of(host, word);
  return tutor::proc_page(all.front(), tutor::read_help(host, all.front()),
                          std::span(all).subspan(1));
}

Page on_command(SessionHost& host, const std::string& word) {
  const std::vector<Topic> topics = command_manual(host);
  const std::vector<const Intrinsic*> forms = forms_of(host.session(), word);
  if (forms.empty()) {
    throw Error("TAE-NOHELP", fmt::format("{} is no intrinsic command{}", shortened(word),
                                          suggestion(word, names_in(topics))));
  }
  Page page = manual_page(topics, forms.front()->name);
  page.add_heading("Forms", "capitals show the shortest spelling");
  for (const Intrinsic* form : forms) add_form(page, host.session(), *form);
  return page;
}

Page on_parameter(SessionHost& host, const std::string& word, const std::string& name) {
  const bool is_command =
      !names_proc(host.session(), word) && !forms_of(host.session(), word).empty();
  if (is_command) return on_command(host, word);
  const std::vector<Interface> all = interfaces_of(host, word);
  std::vector<std::string> names;
  for (const Interface& proc : all) {
    for (const Variable& parameter : proc.parameters) {
      if (std::ranges::count(names, upper(parameter.name())) == 0)
        names.push_back(upper(parameter.name()));
    }
  }
  const Match match = match_abbreviation(name, names);
  if (match.candidates.empty()) {
    const std::string hint = suggestion(name, names);
    throw Error("TAE-NOPARHELP",
                fmt::format("{} is not a parameter of {}{}", shortened(name), word,
                            hint.empty() && !names.empty() ? "; it has " + listing(names) : hint));
  }
  const HelpText text = tutor::read_help(host, all.front());
  Page page{.name = all.front().name, .title = tutor::one_plain_line(text.title())};
  for (const std::size_t index : match.candidates) {
    for (const Interface& proc : all) {
      const Variable* const parameter = find_variable(proc.parameters, names[index]);
      if (parameter == nullptr) continue;
      tutor::add_parameter(page, text, proc, *parameter);
      if (!parameter->declaration().in_subcommand) break;
    }
  }
  return page;
}

Page on_variable(SessionHost& host, const std::string& name) {
  const std::vector<Topic> topics = variable_manual(host);
  const bool lacks_dollar = host.session().globals().find(name) == nullptr &&
                            tutor::find_topic(topics, '$' + name) != nullptr;
  Page page = manual_page(topics, lacks_dollar ? '$' + name : name);
  const Variable* const global = host.session().globals().find(page.name);
  if (global == nullptr && page.title.empty()) {
    throw Error("TAE-NOGLB", fmt::format("there is no global {}{}", shortened(name),
                                         suggestion(name, names_in(topics))));
  }
  if (global == nullptr) return page;
  if (page.title.empty()) page.add_text(text_of_global(host, *global));
  page.add_heading("Global", tutor::parameter_facts(global->declaration()));
  if (!global->value().is_unset()) page.add_text("Now " + argument_text(global->value()));
  return page;
}

Page on_anything(SessionHost& host, const std::string& word, Prefer prefer) {
  if (prefer == Prefer::proc && names_proc(host.session(), word)) return on_proc(host, word);
  if (const auto forms = forms_of(host.session(), word);
      !forms.empty() && !forms.front()->has(added))
    return on_command(host, word);
  if (names_proc(host.session(), word)) return on_proc(host, word);
  if (!forms_of(host.session(), word).empty()) return on_command(host, word);

  std::vector<std::string> known = names_in(variable_manual(host));
  const auto is_known = [&](const std::string& name) {
    return std::ranges::count(known, upper(name)) > 0;
  };
  const bool is_key =
      std::ranges::count(tutor::message_keys(host, "TAE"), "TAE-" + upper(word)) > 0;
  if (is_known(word) ||
      (is_known('$' + word) && (!is_key || find_function('$' + word) == nullptr)) ||
      host.session().globals().find(word) != nullptr)
    return on_variable(host, word);
  for (const LibraryEntry& entry : host.list(".pdf")) {
    if (equal_folded(entry.name, word)) return on_proc(host, word);
    known.push_back(entry.name);
  }
  if (word.find('/') != std::string::npos) return on_proc(host, word);
  const std::size_t dash = word.find('-');
  if (dash != std::string::npos && !tutor::message_keys(host, word.substr(0, dash)).empty())
    return tutor::message_page(host, word);
  if (is_key) return tutor::message_page(host, word);

  for (const std::string& name : names_in(command_manual(host))) known.push_back(name);
  throw Error("TAE-NOHELP",
              fmt::format("{} is no proc, command, variable or explained message key{}",
                          shortened(word), suggestion(word, known)));
}

void show(SessionHost& host, Page page) {
  Session& session = host.session();
  const Variable* const output = session.frame().find("_STDOUT");
  const bool redirected = output != nullptr && output->value().count() > 0 &&
                          output->value().string() != standard_output_variable().value().string();
  if (redirected || session.globals().text("$TUTOR") != "SCREEN" || !host.has_screen())
    return host.print(page.plain_text());
  tutor::Pager pager(std::move(page));
  host.terminal().run(pager);
}

}  // namespace tae::help
