#include "tm/tracing/undecided.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <sys/syscall.h>

#include <algorithm>

#include "system/file.hpp"

namespace tae::tracing {

std::optional<FileId> open_file_of(pid_t process, std::uint64_t fd) {
  struct stat file{};
  if (::stat(fmt::format("/proc/{}/fd/{}", process, static_cast<int>(fd)).c_str(), &file) != 0)
    return std::nullopt;
  return FileId{file.st_dev, file.st_ino};
}

#if defined(__x86_64__)

/// One opening of a file, which several descriptors and processes may share.
struct Undecided {
  Undecided(Observations& observations, Fact fact, FileId file)
      : seen(observations), before(std::move(fact)), id(std::move(file)) {}
  Undecided(const Undecided&) = delete;
  Undecided& operator=(const Undecided&) = delete;
  ~Undecided() {  // NOLINT(bugprone-exception-escape): the tracer ends if memory does.
    if (!is_terminal()) decide(written > 0);
  }

  [[nodiscard]] bool is_terminal() const { return is_ignored(before.path); }

  void decide(bool is_output) {
    if (std::exchange(is_decided, true)) return;
    if (is_terminal()) return seen.object("used the terminal");
    if (!is_output) seen.footprint.see(before);
    const std::int64_t covered = written >= enough ? Fact::as_it_is_left : written;
    const bool has_old_tail =
        covered >= 0 && sys::stamp_of(before.path).value_or(sys::FileStamp{}).size > covered;
    if (!is_output || has_old_tail) return seen.footprint.write(before.path, 0);
    seen.footprint.write(before.path, Fact::replaced, covered);
  }

  void read(std::int64_t at, std::int64_t size) {
    if (at >= written || at + size > written) decide(false);
  }

  void write(std::int64_t at, std::int64_t size) {
    if (size == 0) return;
    // To write at the end, having asked where that is, is to append.
    if (is_terminal() || (at > 0 && at == known_end)) return decide(false);
    if (at <= written) written = std::max(written, at + size);
    if (written >= enough) decide(true);
  }

  /// Moves past what a call has read or written, and gives the place where that began.
  std::int64_t advance(std::int64_t size) { return std::exchange(position, position + size); }

  void follow(pid_t process, int fd, const SystemCall& call);

  static constexpr std::int64_t enough = 256 << 10;

  Observations& seen;
  Fact before;
  FileId id;
  std::int64_t position = 0;
  std::int64_t written = 0;  ///< How much of its start has been overwritten.
  std::int64_t known_end = 0;
  bool is_decided = false;
};

void Undecided::follow(pid_t process, int fd, const SystemCall& call) {
  const auto& [a, b, c, d, e, f] = call.arguments;
  const auto is_ours = [&](std::uint64_t argument) { return static_cast<int>(argument) == fd; };
  const std::int64_t size = call.result;
  if (call.number == SYS_mmap) return is_ours(e) ? decide(false) : void();
  if (call.number == SYS_sendfile && is_ours(b)) return decide(false);
  if ((call.number == SYS_copy_file_range || call.number == SYS_splice) && is_ours(c))
    return d == 0 ? write(advance(size), size) : decide(false);
  if (!is_ours(a)) return;
  switch (call.number) {
    case SYS_write:
    case SYS_writev:
    case SYS_sendfile: return write(advance(size), size);
    case SYS_pwrite64:
    case SYS_pwritev: return write(static_cast<std::int64_t>(d), size);
    case SYS_read:
    case SYS_readv: return read(advance(size), size);
    case SYS_pread64: return read(static_cast<std::int64_t>(d), size);
    case SYS_preadv:
    case SYS_preadv2:
    case SYS_pwritev2:
    case SYS_splice:
    case SYS_copy_file_range: return decide(false);
    case SYS_ftruncate:
      if (static_cast<std::int64_t>(b) > written) return;
      is_decided = true;
      return seen.footprint.write(before.path, Fact::replaced);
    case SYS_lseek:
      position = size;
      if (c == SEEK_END) known_end = size;
      return c == SEEK_END && written == 0 ? decide(false) : void();
    case SYS_fstat:
    case SYS_newfstatat:
    case SYS_statx:
      known_end =
          static_cast<std::int64_t>(sys::stamp_of(fmt::format("/proc/{}/fd/{}", process, fd))
                                        .value_or(sys::FileStamp{})
                                        .size);
      return;
    default: return;
  }
}

void UndecidedFiles::expect(Fact before) { opening_ = std::move(before); }

void UndecidedFiles::follow(const SystemCall& call) {
  if (std::optional<Fact> before = std::exchange(opening_, std::nullopt)) {
    const auto file = open_file_of(id_, static_cast<std::uint64_t>(call.result));
    if (!file) return seen_.footprint.see(Aspect::presence, before->path);
    open_.emplace_back(call.result, std::make_shared<Undecided>(seen_, std::move(*before), *file));
    seen_.undecided.push_back(open_.back().second);
    return;
  }
  if (call.result < 0) return;
  for (const auto& [fd, file] : open_) file->follow(id_, fd, call);
  const auto is_named = [&](const auto& each) {
    return each.first == static_cast<int>(call.arguments[0]) || each.first == call.result;
  };
  const bool copies = call.number == SYS_dup || call.number == SYS_dup2 ||
                      call.number == SYS_dup3 || call.number == SYS_fcntl;
  if (copies && std::ranges::any_of(open_, is_named)) find_descriptors();
  std::erase_if(open_, [&](const auto& each) {
    return each.second->is_decided ||
           (call.number == SYS_close && each.first == static_cast<int>(call.arguments[0]));
  });
}

void UndecidedFiles::find_descriptors() {
  std::erase_if(seen_.undecided,
                [](const auto& file) { return file.expired() || file.lock()->is_decided; });
  const auto before = std::exchange(open_, {});
  if (seen_.undecided.empty()) return;
  for (const std::string& name : sys::list_folder(fmt::format("/proc/{}/fd", id_))) {
    const auto id = open_file_of(id_, std::stoul(name));
    for (const auto& file : seen_.undecided) {
      if (file.lock()->id == id) open_.emplace_back(std::stoi(name), file.lock());
    }
  }
}

#endif

}  // namespace tae::tracing
