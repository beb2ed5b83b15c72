#include "tm/tracing/tracee.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <netinet/in.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <sys/un.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <cstdio>
#include <cstring>
#include <filesystem>

#include "globals/limits.hpp"
#include "globals/text.hpp"
#include "system/file.hpp"

#if defined(__x86_64__)

namespace tae::tracing {
namespace {

namespace fs = std::filesystem;

constexpr auto here = static_cast<std::uint64_t>(AT_FDCWD);

/// Whether the program does the same whether or not its output is there, although it looks first.
bool overwrites_blindly(std::span<const std::string> words) {
  const std::string name = fs::path(words.front()).filename();
  const auto has = [&](std::string_view letters, std::string_view word = "-") {
    return std::ranges::any_of(words.subspan(1), [&](const std::string& each) {
      return each.starts_with("--")
                 ? each.size() > 2 && (word == "-" || each == word)
                 : each.starts_with('-') && each.find_first_of(letters) != std::string::npos;
    });
  };
  if (words.front().find("share/tae/procs/pgm") != std::string::npos) return true;
  if (name == "mkdir") return has("p", "--parents") && !has("v", "--verbose");
  if (name == "rm" || name == "ln") return has("f", "--force") && !has("vib", "--verbose");
  if (name == "cp" || name == "mv" || name == "install") return !has("abinrRuv");
  static constexpr std::array<std::string_view, 13> others{
      "sort", "tee", "cc",      "gcc",  "g++",      "gfortran", "as",
      "ld",   "cc1", "cc1plus", "f951", "collect2", "convert"};
  return std::ranges::count(others, name) > 0;
}

/// The folders that a Python lists only to import from them, beside those of its installation.
std::vector<std::string> import_folders(std::span<const std::string> words,
                                        const std::string& folder, const std::string& environment) {
  if (!fs::path(words.front()).filename().string().starts_with("python")) return {};
  std::vector<std::string> folders;
  for (const std::string& word : words.subspan(1)) {
    if (word.starts_with('-') && word != "-m" && word != "-c") continue;
    std::error_code ignored;
    folders.push_back(
        word.starts_with('-')
            ? folder
            : fs::weakly_canonical(full_path(folder, word), ignored).parent_path().string());
    break;
  }
  for (const std::string& entry : split(environment, '\0')) {
    if (!entry.starts_with("PYTHONPATH=")) continue;
    for (const std::string& each : split(entry.substr(entry.find('=') + 1), ':'))
      folders.push_back(full_path(folder, each));
  }
  return folders;
}

}  // namespace

std::string Tracee::text_at(std::uint64_t address) const {
  constexpr std::uint64_t page = 4096;
  std::string text;
  // A page at a time, since the next may not be there.
  std::array<char, page> bytes;  // NOLINT(*-member-init)
  while (address != 0 && text.size() <= PATH_MAX) {
    const iovec ours{bytes.data(),
                     std::min<std::uint64_t>(page - address % page, text.empty() ? 256 : page)};
    // NOLINTNEXTLINE(*-int-to-ptr, *-reinterpret-cast)
    const iovec theirs{reinterpret_cast<void*>(address), ours.iov_len};
    if (::process_vm_readv(id_, &ours, 1, &theirs, 1, 0) <= 0) {
      if (errno == EPERM) seen_.object("ran a program that cannot be watched");
      return "";
    }
    const std::size_t size = ::strnlen(bytes.data(), ours.iov_len);
    text.append(bytes.data(), size);
    if (size < ours.iov_len) break;
    address += size;
  }
  return text;
}

std::string Tracee::link_in_proc(const std::string& name) const {
  std::array<char, PATH_MAX> target;  // NOLINT(*-member-init)
  const ssize_t size =
      ::readlink(fmt::format("/proc/{}/{}", id_, name).c_str(), target.data(), target.size());
  return {target.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0))};
}

std::string Tracee::file_of(std::uint64_t fd) const {
  const int number = static_cast<int>(fd);
  return link_in_proc(number == AT_FDCWD ? "cwd" : "fd/" + std::to_string(number));
}

