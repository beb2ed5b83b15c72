// Files by name.
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <cstdio>

#include "languages/spp/runtime/process.hpp"

namespace tae::spp::runtime {
namespace {

constexpr Int directory_file = 13;

std::size_t root_start(std::string_view name) { return name.find_last_of("/$") + 1; }

/// Where the dot is, or the end.
std::size_t extension_start(std::string_view name) {
  const std::size_t dot = name.rfind('.');
  return dot == std::string_view::npos || dot <= root_start(name) || dot + 1 == name.size()
             ? name.size()
             : dot;
}

bool holds_text(const std::string& path) {
  std::array<char, 1024> bytes{};
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (descriptor < 0) return false;
  const ssize_t count = ::read(descriptor, bytes.data(), bytes.size());
  ::close(descriptor);
  return count >= 0 && std::none_of(bytes.begin(), bytes.begin() + count,
                                    [](char byte) { return byte >= 0 && byte < '\a'; });
}

bool is_accessible(const std::string& name, Int mode, Int type) {
  if (standard_descriptor(name) != 0) return true;
  const std::string path = host_path(name);
  const int wanted = (mode == read_only || mode == read_write ? R_OK : 0) |
                     (mode >= read_write && mode <= append ? W_OK : 0);
  struct stat status{};
  if (::access(path.c_str(), wanted) != 0 || ::stat(path.c_str(), &status) != 0) return false;
  if (type == directory_file) return S_ISDIR(status.st_mode);
  if (type != text_file && type != binary_file) return true;
  return S_ISREG(status.st_mode) && holds_text(path) == (type == text_file);
}

/// A form that a file's name can follow.
std::string folder_prefix(const std::string& name) {
  if (name.empty()) return "./";
  return name.ends_with('/') || name.ends_with('$') ? name : name + '/';
}

std::string letters_for(Int count) {
  constexpr int alphabet = 26;
  std::string letters;
  for (; count > 0; count = (count - 1) / alphabet)
    letters += static_cast<char>('a' + (count - 1) % alphabet);
  return letters;
}

}  // namespace

std::string host_path(std::string name) {
  constexpr int most_levels = 32;
  for (int level = 0; level < most_levels; ++level) {
    if (name == "dev$null") return "/dev/null";
    // The CL puts `node!` before a full path.
    if (const std::size_t node = name.find("!/");
        node != std::string::npos && node < name.find('/'))
      name.erase(0, node + 1);
    const std::size_t mark = name.find_first_of("$/");
    if (mark == std::string::npos || name[mark] != '$') return name;
    std::optional<std::string> folder = find_variable(name.substr(0, mark));
    if (!folder && name.starts_with("tmp$")) folder = find_variable("TMPDIR").value_or("/tmp");
    if (!folder) return name;
    if (folder->starts_with('/') && !folder->ends_with('/')) *folder += '/';
    name.replace(0, mark + 1, *folder);
  }
  throw system_failure(endless_name, name);
}

SPP_PROCEDURE(Int, access, const Char* name, const Int& mode, const Int& type) {
  return guarded([&] { return Int{is_accessible(text_of(name), mode, type)}; });
}

SPP_PROCEDURE(void, delete, const Char* name) {
  guarded([&] {
    const std::string file = text_of(name);
    const std::string path = host_path(file);
    if (path == "/dev/null" || ::unlink(path.c_str()) == 0) return;
    throw errno == ENOENT ? system_failure(nothing_to_delete, file)
                          : host_failure(cannot_delete, file);
  });
}

SPP_PROCEDURE(void, rename, const Char* from, const Char* to) {
  guarded([&] {
    const std::string file = text_of(from);
    if (is_accessible(text_of(to), 0, 0) && !is_switched_on("clobber"))
      throw system_failure(would_overwrite, text_of(to));
    if (std::rename(host_path(file).c_str(), host_path(text_of(to)).c_str()) != 0)
      throw host_failure(cannot_rename, file);
  });
}

SPP_PROCEDURE(void, mktemp, const Char* seed, Char* out, const Int& most) {
  guarded([&] {
    const std::string stem = text_of(seed) + std::to_string(::getpid());
    std::string name;
    do {
      name = stem + letters_for(++process().temporary_count);
    } while (is_accessible(name, 0, 0));
    store(name, out, most);
  });
}

SPP_PROCEDURE(void, fpathname, const Char* name, Char* out, const Int& most) {
  guarded([&] {
    std::string path = host_path(text_of(name));
    std::array<char, PATH_MAX> folder{};
    if (!path.starts_with('/') && ::getcwd(folder.data(), folder.size()) != nullptr)
      path = folder.data() + (folder[1] == 0 ? path : '/' + path);
    store(path, out, most);
  });
}

SPP_PROCEDURE(void, fdirname, const Char* name, Char* out, const Int& most) {
  store(folder_prefix(text_of(name)), out, most);
}

/// The name may be that of a logical directory, without its `$`.
SPP_PROCEDURE(Int, isdirectory, const Char* name, Char* out, const Int& most) {
  return guarded([&] {
    std::string folder = text_of(name);
    if (!is_accessible(folder, 0, 0)) folder += '$';
    const bool is_folder =
        standard_descriptor(folder) == 0 && is_accessible(folder, 0, directory_file);
    return store(is_folder ? folder_prefix(folder) : "", out, most);
  });
}

SPP_PROCEDURE(Int, fnldir, const Char* name, Char* out, const Int& most) {
  const std::string text = text_of(name);
  return store(text.substr(0, root_start(text)), out, most);
}

SPP_PROCEDURE(Int, fnroot, const Char* name, Char* out, const Int& most) {
  const std::string text = text_of(name);
  return store(text.substr(0, extension_start(text)).substr(root_start(text)), out, most);
}

SPP_PROCEDURE(Int, fnextn, const Char* name, Char* out, const Int& most) {
  const std::string text = text_of(name);
  return store(text.substr(std::min(extension_start(text) + 1, text.size())), out, most);
}

}  // namespace tae::spp::runtime
