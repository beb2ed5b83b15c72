#include "tm/tcl/named_procs.hpp"

namespace tae {

std::string help_file_of(Session& session, const Frame& frame) {
  if (const auto& foreign = frame.script.foreign())
    return session.library().offer_text(frame.script.path(), [foreign] { return foreign->help(); });
  return help_file_beside(session, frame.script.path(), frame.header.help);
}

std::string help_file_beside(Session& session, const std::string& path, const std::string& help) {
  if (help == "*" || path.empty()) return path;
  const std::string name = help.empty() ? std::string(file_stem(path)) : help;
  const bool has_folder = name.find('/') != std::string::npos;
  std::string file =
      session.file_names().to_read(has_folder ? name : std::string(folder_of(path)) + name, ".hlp");
  // Text after END-PROC is help that its author forgot to announce.
  return sys::stamp_of(file) ? file : path;
}

Definition& find_proc(Session& session, const std::string& name) {
  if (Definition* const internal = session.frame().find_internal(name)) return *internal;
  return session.library().require(name).proc(name);
}

Interface describe(Session& session, const std::string& name, const std::string& subcommand) {
  return Call(session, find_proc(session, name), subcommand, Call::Purpose::describe).interface();
}

void call_proc(Session& session, const std::string& name, const std::string& subcommand,
               const Arguments& arguments, const RunOptions& options) {
  session.reset_status();
  Call call(session, find_proc(session, name), subcommand);
  call.bind(arguments, options);
  call.run(options);
}

}  // namespace tae
