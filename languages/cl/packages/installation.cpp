#include "languages/cl/packages/installation.hpp"

#include <filesystem>

#include "globals/text.hpp"
#include "languages/cl/packages/task_files.hpp"
#include "system/environment.hpp"

namespace tae::cl {
namespace {

std::string as_directory(const std::string& path) {
  return path.ends_with('/') ? path : path + '/';
}

/// An empty variable counts as one that is not set.
std::string host_folder(const std::string& variable, const std::string& otherwise) {
  const std::string value = sys::environment(variable).value_or("");
  return as_directory(value.empty() ? otherwise : value);
}

std::string recorded_root() {
  for (const std::string& file :
       {personal_folder() + "irafroot", std::string("/etc/iraf/irafroot")}) {
    if (!sys::stamp_of(file) || !sys::can_access(file, false)) continue;
    const std::string text = read_source(file);
    const std::string_view root = trim(std::string_view(text).substr(0, text.find('\n')));
    if (!root.empty()) return std::string(root);
  }
  return "/usr/lib/iraf";
}

/// What follows `bin` in the name of the folder that holds the programs.
std::string architecture_suffix(const std::string& iraf) {
  for (const std::string& suffix :
       {'.' + sys::environment("IRAFARCH").value_or(""), sys::environment("arch").value_or(""),
        std::string(), std::string(".linux64"), std::string(".linux")}) {
    if (sys::stamp_of(iraf + "bin" + suffix + "/x_system.e")) return suffix;
  }
  return "";
}

std::string learned_directory() {
  for (const std::string& own : {sys::current_folder() + "/uparm/", personal_folder() + "uparm/"}) {
    if (std::error_code ignored; std::filesystem::is_directory(own, ignored)) return own;
  }
  return sys::state_folder() + "/uparm/";
}

}  // namespace

std::string personal_folder() { return host_folder("HOME", ".") + ".iraf/"; }

void read_settings(Environment& environment, const std::string& file, int depth) {
  constexpr int deepest = 8;
  const std::string path = environment.host_path(file);
  if (depth > deepest || !sys::stamp_of(path)) return;
  for (const std::string& line : split(read_source(path), '\n')) {
    std::string_view rest = trim(line);
    if (!rest.starts_with("set") && !rest.starts_with("reset")) continue;
    rest = trim(rest.substr(rest.find('t') + 1));
    if (rest.starts_with('@')) read_settings(environment, std::string(rest.substr(1)), depth + 1);
    const std::size_t equals = rest.find('=');
    const std::string_view value =
        equals == std::string_view::npos ? "" : trim(rest.substr(equals + 1));
    if (value.empty() || value.starts_with('(')) continue;
    const bool is_quoted = value.starts_with('"');
    environment.reset(std::string(trim(rest.substr(0, equals))),
                      std::string(is_quoted ? value.substr(1, value.find('"', 1) - 1)
                                            : value.substr(0, value.find_first_of(" \t#"))));
  }
}

bool set_up_environment(Environment& environment) {
  const std::string iraf = host_folder("iraf", recorded_root());
  const bool is_installed = sys::stamp_of(iraf + "unix/hlib/zzsetenv.def").has_value();
  environment.set("tmp", host_folder("tmp", host_folder("TMPDIR", "/tmp")));
  for (const auto& [name, value] :
       {std::pair{"clobber", "no"}, {"ttyncols", "80"}, {"ttynlines", "40"}, {"terminal", "vt100"}})
    environment.set(name, value);
  if (is_installed) {
    environment.set("iraf", iraf);
    environment.set("arch", architecture_suffix(iraf));
    read_settings(environment, iraf + "unix/hlib/zzsetenv.def");
  }
  environment.reset("home", host_folder("home", host_folder("HOME", ".")));
  environment.reset("uparm", host_folder("uparm", learned_directory()));
  environment.reset("imdir", "HDR$");
  environment.reset("userid", sys::environment("USER").value_or("user"));
  return is_installed;
}

void declare_external_packages(Dictionary& dictionary) {
  Environment& environment = dictionary.environment();
  const std::string root = environment.host_path("iraf$extern/");
  for (const std::string& name : sys::list_folder(root)) {
    const std::string folder = root + name + '/';
    const bool has_script = sys::stamp_of(folder + name + ".cl").has_value();
    if (!is_name(name) || (!has_script && !sys::stamp_of(folder + ".installed"))) continue;
    environment.reset(name, folder);
    if (!has_script) continue;
    dictionary.add_task(Task::declared(name + ".pkg", name + '$' + name + ".cl"));
    environment.reset("helpdb",
                      environment.find("helpdb").value_or("") + ',' + name + "$lib/helpdb.mip");
  }
}

}  // namespace tae::cl