std::string Tracee::path_at(std::uint64_t folder, std::uint64_t address) {
  std::string path = text_at(address);
  if (path.starts_with("/dev/fd/")) path.replace(0, 4, "/proc/self");
  if (path.starts_with("/proc/thread-self/")) path.erase(6, 7);
  // These lead to folders, and elsewhere for us than for the process.
  for (const std::string_view link : {"/proc/self/cwd", "/proc/self/root", "/proc/self/fd/"}) {
    if (const std::size_t end = path.find('/', link.size());
        path.starts_with(link) && end != std::string::npos)
      path.replace(0, end, link_in_proc(path.substr(0, end).substr(std::strlen("/proc/self/"))));
  }
  if (path.empty()) return path;
  const std::string start = path.starts_with('/') ? "/" : file_of(folder);
  return start.starts_with('/') ? full_path(start, path) : "";
}

void Tracee::enter(const SystemCall& call) {
  if (!enter_naming(call) && !enter_changing(call)) enter_other(call);
}

bool Tracee::enter_naming(const SystemCall& call) {
  const auto& [a, b, c, d, e, f] = call.arguments;
  switch (call.number) {
    case SYS_open: open(here, a, b); break;
    case SYS_creat: open(here, a, O_WRONLY | O_CREAT | O_TRUNC); break;
    case SYS_openat: open(a, b, c); break;
    case SYS_stat:
    case SYS_lstat: inspect(path_at(here, a), call.number == SYS_stat); break;
    case SYS_newfstatat: inspect(path_at(a, b), (d & AT_SYMLINK_NOFOLLOW) == 0); break;
    case SYS_statx: inspect(path_at(a, b), (c & AT_SYMLINK_NOFOLLOW) == 0); break;
    case SYS_chdir: enter_folder(path_at(here, a)); break;
    case SYS_access: look(Aspect::presence, path_at(here, a)); break;
    case SYS_faccessat:
    case 439: look(Aspect::presence, path_at(a, b)); break;
    case SYS_readlink: look(Aspect::link, path_at(here, a)); break;
    case SYS_readlinkat: look(Aspect::link, path_at(a, b)); break;
    case SYS_getdents:
    case SYS_getdents64: list(file_of(a)); break;
    case SYS_execve:
    case SYS_execveat:
      if (const std::string path = call.number == SYS_execve ? path_at(here, a) : path_at(a, b);
          !path.empty())
        seen_.footprint.see(Aspect::content, path, Fact::program);
      break;
    default: return false;
  }
  return true;
}

bool Tracee::enter_changing(const SystemCall& call) {
  const auto& [a, b, c, d, e, f] = call.arguments;
  switch (call.number) {
    case SYS_mkdir:
    case SYS_mknod: create(path_at(here, a)); break;
    case SYS_mkdirat:
    case SYS_mknodat: create(path_at(a, b)); break;
    case SYS_symlink: link(a, path_at(here, b)); break;
    case SYS_symlinkat: link(a, path_at(b, c)); break;
    case SYS_rmdir:
    case SYS_unlink: move("", path_at(here, a), false, true); break;
    case SYS_unlinkat: move("", path_at(a, b), false, true); break;
    case SYS_rename:
    case SYS_link:
      move(path_at(here, a), path_at(here, b), call.number == SYS_rename, call.number == SYS_link);
      break;
    case SYS_renameat:
    case SYS_linkat:
      move(path_at(a, b), path_at(c, d), call.number == SYS_renameat, call.number == SYS_linkat);
      break;
    case SYS_renameat2:
      if ((e & RENAME_EXCHANGE) != 0) seen_.object("exchanged two files");
      move(path_at(a, b), path_at(c, d), true, e != 0);
      break;
    case SYS_truncate:
    case SYS_chmod:
    case SYS_chown:
    case SYS_lchown:
    case SYS_utime:
    case SYS_utimes: touch(path_at(here, a)); break;
    case SYS_fchmodat:
    case 452:
    case SYS_fchownat:
    case SYS_utimensat:
    case SYS_futimesat: touch(path_at(a, b)); break;
    default: return false;
  }
  return true;
}

