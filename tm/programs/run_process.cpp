#include "tm/programs/run_process.hpp"

#include <fmt/core.h>

#include <optional>
#include <string>

#include "globals/text.hpp"
#include "libtae/wire/conversation.hpp"
#include "system/environment.hpp"
#include "system/frozen_processes.hpp"
#include "system/watcher.hpp"
#include "tm/programs/exchange.hpp"
#include "tm/programs/failures.hpp"
#include "tm/programs/json_process.hpp"
#include "tm/programs/program_link.hpp"
#include "tm/programs/tools.hpp"

namespace tae {
namespace {

using wire::MessageType;

/// The program lies beside its PDF and has its name, unless the PROCESS statement says otherwise.
std::string program_path(Session& session, const Frame& frame) {
  const std::string& pdf = frame.file;
  const Header& header = frame.header;
  std::string path =
      sys::expand_path(header.execute.empty() ? header.name : header.execute.front());
  if (base_name(path).empty()) path += file_stem(pdf);
  if (folder_of(path).empty()) path.insert(0, folder_of(pdf).empty() ? "./" : folder_of(pdf));
  for (const std::string& spelling : session.file_names().spellings(path))
    if (sys::stamp_of(spelling)) return spelling;
  return path;
}

/// One run of a PROCESS, from the initial block to the exit.
class Conversation {
 public:
  Conversation(Session& session, Frame& frame)
      : session_(session),
        frame_(frame),
        debugging_(session.globals().is_on(Switch::debug) &&
                   session.globals().text("$RUNTYPE") == "INTERACTIVE") {
    session.modes().process_running = true;
  }
  Conversation(const Conversation&) = delete;
  Conversation& operator=(const Conversation&) = delete;
  ~Conversation() {
    session_.modes().process_running = false;
    session_.library().distrust();
  }

  void run() {
    if (frame_.header.protocol == Header::Protocol::args) return run_tool(session_, frame_);
    if (frame_.header.protocol == Header::Protocol::json) {
      return run_json_process(session_, frame_, launch_plan(),
                              [this](sys::Process& process) { pause(process); });
    }
    const std::string initial = encode_frame(MessageType::initial, frame_);
    session_.console().flush();
    ProgramLink link = start();
    link.send(initial);
    while (const auto block = next_block(link)) {
      const std::string reply = act_on(*block);
      session_.console().flush();  // The program may print as soon as it hears from us.
      link.send(std::string(wire::acknowledgement) + reply);
    }
    judge(link.wait());
  }

 private:
  sys::Launch launch_plan() {
    sys::Launch launch{.search_path = debugging_};
    if (debugging_) {
      launch.arguments = split(sys::environment("DEBUGGER").value_or("gdb"), ' ');
      std::erase(launch.arguments, "");
    }
    launch.arguments.push_back(program_path(session_, frame_));
    return launch;
  }

  ProgramLink start() {
    const sys::Launch launch = launch_plan();
    try {
      return {launch, [this](sys::Process& process) { pause(process); }};
    } catch (const std::system_error& fault) {
      throw start_failure(launch, fault);
    }
  }

  void pause(sys::Process& process) {
    if (debugging_) {
      sys::take_interrupt();  // It was meant for the debugger.
      return;
    }
    sys::FrozenProcesses frozen(process.id());  // The work of a script is done by its children.
    session_.handle_interrupt();
    session_.console().flush();
    frozen.resume();
  }

  std::optional<wire::Block> next_block(ProgramLink& link) const {
    try {
      return link.receive();
    } catch (const Error& error) {
      throw Error(error.key(),
                  fmt::format("{} sent a damaged block: {}", frame_.name, error.text()));
    }
  }

  /// Gives the reply, if this type of block has one.
  std::string act_on(const wire::Block& block) {
    switch (block.type) {
      case MessageType::message: show_message(block); return {};
      case MessageType::message_and_wait:
        show_message(block);
        return wire::encode(MessageType::reply, {});
      case MessageType::outputs:
        assign_outputs(session_, frame_, block.variables);
        sent_status_ |= find_variable(std::span(block.variables), "$SFI") != nullptr;
        return {};
      case MessageType::command:
      case MessageType::ask_all:
      case MessageType::ask_some: return serve(block);
      default:
        session_.report({"TAE-BADMSG", fmt::format("{} sent a block of the unknown type {}",
                                                   frame_.name, static_cast<int>(block.type))});
        return {};
    }
  }

  void show_message(const wire::Block& block) {
    session_.show_message(wire::text_of(block.variables, "KEY"),
                          wire::text_of(block.variables, "MESSAGE"), false);
  }

  /// The outcome of a request goes to the program, and does not become the program's own.
  std::string serve(const wire::Block& request) {
    sys::note_unrepeatable("asked the monitor for something");
    const int sfi = session_.sfi();
    const std::string skey = session_.skey();
    session_.library().distrust();
    std::string reply;
    if (request.type == MessageType::command) {
      session_.execute(wire::text_of(request.variables, "_COMMAND"));
      reply = encode_frame(MessageType::reply, frame_);
    } else {
      reply = session_.state<ProgramHost>().answer_value_request(session_, frame_, request);
    }
    session_.set_status(sfi, skey);
    return reply;
  }

  void judge(sys::Ending ending) const {
    // After a syntax check, VICAR's programs exit with 1 and send nothing.
    // Older ones always do, since 1 meant success on VMS.
    const bool code_counts = !sent_status_ && !session_.globals().is_on(Switch::syntax_check) &&
                             (ending.code != 1 || !session_.conventions().original_rules);
    if (ending.signal != 0 || (ending.code != 0 && code_counts))
      throw Error("TAE-PRCSTRM", describe_ending(frame_.name, ending));
  }

  Session& session_;
  Frame& frame_;
  bool debugging_;
  bool sent_status_ = false;
};

}  // namespace

void run_process(Session& session, Frame& frame) {
  if (session.modes().process_running) {
    throw Error("TAE-NOSYNC",
                fmt::format("{} cannot start until the running program has ended", frame.name));
  }
  Conversation(session, frame).run();
}

}  // namespace tae
