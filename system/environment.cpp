#include "system/environment.hpp"

#include <pwd.h>
#include <sched.h>
#include <strings.h>
#include <sys/auxv.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <memory>
#include <ranges>
#include <system_error>

#include "system/file.hpp"

namespace tae::sys {
namespace {

/// A reference to an environment variable at the start of some text.
struct Reference {
  std::string name;
  std::size_t length = 1;
};

Reference reference_at(std::string_view text) {
  if (text.starts_with("${")) {
    const std::size_t end = text.find('}');
    if (end == std::string_view::npos) return {"", text.size()};
    return {std::string(text.substr(2, end - 2)), end + 1};
  }
  constexpr std::string_view name_characters =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_";
  const std::string_view name = text.substr(1, text.find_first_not_of(name_characters, 1) - 1);
  return {std::string(name), name.size() + 1};
}

/// Whether a file or folder really has the `$` that `rest` starts with in its name.
bool exists_as_written(const std::string& start, std::string_view rest) {
  return ::access((start + std::string(rest.substr(0, rest.find('/')))).c_str(), F_OK) == 0;
}

/// The file is read here, since `getpwuid` needs shared libraries that a static program lacks.
std::string home_in_user_table() {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> table(std::fopen("/etc/passwd", "re"),
                                                              std::fclose);
  while (const passwd* const user = table ? ::fgetpwent(table.get()) : nullptr) {
    if (user->pw_uid == ::getuid()) return user->pw_dir;
  }
  return "";
}

/// Anybody may make a folder there, so one that is not ours alone is refused.
std::string state_folder_without_home() {
  std::string folder = "/var/tmp/tae-" + std::to_string(::getuid());
  ::mkdir(folder.c_str(), 0700);
  struct stat found{};
  if (::lstat(folder.c_str(), &found) != 0) throw_errno(folder);
  if (S_ISDIR(found.st_mode) && found.st_uid == ::getuid() && (found.st_mode & 077U) == 0)
    return folder;
  throw std::system_error(EACCES, std::generic_category(), "HOME is not set, and " + folder);
}

}  // namespace

std::optional<std::string> environment(const std::string& name) {
  const char* const value = std::getenv(name.c_str());
  if (value == nullptr) return std::nullopt;
  return value;
}

bool environment_switch(const std::string& name, bool otherwise) {
  const char* const value = std::getenv(name.c_str());
  if (value == nullptr) return otherwise;
  const auto is = [&](const char* word) { return ::strcasecmp(value, word) == 0; };
  if (is("on") || is("yes") || is("true") || is("1")) return true;
  return otherwise && !(is("off") || is("no") || is("false") || is("0"));
}

std::vector<std::string> environment_names() {
  std::vector<std::string> names;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view text = *entry;
    names.emplace_back(text.substr(0, text.find('=')));
  }
  return names;
}

std::string expand_home(std::string_view path) {
  if (path != "~" && !path.starts_with("~/")) return std::string(path);
  return environment("HOME").value_or("~").append(path.substr(1));
}

std::string expand_path(std::string_view path) {
  std::string expanded;
  if (path == "~" || path.starts_with("~/")) {
    expanded = expand_home("~");
    path.remove_prefix(1);
  }
  for (std::size_t dollar = 0; (dollar = path.find('$')) != std::string_view::npos;) {
    expanded += path.substr(0, dollar);
    const Reference reference = reference_at(path.substr(dollar));
    const std::string as_written(path.substr(dollar, reference.length));
    const bool is_own_name = !expanded.empty() && exists_as_written(expanded, path.substr(dollar));
    expanded += is_own_name ? as_written : environment(reference.name).value_or(as_written);
    path.remove_prefix(dollar + reference.length);
  }
  return expanded += path;
}

std::string executable_path() {
  std::array<char, PATH_MAX> buffer{};
  const ssize_t size = ::readlink("/proc/self/exe", buffer.data(), buffer.size());
  if (size < 0) {
    // Without /proc, the name by which it was started must do. It is resolved before any change of
    // folder.
    static const std::string started = std::filesystem::canonical(
        reinterpret_cast<const char*>(::getauxval(AT_EXECFN)));  // NOLINT(*-int-to-ptr)
    return started;
  }
  std::string path(buffer.data(), static_cast<std::size_t>(size));
  // So Linux marks a program that an upgrade has replaced.
  constexpr std::string_view mark = " (deleted)";
  if (path.ends_with(mark)) path.resize(path.size() - mark.size());
  return path;
}

std::string installation_prefix() {
  std::string path = executable_path();
  for (int level = 0; level < 2 && path.find('/') != std::string::npos; ++level)
    path.erase(path.rfind('/'));
  return path;
}

std::string current_folder() {
  std::array<char, PATH_MAX> buffer{};
  if (::getcwd(buffer.data(), buffer.size()) == nullptr) throw_errno("the current folder");
  return buffer.data();
}

std::string state_folder() {
  // The XDG rules say to ignore a relative path.
  if (const auto state = environment("XDG_STATE_HOME"); state && state->starts_with('/'))
    return *state + "/tae";
  std::string home = environment("HOME").value_or("");
  if (!home.starts_with('/')) {
    home = home_in_user_table();
    if (::access(home.c_str(), W_OK) != 0) return state_folder_without_home();
  }
  return home + "/.local/state/tae";
}

std::string host_name() {
  std::array<char, 256> name{};
  ::gethostname(name.data(), name.size() - 1);
  return name.data();
}

int core_count() {
  cpu_set_t cores;
  return ::sched_getaffinity(0, sizeof cores, &cores) == 0
             ? CPU_COUNT(&cores)
             : static_cast<int>(::sysconf(_SC_NPROCESSORS_ONLN));
}

bool is_terminal(int fd) { return ::isatty(fd) == 1; }

std::optional<int> terminal_columns(int fd) {
  winsize size{};
  if (::ioctl(fd, TIOCGWINSZ, &size) != 0 || size.ws_col == 0) return std::nullopt;
  return size.ws_col;
}

std::optional<std::string> find_in_path(const std::string& program) {
  const std::string folders = environment("PATH").value_or("");
  for (const auto folder : std::views::split(folders, ':')) {
    std::string path =
        (folder.empty() ? "." : std::string(folder.begin(), folder.end())) + '/' + program;
    if (::access(path.c_str(), X_OK) == 0) return path;
  }
  return std::nullopt;
}

}  // namespace tae::sys