void Tracee::enter_other(const SystemCall& call) {
  const auto& [a, b, c, d, e, f] = call.arguments;
  switch (call.number) {
    case SYS_write:
    case SYS_writev: return;
    case SYS_ftruncate:
      seen_.footprint.cut(file_of(a));
      std::erase_if(seen_.kept, [&](const Fact& file) {
        std::error_code ignored;
        if (b != 0 || !fs::equivalent(file.path, fmt::format("/proc/{}/fd/{}", id_, a), ignored))
          return false;
        seen_.footprint.write(file.path, Fact::replaced);
        return true;
      });
      return;
    case SYS_sendfile: return read_from(b);
    case SYS_mmap: return (d & MAP_ANONYMOUS) != 0 ? void() : read_from(e);
    case SYS_dup:
    case SYS_dup2:
    case SYS_dup3:
      if (a == STDIN_FILENO) read_from(a);
      return;
    case SYS_fcntl:
      // Shells ask for 10 or more, and only to put it back after a redirection.
      if ((b == F_DUPFD || b == F_DUPFD_CLOEXEC) && c < 10) read_from(a);
      return;
    case SYS_read:
    case SYS_readv:
    case SYS_pread64:
    case SYS_preadv:
    case SYS_preadv2:
    case SYS_recvmsg:
    case SYS_tee:
    case SYS_recvfrom:
    case SYS_splice:
    case SYS_copy_file_range: return read_from(a);
    case SYS_connect:
      if (is_idle_service(b)) return;
      [[fallthrough]];
    case SYS_sendto:
    case SYS_accept:
    case SYS_accept4: return seen_.object("used a socket");
    default: return seen_.object("made a system call whose effect cannot be watched");
  }
}

bool Tracee::is_idle_service(std::uint64_t address) const {
  // The C library asks these for users' names, in nearly every program.
  const std::string service = text_at(address + offsetof(sockaddr_un, sun_path));
  if (is_ignored(service) || service.starts_with("/var/lib/sss/")) return true;
  // IRAF's tasks offer advice on caching to a daemon at 127.0.0.1, port 8677.
  static_assert(offsetof(sockaddr_un, sun_path) == offsetof(sockaddr_in, sin_port));
  return service == "\x21\xe5\x7f";
}

void Tracee::read_from(std::uint64_t fd) {
  if (std::ranges::count(seen_.outside, open_file_of(id_, fd)) > 0)
    seen_.object("read standard input");
}

/// What lies in an open folder is named by its real path, so where the links lead counts too.
void Tracee::enter_folder(const std::string& path) {
  look(Aspect::presence, path);
  if (std::error_code ignored;
      !path.empty() && !is_system_path(path) && fs::weakly_canonical(path, ignored) != path)
    seen_.footprint.see(Aspect::place, path);
}

/// What is later read through a link of the step's own would otherwise count as its own work.
void Tracee::link(std::uint64_t target, const std::string& path) {
  if (path.empty()) return;
  seen_.footprint.see(Aspect::content, full_path(folder_name(path), text_at(target)));
  create(path);
}

void Tracee::look(Aspect aspect, const std::string& path) {
  if (!path.empty()) seen_.footprint.see(aspect, path, probe_flags_);
}

void Tracee::inspect(const std::string& path, bool follows) {
  if (path.empty()) return;
  inspections_ = std::exchange(last_inspected_, path) == path ? inspections_ + 1 : 1;
  if (!follows) look(Aspect::link, path);
  look(Aspect::status, path);
}

void Tracee::list(const std::string& folder) {
  // A listing takes several calls.
  if (!folder.starts_with('/') || std::exchange(last_listed_, folder) == folder) return;
  // Before Python's importer lists a folder, which it does once, it has asked for its status twice.
  const bool is_import =
      last_inspected_ == folder && inspections_ >= 2 && std::erase(import_folders_, folder) > 0;
  seen_.footprint.see(is_import ? Aspect::modules : Aspect::names, folder);
}

void Tracee::open(std::uint64_t folder, std::uint64_t address, std::uint64_t flags) {
  const std::string path = path_at(folder, address);
  const auto mode = flags & O_ACCMODE;
  last_listed_.clear();
  if (path == "/dev/stdin") return read_from(STDIN_FILENO);
  if (path.starts_with("/proc/self/fd/")) {
    const std::uint64_t fd = std::strtoul(&path[path.rfind('/') + 1], nullptr, 10);
    // It may have been opened only for its place, with O_PATH.
    if (const std::string file = file_of(fd); mode == O_RDONLY && file.starts_with('/'))
      seen_.footprint.see(Aspect::content, file);
    return read_from(fd);
  }
  if (path == "/dev/tty" || path.starts_with("/dev/pts/")) {
    // Shells open the terminal only to see whether there is one, and VICAR in case it must write.
    if (mode == O_WRONLY) return;
    if (mode == O_RDWR) return undecided_.expect({.path = path});
    return seen_.object("used the terminal");
  }
  if (path.empty() || is_ignored(path)) return;
  if ((flags & (O_DIRECTORY | O_PATH)) != 0) return enter_folder(path);
  if (mode == O_RDONLY && (flags & O_CREAT) == 0 && is_system_path(path))
    return seen_.footprint.see(Aspect::content, path);
  Fact before = Examiner::glance(Aspect::content, path);
  if (before.digest == "d") enter_folder(path);
  if (before.digest == "o") return seen_.object("used the pipe or device " + path);
  if (mode == O_RDONLY && (flags & O_CREAT) == 0) return seen_.footprint.see(std::move(before));
  open_to_write(path, before, flags);
}

