#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "tutor/form/form.hpp"
#include "tutor/help/page.hpp"

namespace tae::tutor {

/// What is left for the form's screen, or its prompt, to do after one of the original's commands.
struct Reply {
  enum class Action : std::uint8_t {
    none,  ///< But show the note, and go to the path, if there are any.
    run,
    try_out,  ///< Run, and stay.
    show_terminal,
    submit,
    watch_jobs,
    leave,
    read,       ///< Show the page.
    list,       ///< Print the page's lines.
    turn_page,  ///< To the page `number`, or else the next.
    select,
    qualify,
    accept,  ///< The end of QUALIFY.
    choose_subcommand,
    to_screen,
    to_noscreen,
    hold,
    pass_on,  ///< Give the note to the monitor as a command.
  };

  Action action = Action::none;
  std::string path;
  std::optional<int> number;  ///< Of an element or a page, from 1.
  std::string note;
  Page page;
};

/// Does what a line such as `nl=5`, `SAVE x` or `RUN` asks. `last_key` is what `?` explains.
/// Throws for a bad line, or a bad value.
Reply obey(Form& form, const std::string& line, const std::string& last_key = {});

/// Starts the call as a batch job, and returns a note that says so. Throws if it cannot run.
std::string submit(Form& form);

/// The keys and commands of a form.
Page tutor_page();

}  // namespace tae::tutor
