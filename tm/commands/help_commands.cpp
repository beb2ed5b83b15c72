// HELP and ?.

#include <fmt/core.h>

#include <array>

#include "globals/text.hpp"
#include "system/file.hpp"
#include "tm/commands/commands.hpp"
#include "tm/screens/help_pages.hpp"
#include "tm/tcl/intrinsic.hpp"
#include "tutor/help/topics.hpp"

namespace tae {
namespace {

/// What help was last asked about, which is the default proc of HELP-PARM.
struct HelpSubject {
  std::string name;
};

tutor::Page general_help(SessionHost& host, Invocation& call) {
  const std::string topic = call.text("PROC");
  if (topic.empty()) return help::overview(host);
  call.session.state<HelpSubject>().name = topic;
  const std::string parameter = call.text("PARM");
  return parameter.empty() ? help::on_anything(host, topic, help::Prefer::command)
                           : help::on_parameter(host, topic, parameter);
}

tutor::Page proc_help(SessionHost& host, Invocation& call) {
  return help::on_proc(host, call.session.state<HelpSubject>().name = call.text("PROC"));
}

tutor::Page command_help(SessionHost& host, Invocation& call) {
  return help::on_command(host, call.session.state<HelpSubject>().name = call.text("COMMAND"));
}

tutor::Page parameter_help(SessionHost& host, Invocation& call) {
  std::string& subject = call.session.state<HelpSubject>().name;
  if (!call.text("PROC").empty()) subject = call.text("PROC");
  if (subject.empty())
    throw Error("TAE-MISPAR", "HELP-PARM needs a PROC, unless help on one was just asked for");
  return help::on_parameter(host, subject, call.text("PARM"));
}

tutor::Page global_help(SessionHost& host, Invocation& call) {
  return help::on_variable(host, call.text("VARIABLE"));
}

tutor::Page message_help(SessionHost& host, Invocation& call) {
  const std::string key = call.text("KEY");
  return tutor::message_page(host, key.empty() ? host.last_key() : key);
}

template <tutor::Page (*Find)(SessionHost&, Invocation&)>
void show_help(Invocation& call) {
  SessionHost host(call.session);
  try {
    help::show(host, Find(host, call));
  } catch (const Error& fault) {
    if (fault.key() != "TAE-NOPROC") throw;
    throw Error("TAE-NOHELP", fault.text());
  }
}

void write_hardcopy(Invocation& call) {
  SessionHost host(call.session);
  const tutor::Page page = help::on_anything(host, call.text("PROC"), help::Prefer::proc);
  const std::string output = call.text("OUTPUT");
  const std::string file =
      call.session.file_names().to_write(output.empty() ? page.name : output, ".MEM");
  write_text_file(file, page.plain_text() + '\n');
}

void verify_message_file(Invocation& call) {
  SessionHost host(call.session);
  const std::string file = call.session.file_names().to_read(call.text("FILE"), ".msg");
  for (const std::string& fault : tutor::message_file_faults(file, tutor::read_topics(host, file)))
    call.report({"TAE-BADMSGFILE", fault});
}

}  // namespace

std::span<const Intrinsic> help_commands() {
  static constexpr std::array commands{
      Intrinsic{"Help", "GENERAL", anywhere, by_default, "(PROC,PARM) string 0:1 --",
                show_help<general_help>},
      Intrinsic{"Help", "PROC", anywhere, 0, "PROC", show_help<proc_help>},
      Intrinsic{"Help", "COMMAND", anywhere, 0, "COMMAND", show_help<command_help>},
      Intrinsic{"Help", "MESSAGE", anywhere, 0, "KEY string 0:1 --", show_help<message_help>},
      Intrinsic{"Help", "PARM", anywhere, 0, "PARM; PROC string 0:1 --", show_help<parameter_help>},
      Intrinsic{"Help", "GLOBAL", anywhere, 0, "VARIABLE", show_help<global_help>},
      Intrinsic{"Help", "HARDCOPY", anywhere, 0, "PROC; OUTPUT string 0:1 --", write_hardcopy},
      Intrinsic{"Help", "VERIFY", anywhere, 0, "FILE", verify_message_file},
      Intrinsic{"?", "", anywhere, 0, "KEY string 0:1 --", show_help<message_help>},
  };
  return commands;
}

}  // namespace tae