void Tracee::open_to_write(const std::string& path, const Fact& before, std::uint64_t flags) {
  Footprint& footprint = seen_.footprint;
  if ((flags & O_CREAT) == 0 || (flags & O_EXCL) != 0) look(Aspect::presence, path);
  if (!before.is_present() && (flags & O_CREAT) == 0) return;
  if (before.is_present() && ((flags & O_EXCL) != 0 || before.digest == "d")) return;
  if (!before.is_present()) footprint.see(Aspect::presence, folder_name(path));
  if ((flags & (O_TRUNC | O_EXCL)) != 0) return footprint.write(path, Fact::replaced);
  if ((flags & O_APPEND) != 0 || (flags & O_CREAT) == 0 || (flags & O_ACCMODE) == O_RDONLY) {
    footprint.see(before);
    return footprint.write(path, 0);
  }
  if ((flags & O_ACCMODE) == O_RDWR) return undecided_.expect(before);
  seen_.kept.push_back(before);
  footprint.write(path, 0);
}

/// Of what fails if the path is taken.
void Tracee::create(const std::string& path) {
  if (path.empty()) return;
  look(Aspect::link, path);
  if (Examiner::glance(Aspect::link, path).is_present()) return;
  seen_.footprint.see(Aspect::presence, folder_name(path));
  seen_.footprint.write(path, Fact::replaced);
}

/// With no source, the target is removed.
void Tracee::move(const std::string& from, const std::string& to, bool removes, bool needs_room) {
  if (to.empty()) return;
  // So a file that was opened with O_TMPFILE gets its name.
  if (from.starts_with("/proc/self/fd/")) return create(to);
  Footprint& footprint = seen_.footprint;
  std::error_code fault;
  const bool is_folder = !from.empty() && fs::is_directory(fs::symlink_status(from, fault));
  if (needs_room || is_folder) footprint.see(Aspect::link, to, is_folder ? 0 : probe_flags_);
  if (from.empty() && fs::is_directory(fs::symlink_status(to, fault)) && !fs::is_empty(to, fault))
    return footprint.see(Aspect::names, to);
  if (!from.empty()) footprint.see(Aspect::content, from);
  if (fs::is_symlink(from, fault)) footprint.see(Aspect::link, from);
  // A move that fails changes nothing.
  if (!from.empty() && (!fs::exists(fs::symlink_status(from, fault)) ||
                        (needs_room && fs::exists(fs::symlink_status(to, fault)))))
    return;
  for (fs::recursive_directory_iterator each(is_folder ? from : "", fault), end; each != end;
       each.increment(fault)) {
    footprint.see(Aspect::content, each->path());
    footprint.write(each->path(), Fact::replaced);
    footprint.write(to + each->path().string().substr(from.size()), Fact::replaced);
  }
  if (removes && !from.empty()) footprint.write(from, Fact::replaced);
  footprint.write(to, Fact::replaced);
}

void Tracee::touch(const std::string& path) {
  if (path.empty()) return;
  if (Examiner::glance(Aspect::presence, path).is_present()) return seen_.footprint.write(path, 0);
  look(Aspect::presence, path);
}

void Tracee::begin_program() {
  undecided_.find_descriptors();
  const auto read_proc = [&](const char* name) {
    return sys::read_to_end(sys::try_open(fmt::format("/proc/{}/{}", id_, name), O_RDONLY).get());
  };
  try {
    const std::vector<std::string> words = split(read_proc("cmdline"), '\0');
    // The kernel opens a script's interpreter by itself.
    seen_.footprint.see(Aspect::content, link_in_proc("exe"), Fact::program);
    if (words.empty()) return;
    if (words.front().starts_with('/'))
      seen_.footprint.see(Aspect::content, full_path("/", words.front()), Fact::program);
    probe_flags_ = overwrites_blindly(words) ? Fact::lenient : 0;
    if (words.front().find("python") != std::string::npos)
      import_folders_ = import_folders(words, file_of(here), read_proc("environ"));
  } catch (const std::system_error&) {
    seen_.object("ran a program that cannot be watched");
  }
}

}  // namespace tae::tracing

#endif
