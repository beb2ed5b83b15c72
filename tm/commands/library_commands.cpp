// The search order, and commands on the files of procs.

#include <fmt/core.h>

#include <array>

#include "globals/text.hpp"
#include "languages/common/source_file.hpp"
#include "tm/commands/commands.hpp"
#include "tm/running/call.hpp"
#include "tm/running/named_procs.hpp"
#include "tm/tcl/intrinsic.hpp"

namespace tae {
namespace {

Variable& application_libraries(Invocation& call) { return call.session.globals()["$APLIB"]; }

void set_libraries(Invocation& call) {
  const std::vector<std::string> old = application_libraries(call).value().strings();
  std::vector<std::string> libraries;
  for (const std::string& library : call.texts("LIBRARY")) {
    if (library == "*") {
      libraries.insert(libraries.end(), old.begin(), old.end());
    } else {
      libraries.push_back(library);
    }
  }
  application_libraries(call).assign(Value::of_strings(libraries));
}

void add_libraries(Invocation& call) {
  Value libraries = application_libraries(call).value();
  for (std::string& library : call.texts("LIBRARY")) libraries.append(std::move(library));
  application_libraries(call).assign(std::move(libraries));
}

void delete_libraries(Invocation& call) {
  std::vector<std::string> libraries = application_libraries(call).value().strings();
  for (const std::string& library : call.texts("LIBRARY")) {
    const auto is_meant = [&](const std::string& each) {
      return library == "*" || equal_folded(each, library);
    };
    if (std::erase_if(libraries, is_meant) == 0 && library != "*") {
      throw Error("TAE-MISSLIB", fmt::format("{} is not in $APLIB, which holds: {}", library,
                                             libraries.empty() ? "nothing" : listing(libraries)));
    }
  }
  application_libraries(call).assign(Value::of_strings(libraries));
}

void show_libraries(Invocation& call) {
  Console& console = call.session.console();
  const auto show = [&](std::string_view title, const std::vector<std::string>& libraries) {
    console.print(" ");
    console.print(title);
    for (const std::string& library : libraries) console.print(library);
    if (libraries.empty()) console.print("...none...");
  };
  GlobalTable& globals = call.session.globals();
  show("User Library ($USERLIB):", globals["$USERLIB"].value().strings());
  show("Application Libraries ($APLIB): ", globals["$APLIB"].value().strings());
  if (const auto& extra = call.session.library().extra_folders(); !extra.empty())
    show("From -L and TAE_PATH:", extra);
  show("System Library ($SYSLIB):", globals["$SYSLIB"].value().strings());
  console.print(" ");
}

void list_proc(Invocation& call) {
  std::string_view text = find_proc(call.session, call.text("PROC")).file.text();
  if (text.ends_with('\n')) text.remove_suffix(1);
  call.session.console().print(printable(text));
  call.session.console().print(
      std::string(static_cast<std::size_t>(std::min(call.session.console().width(), 80)) - 1, '*'));
}

/// Loading a PDF is already quick, so the compiled form is the checked source under a signature.
void compile_proc(Invocation& call) {
  const FileNames& names = call.session.file_names();
  const std::string source = names.to_read(call.text("INPROC"), ".pdf");
  const std::string text = read_source_file(source, "TAE-OPNRD");
  const std::string proc = with_folder(source);
  for (const Subcommand& subcommand : describe(call.session, proc).subcommands)
    describe(call.session, proc, subcommand.name);
  const std::string wanted = call.text("OUTPROC");
  write_text_file(names.to_write(wanted.empty() ? file_stem(source) : wanted, ".cpd"),
                  std::string(compiled_signature) + text);
  call.session.library().distrust();
}

}  // namespace

std::span<const Intrinsic> library_commands() {
  constexpr std::string_view libraries = "LIBRARY string 0:* --";
  static constexpr std::array commands{
      Intrinsic{"SETLib", "SET", anywhere, by_default, libraries, set_libraries},
      Intrinsic{"SETLib", "ADD", anywhere, 0, libraries, add_libraries},
      Intrinsic{"SETLib", "DELETE", anywhere, 0, libraries, delete_libraries},
      Intrinsic{"SHow", "LIBRARY", anywhere, by_default, "", show_libraries},
      Intrinsic{"LISTProc", "", anywhere, 0, "PROC", list_proc},
      Intrinsic{"COMPIle", "", anywhere, 0, "INPROC; OUTPROC string 0:1 --", compile_proc},
  };
  return commands;
}

}  // namespace tae
