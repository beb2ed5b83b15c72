#include "system/file.hpp"
#include "system/watcher.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <memory>
#include <system_error>
#include <utility>

namespace tae::sys {
namespace {

using FileStatus = struct stat;

[[noreturn]] void throw_code(int code, const std::string& subject) {
  throw std::system_error(code, std::generic_category(), subject);
}

Descriptor open_or_throw(const std::string& path, int flags) {
  Descriptor file = try_open(path, flags);
  if (!file) throw_errno(path);
  return file;
}

/// With its last slash; empty for a bare name.
std::string folder_part(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

/// Where a chain of links ends, even if nothing is there yet.
std::string follow_links(std::string path) {
  constexpr int most_links = 40;
  std::array<char, PATH_MAX> buffer{};
  for (int links = 0; links < most_links; ++links) {
    const ssize_t size = ::readlink(path.c_str(), buffer.data(), buffer.size());
    if (size <= 0) return path;
    const std::string target(buffer.data(), static_cast<std::size_t>(size));
    path = target.front() == '/' ? target : folder_part(path) + target;
  }
  throw_code(ELOOP, path);
}

/// A new file beside `target`, which is removed unless it takes the target's place.
class Replacement {
 public:
  Replacement(std::string target, mode_t mode) : target_(std::move(target)) {
    const std::string stem = folder_part(target_) + ".tae-" + std::to_string(::getpid()) + "-";
    for (int attempt = 0; !file_; ++attempt) {
      path_ = stem + std::to_string(attempt);
      file_ = try_open(path_, O_WRONLY | O_CREAT | O_EXCL, mode);
      if (!file_ && errno != EEXIST) throw_errno(target_);
    }
  }
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  ~Replacement() {
    if (!path_.empty()) ::unlink(path_.c_str());
  }

  [[nodiscard]] int fd() const { return file_.get(); }
  void commit() {
    if (!file_.close() || ::rename(path_.c_str(), target_.c_str()) != 0) throw_errno(target_);
    path_.clear();
  }

 private:
  std::string target_;
  std::string path_;
  Descriptor file_;
};

std::int64_t nanoseconds(const timespec& time) {
  // Unsigned, so that a date centuries away wraps instead of overflowing.
  return static_cast<std::int64_t>(static_cast<std::uint64_t>(time.tv_sec) * 1'000'000'000U +
                                   static_cast<std::uint64_t>(time.tv_nsec));
}

}  // namespace

Descriptor try_open(const std::string& path, int flags, mode_t mode) {
  const bool is_fresh = (flags & (O_TRUNC | O_EXCL)) != 0;
  note_use((flags & O_ACCMODE) == O_RDONLY ? Use::read : (is_fresh ? Use::replace : Use::update),
           path);
  for (;;) {
    const int fd = ::open(path.c_str(), flags | O_CLOEXEC | O_NOCTTY, mode);
    if (fd >= 0 || errno != EINTR) return Descriptor::fresh(fd);
  }
}

Descriptor open_for_reading(const std::string& path) { return open_or_throw(path, O_RDONLY); }

Descriptor open_for_writing(const std::string& path, bool append) {
  // Always O_APPEND: a child process may add to the same file through a descriptor of its own.
  return open_or_throw(path, O_WRONLY | O_CREAT | O_APPEND | (append ? 0 : O_TRUNC));
}

std::string read_file(const std::string& path, std::size_t limit) {
  const Descriptor file = open_for_reading(path);
  FileStatus status{};
  if (::fstat(file.get(), &status) != 0) throw_errno(path);
  if (S_ISDIR(status.st_mode)) throw_code(EISDIR, path);
  const auto expected = static_cast<std::size_t>(status.st_size);
  const auto refuse = [&] {
    throw_code(EFBIG, path + " is over " + std::to_string(limit) + " bytes");
  };
  if (expected > limit) refuse();

  // The size is only a hint: pipes have none, and files grow.
  std::string bytes(expected + 1, '\0');
  std::size_t size = 0;
  for (;;) {
    size += read_up_to(file.get(), bytes.data() + size, bytes.size() - size);
    if (size > limit) refuse();
    if (size < bytes.size()) break;
    bytes.resize(size + 1 + std::min(size + 4096, limit - size));
  }
  bytes.resize(size);
  return bytes;
}

namespace {

void replace_file(const std::string& path, std::string_view bytes, mode_t mode, bool durably) {
  note_use(Use::replace, path);
  const Unwatched unwatched;
  FileStatus status{};
  const bool exists = ::stat(path.c_str(), &status) == 0;
  if (exists && !S_ISREG(status.st_mode)) {
    write_all(open_or_throw(path, O_WRONLY).get(), bytes);
    return;
  }
  // A rename would replace even a file that its owner has protected.
  if (exists && !can_access(path, true)) throw_errno(path);

  Replacement replacement(follow_links(path), exists ? 0600 : mode);
  write_all(replacement.fd(), bytes);
  // Some file systems have no modes; the bytes matter more.
  if (exists) ::fchmod(replacement.fd(), status.st_mode & 0777);
  if (durably && ::fsync(replacement.fd()) != 0) throw_errno(path);
  replacement.commit();
}

}  // namespace

void write_file(const std::string& path, std::string_view bytes, mode_t mode) {
  replace_file(path, bytes, mode, false);
}

void write_file_durably(const std::string& path, std::string_view bytes) {
  replace_file(path, bytes, 0666, true);
  make_durable(folder_part(path) + '.');
}

void make_durable(const std::string& path) {
  // Some file systems cannot do this, and need not.
  ::fsync(open_for_reading(path).get());
}

std::optional<FileStamp> stamp_of(const std::string& path) {
  note_use(Use::probe, path);
  FileStatus status{};
  if (::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return FileStamp{status.st_dev, status.st_ino, status.st_size, nanoseconds(status.st_mtim),
                   nanoseconds(status.st_ctim)};
}

bool exists(const std::string& path) {
  note_use(Use::probe, path);
  return ::access(path.c_str(), F_OK) == 0;
}

bool can_access(const std::string& path, bool write) {
  note_use(Use::probe, path);
  return ::access(path.c_str(), write ? W_OK : R_OK) == 0;
}

std::vector<std::string> list_folder(const std::string& path) {
  note_use(Use::list, path);
  std::vector<std::string> names;
  const auto close_folder = [](DIR* open) { ::closedir(open); };
  const std::unique_ptr<DIR, decltype(close_folder)> folder(::opendir(path.c_str()));
  if (!folder) return names;
  while (const dirent* entry = ::readdir(folder.get())) {
    const std::string_view name = entry->d_name;
    if (name != "." && name != "..") names.emplace_back(name);
  }
  std::sort(names.begin(), names.end());
  return names;
}

void make_folders(const std::string& path, mode_t mode) {
  for (std::size_t end = 0; end != std::string::npos;) {
    end = path.find('/', end + 1);
    const std::string folder = path.substr(0, end);
    const bool is_made = ::mkdir(folder.c_str(), mode) == 0;
    const int fault = errno;
    note_use(is_made ? Use::replace : Use::probe, folder);
    if (is_made) continue;
    FileStatus status{};
    if (::stat(folder.c_str(), &status) != 0) throw_code(fault, folder);
    if (!S_ISDIR(status.st_mode)) throw_code(ENOTDIR, folder);
  }
}

// glob(3) would draw the library of user names into a static program.
std::vector<std::string> matching_files(const std::string& pattern) {
  note_use(Use::match, pattern);
  const Unwatched unwatched;
  std::vector<std::string> paths{""};
  bool is_listed = false;
  for (std::size_t at = 0; at <= pattern.size();) {
    const std::size_t end = std::min(pattern.find('/', at), pattern.size());
    const std::string part = pattern.substr(at, end - at);
    const std::string slash = end < pattern.size() ? "/" : "";
    is_listed = part.find_first_of("*?[\\") != std::string::npos;
    std::vector<std::string> longer;
    for (const std::string& start : paths) {
      for (const std::string& name :
           is_listed ? list_folder(start.empty() ? "." : start) : std::vector{part}) {
        if (!is_listed || ::fnmatch(part.c_str(), name.c_str(), FNM_PERIOD) == 0)
          longer.push_back((start + name).append(slash));
      }
    }
    paths = std::move(longer);
    at = end + 1;
  }
  if (!is_listed)
    std::erase_if(paths, [](const std::string& path) { return ::access(path.c_str(), F_OK) != 0; });
  std::ranges::sort(paths);
  return paths;
}

std::string read_part(const std::string& path, std::size_t count, std::int64_t start) {
  const Descriptor file = open_for_reading(path);
  if (start > 0) ::lseek(file.get(), start, SEEK_SET);
  std::string bytes(count, '\0');
  bytes.resize(read_up_to(file.get(), bytes.data(), count));
  return bytes;
}

Descriptor memory_file() {
  Descriptor file = Descriptor::fresh(::memfd_create("tae", MFD_CLOEXEC));
  if (!file || ::fcntl(file.get(), F_SETFL, O_APPEND) != 0) throw_errno("a file in memory");
  return file;
}

std::string contents_of(const Descriptor& file) {
  ::lseek(file.get(), 0, SEEK_SET);
  return read_to_end(file.get());
}

}  // namespace tae::sys
