#include "tm/running/named_procs.hpp"

namespace tae {

std::string help_file_of(Session& session, const Frame& frame) {
  return frame.proc != nullptr ? frame.proc->help_file(session, frame) : "";
}

Proc& find_proc(Session& session, const std::string& name) {
  if (Proc* const internal = session.frame().find_internal(name)) return *internal;
  return session.library().require(name).proc(name);
}

Interface describe(Session& session, const std::string& name, const std::string& subcommand) {
  return Call(session, find_proc(session, name), subcommand, Purpose::describe).interface();
}

void call_proc(Session& session, const std::string& name, const std::string& subcommand,
               const Arguments& arguments, const RunOptions& options) {
  session.reset_status();
  Call call(session, find_proc(session, name), subcommand);
  call.bind(arguments, options);
  call.run(options);
}

}  // namespace tae
