// SENDVAR and RECVAR. A letter is a save file in the receiver's mailbox, which is a folder.

#include <fmt/core.h>

#include <array>
#include <filesystem>

#include "globals/text.hpp"
#include "libtae/wire/conversation.hpp"
#include "libtae/wire/save_file.hpp"
#include "system/clock.hpp"
#include "tm/commands/commands.hpp"
#include "tm/commands/variable_lists.hpp"
#include "tm/jobs/jobs.hpp"
#include "tm/running/async_jobs.hpp"
#include "tm/running/job_context.hpp"
#include "tm/session/saved_variables.hpp"
#include "tm/tcl/intrinsic.hpp"

namespace tae {
namespace {

void open_mailbox(Invocation& call) {
  if (!jobs::context_of(call.session).mailbox().empty())
    return call.session.notify("TAE-PATHENABLE", "RECVAR is already enabled");
  jobs::context_of(call.session).open_mailbox(call.session.globals().text("$JOB"));
}

void close_mailbox(Invocation& call) { jobs::context_of(call.session).close_mailbox(); }

void send_variables(Invocation& call) {
  std::vector<Variable> letter{wire::field("_JOB", Value(call.session.globals().text("$JOB")))};
  for (const std::string& name : call.texts("VARIABLE")) {
    const Variable* const own = call.frame.find(name);
    letter.push_back(own != nullptr ? own->detached() : call.frame.variable(name));
  }
  const std::string mailbox = jobs::context_of(call.session).mailbox_of(call.text("JOB"));
  if (!sys::can_access(mailbox, true)) {
    throw Error("TAE-COMMERR", fmt::format("no job {} has done ENABLE-RECVAR", call.text("JOB")));
  }
  wire::write_save_file(fmt::format("{}/{:020.6f}-{}.par", mailbox, sys::seconds_now(),
                                    call.session.globals().text("$SESSION")),
                        letter);
}

std::vector<Variable> next_letter(Session& session) {
  const std::string mailbox = jobs::context_of(session).mailbox();

  session.console().flush();
  session.library().distrust();
  for (sys::Backoff backoff;; backoff.sleep()) {
    jobs::heed_interrupt(session);
    for (const std::string& name : sys::list_folder(mailbox)) {
      if (!name.ends_with(".par") || name.starts_with('.')) continue;
      std::vector<Variable> letter = wire::read_save_file(mailbox + '/' + name);
      std::filesystem::remove(mailbox + '/' + name);
      return letter;
    }
  }
}

void receive_variables(Invocation& call) {
  if (jobs::context_of(call.session).mailbox().empty())
    throw Error("TAE-NOENABLE", "RECVAR needs ENABLE-RECVAR first");
  for (const std::string& name : call.texts("VARIABLE")) call.frame.variable(name);  // Or throws.
  const std::vector<std::string> sender = call.texts("JOB");
  std::vector<Variable> letter = next_letter(call.session);
  while (!means_all(sender) && !equal_folded(wire::text_of(letter, "_JOB"), sender.front()))
    letter = next_letter(call.session);
  for (const std::string& name : call.texts("VARIABLE")) {
    const Variable* const sent = find_variable(letter, name);
    try {
      if (sent != nullptr) restore_into(call.session, call.frame.variable(name), *sent);
    } catch (const Error& misfit) {
      call.report({"TAE-INCOMPAT", misfit.text()});
    }
  }
}

}  // namespace

std::span<const Intrinsic> mail_commands() {
  // SIZE is that of the original's buffer, which our letters lack. It ignores JOB too.
  constexpr std::string_view size = "SIZE integer 0:1 --";
  static constexpr std::array commands{
      Intrinsic{"SENDVAR", "", anywhere, 0, "VARIABLE string 0:* --; JOB", send_variables},
      Intrinsic{"RECVAR", "RECEIVE", anywhere, by_default,
                "VARIABLE string 0:* --; JOB string 1 ALL", receive_variables},
      Intrinsic{"RECVAR", "ENABLE", anywhere, 0, size, open_mailbox},
      Intrinsic{"RECVAR", "DISABLE", anywhere, 0, "", close_mailbox},
      Intrinsic{"ENAble", "RECVAR", anywhere, 0, "JOB string 0:1 --; SIZE integer 0:1 --",
                open_mailbox},
      Intrinsic{"DISAble", "RECVAR", anywhere, 0, "", close_mailbox},
  };
  return commands;
}

}  // namespace tae
