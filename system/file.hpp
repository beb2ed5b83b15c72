#pragma once

#include <sys/types.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "system/descriptor.hpp"

namespace tae::sys {

/// With the flags of open(2). If there is none, `errno` says why.
Descriptor try_open(const std::string& path, int flags, mode_t mode = 0666);
Descriptor open_for_reading(const std::string& path);
/// A file without a name, in memory, to which all writes append.
Descriptor memory_file();
/// All that such a file holds.
std::string contents_of(const Descriptor& file);
/// Creates the file if need be, and empties it unless `append` is set.
Descriptor open_for_writing(const std::string& path, bool append);

/// The whole file. Fails with EFBIG as soon as it is known to hold more than `limit` bytes.
std::string read_file(const std::string& path, std::size_t limit);
/// At most `count` bytes of it, from `start` on if that is positive.
std::string read_part(const std::string& path, std::size_t count, std::int64_t start = 0);

/// Replaces the file in one step, so that a reader finds the old bytes or the new. An existing file
/// keeps its mode, a symbolic link is followed, and a device or pipe is simply written to.
void write_file(const std::string& path, std::string_view bytes, mode_t mode = 0666);

/// The same, but returns only when the file would survive a crash of the machine.
void write_file_durably(const std::string& path, std::string_view bytes);

/// Returns when a file's bytes, or the names in a folder, would survive a crash of the machine.
void make_durable(const std::string& path);

/// What changes when a file is written or replaced.
struct FileStamp {
  dev_t device = 0;
  ino_t inode = 0;
  std::int64_t size = 0;
  std::int64_t modified_ns = 0;
  std::int64_t changed_ns = 0;
  friend bool operator==(const FileStamp&, const FileStamp&) = default;
};

/// Nothing unless `path` leads to a regular file.
std::optional<FileStamp> stamp_of(const std::string& path);
bool exists(const std::string& path);
/// Whether the file exists and may be written, or else read.
bool can_access(const std::string& path, bool write);

/// The names in a folder, sorted, without `.` and `..`. Empty if it cannot be read.
std::vector<std::string> list_folder(const std::string& path);
/// The paths that a shell's pattern matches, sorted by their bytes.
std::vector<std::string> matching_files(const std::string& pattern);
/// Creates the folder and any that are missing above it.
void make_folders(const std::string& path, mode_t mode);

}  // namespace tae::sys
