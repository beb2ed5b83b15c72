#include "languages/cl/login.hpp"

#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "globals/temporarily.hpp"
#include "languages/cl/machine/builtin.hpp"
#include "languages/cl/packages/installation.hpp"
#include "system/environment.hpp"

namespace tae::cl {
namespace {

/// The part of IRAF's usual `login.cl` that needs no IRAF.
constexpr std::string_view own_login = R"(
showtype = yes
task $awk $cat $cp $date $df $diff $du $find $grep $less $ls $make $man $mv $ps $pwd = "$foreign"
task $sed $sh $top $vi $emacs $wc = "$foreign"
if (deftask ("plot")) { plot; dataio; lists; tv };
keep
)";

bool is_same_file(const std::string& one, const std::string& other) {
  std::error_code ignored;
  return std::filesystem::equivalent(one, other, ignored);
}

bool may_run_local_files(const Interpreter::Dialogue& dialogue) {
  return dialogue.trusts_folder || is_same_file(".", personal_folder());
}

std::string first_file_of(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    if (sys::stamp_of(path)) return path;
  }
  return "";
}

std::string system_login(const Environment& environment) {
  // It writes the folder's name into a command, where these characters would not stay text.
  if (sys::current_folder().find_first_of("\"\\%$()\n") != std::string::npos ||
      !sys::stamp_of(environment.host_path("hlib$clpackage.cl")))
    return "";
  return first_file_of({"/etc/iraf/login.cl", environment.host_path("hlib$login.cl")});
}

void run_own_login(Machine& machine, bool with_local_file) {
  run_commands(machine, "login", own_login);
  std::vector<std::string> files{personal_folder() + "loginuser.cl"};
  if (with_local_file && !is_same_file(".", personal_folder())) files.emplace_back("loginuser.cl");
  for (const std::string& file : files) {
    if (sys::stamp_of(file)) run_commands(machine, file, read_source(file));
  }
}

/// IRAF's launcher makes the folders that the usual login names.
void make_personal_folders(const Environment& environment) {
  for (const std::string name : {"imdir", "cache"}) {
    const std::string folder = environment.host_path(name + '$');
    std::error_code ignored;
    if (folder == personal_folder() + name + '/')
      std::filesystem::create_directories(folder, ignored);
  }
}

void run_login_file(Machine& machine, const std::string& file, bool is_of_system) {
  Environment& environment = machine.environment();
  // The usual login stops without these.
  for (const auto& [name, value] : {std::pair{"USER", "user"}, {"TERM", "dumb"}}) {
    if (!environment.find(name)) environment.set(name, value);
  }
  const std::string learned = environment.host_path("uparm$");
  run_commands(machine, file, read_source(file));
  make_personal_folders(environment);
  // The usual choice of `uparm` must not hide what was learned in scripts and forms.
  const std::string usual = personal_folder() + "uparm/";
  if (environment.host_path("uparm$") == usual && (is_of_system || !sys::can_access(usual, false)))
    environment.reset("uparm", learned);
}

}  // namespace

void log_in(Machine& machine, const Interpreter::Dialogue& dialogue) {
  const bool is_trusted = may_run_local_files(dialogue);
  // The usual login reads this too, wherever it is itself.
  const Temporarily withheld(machine.environment().withheld_file,
                             is_trusted ? "" : sys::current_folder() + "/loginuser.cl");
  const std::string personal =
      first_file_of({is_trusted ? "login.cl" : "", personal_folder() + "login.cl"});
  const std::string file = personal.empty() ? system_login(machine.environment()) : personal;
  if (file.empty()) return run_own_login(machine, is_trusted);

  // The system's greeting does not belong among the results of piped commands.
  Stream unseen;
  Stream*& output = machine.frame->streams.output;
  const Temporarily quiet(output, personal.empty() && !dialogue.has_terminal ? &unseen : output);
  run_login_file(machine, file, personal.empty());
  if (dialogue.has_terminal && machine.variables.find("menus")->value.number != 0)
    print_menu(machine, machine.dictionary.current());
}

std::string skipped_login(const Interpreter::Dialogue& dialogue) {
  return may_run_local_files(dialogue) ? "" : first_file_of({"login.cl", "loginuser.cl"});
}

void log_out(Machine& machine) {
  const std::string file = machine.environment().host_path("home$logout.cl");
  if (sys::stamp_of(file)) run_commands(machine, file, read_source(file));
}

}  // namespace tae::cl
