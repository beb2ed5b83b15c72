// Open files, by their descriptors.
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "languages/spp/runtime/process.hpp"

namespace tae::spp::runtime {
namespace {

constexpr Int line_chars = 1023;
constexpr Int spool_file = -2;

/// The options of <fset.h>.
enum Option : std::uint8_t {
  advice = 1,
  asynchronous = 2,
  block_size = 3,
  buffer_size = 5,
  cancel_output = 8,
  closes_descriptor = 11,
  at_end = 14,
  file_name = 16,
  file_size = 17,
  flush_lines = 21,
  keep_open = 23,
  most_buffer_size = 25,
  access_mode = 26,
  buffer_count = 27,
  last_transfer = 28,
  is_open = 30,
  best_buffer_size = 31,
  push_back_size = 32,
  can_read = 34,
  redirected = 35,
  file_type = 38,
  unread_count = 39,
  can_write = 41,
};

int open_flags(const std::string& path, Int mode) {
  switch (mode) {
    case read_only: return O_RDONLY;
    case read_write: return O_RDWR;
    case write_only: return O_WRONLY;
    case append: return O_WRONLY | O_CREAT | O_APPEND;
    case new_file:
    case new_copy:
    case temp_file: {
      struct stat status{};
      const bool is_device = ::stat(path.c_str(), &status) == 0 && S_ISCHR(status.st_mode);
      const bool clobbers = is_device || is_switched_on("clobber");
      return O_RDWR | O_CREAT | (clobbers ? O_TRUNC : O_EXCL);
    }
    default: throw system_failure(bad_mode, path);
  }
}

void close_descriptor(Int descriptor) {
  const std::shared_ptr<Stream> stream = stream_at(descriptor);
  if (descriptor >= first_file) process().streams[static_cast<std::size_t>(descriptor)].reset();
  stream->finish();
}

Int read_text(Int descriptor, Char* out, Int most) {
  return guarded([&] {
    const Int count = stream_at(descriptor)->read(out, most, true);
    out[count] = 0;
    return count > 0 ? count : end_of_file;
  });
}

Char read_one(Int descriptor) {
  return guarded([&] {
    Char one = end_of_file;
    stream_at(descriptor)->read(&one, 1, false);
    return one;
  });
}

void write_chars(Int descriptor, const Char* chars, Int count) {
  if (count > 0) guarded([&] { stream_at(descriptor)->write(std::span(chars, chars + count)); });
}

void unread_chars(Int descriptor, const Char* chars, Int count) {
  if (count > 0) guarded([&] { stream_at(descriptor)->push_back({chars, chars + count}); });
}

void copy_stream(Stream& from, Stream& to) {
  std::array<Char, line_chars> chars{};
  while (const Int count = from.read(chars.data(), line_chars, from.type == text_file))
    to.write(std::span(chars.data(), chars.data() + count));
}

bool is_open_descriptor(Int descriptor) {
  const auto& streams = process().streams;
  return descriptor > 0 && descriptor < std::ssize(streams) &&
         streams[static_cast<std::size_t>(descriptor)];
}

Int status_of(Int descriptor, Int option) {
  constexpr Int usual_buffer = 4096;
  if (option == is_open) return Int{is_open_descriptor(descriptor)};
  Stream& stream = *stream_at(descriptor);
  switch (option) {
    case block_size: return 1;
    case buffer_size:
    case best_buffer_size: return usual_buffer;
    case most_buffer_size: return 0;
    case at_end: return Int{stream.offset() > stream.size()};
    case file_size: stream.flush(); return stream.size();
    case flush_lines: return Int{stream.flushes_lines};
    case keep_open: return Int{stream.outlives_task};
    case access_mode: return stream.mode;
    case last_transfer: return stream.last_count;
    case can_read: return Int{stream.mode != write_only && stream.mode != append};
    case can_write: return Int{stream.mode != read_only};
    case redirected: return Int{stream.is_redirected};
    case file_type: return stream.type;
    case unread_count: return stream.unread();
    default: throw system_failure(unknown_status, std::to_string(option));
  }
}

void set_option(Stream& stream, Int option, Int value) {
  switch (option) {
    case cancel_output: stream.cancel(); break;
    case flush_lines: stream.flushes_lines = value != 0; break;
    case keep_open: stream.outlives_task = value != 0; break;
    case redirected: stream.is_redirected = value != 0; break;
    // These only tune IRAF's buffers.
    case advice:
    case asynchronous:
    case buffer_size:
    case best_buffer_size:
    case most_buffer_size:
    case buffer_count:
    case push_back_size:
    case closes_descriptor: break;
    default: throw system_failure(unknown_setting, std::to_string(option));
  }
}

}  // namespace

const std::shared_ptr<Stream>& stream_at(Int descriptor) {
  if (!is_open_descriptor(descriptor))
    throw system_failure(bad_descriptor, std::to_string(descriptor));
  return process().streams[static_cast<std::size_t>(descriptor)];
}

Int add_stream(std::shared_ptr<Stream> stream) {
  auto& streams = process().streams;
  auto place = std::find(streams.begin() + first_file, streams.end(), nullptr);
  if (place == streams.end()) place = streams.emplace(place);
  *place = std::move(stream);
  return place - streams.begin();
}

Int standard_descriptor(std::string_view name) {
  constexpr std::array<std::string_view, 5> names{"CLIN", "CLOUT", "STDIN", "STDOUT", "STDERR"};
  const auto* const found = std::ranges::find(names, name);
  return found == names.end() ? 0 : found - names.begin() + 1;
}

std::shared_ptr<Stream> open_file(const std::string& name, Int mode, Int type) {
  if (const Int standard = standard_descriptor(name)) return stream_at(standard);
  if (type != text_file && type != binary_file && type != spool_file)
    throw system_failure(bad_file_type, name);
  const std::string path = host_path(name);
  const int descriptor = type == spool_file
                             ? ::memfd_create("spool", MFD_CLOEXEC)
                             : ::open(path.c_str(), open_flags(path, mode) | O_CLOEXEC, 0666);
  if (descriptor < 0 && errno == EEXIST) throw system_failure(would_overwrite, name);
  if (descriptor < 0) throw host_failure(cannot_open, name);
  auto stream =
      descriptor_stream(descriptor, name, type == spool_file ? Int{read_write} : mode, type);
  if (mode == append && stream->size() > 0) stream->seek(end_of_file);
  struct stat status{};
  if (mode == temp_file && type != spool_file && ::fstat(descriptor, &status) == 0 &&
      S_ISREG(status.st_mode))
    process().temporary_files.push_back(path);
  return stream;
}

void close_task_files() {
  Process& state = process();
  std::optional<Failure> first;
  for (Int descriptor = std::ssize(state.streams) - 1; descriptor > 0; --descriptor) {
    std::shared_ptr<Stream> stream = state.streams[static_cast<std::size_t>(descriptor)];
    if (!stream) continue;
    const bool ends = descriptor >= first_file && !stream->outlives_task;
    if (ends) state.streams[static_cast<std::size_t>(descriptor)].reset();
    try {
      stream->flush();
      if (ends) stream->confirm();
    } catch (const Failure& error) {
      if (!first) first = error;
    }
  }
  for (const std::string& path : state.temporary_files) ::unlink(path.c_str());
  state.temporary_files.clear();
  if (first) throw Failure(*first);
}

SPP_PROCEDURE(Int, open, const Char* name, const Int& mode, const Int& type) {
  return guarded([&] {
    const Int standard = standard_descriptor(text_of(name));
    return standard != 0 ? standard : add_stream(open_file(text_of(name), mode, type));
  });
}

SPP_PROCEDURE(Int, stropen, Char* text, const Int& most, const Int& mode) {
  return guarded([&] { return add_stream(string_stream(text, most, mode)); });
}

SPP_PROCEDURE(void, close, const Int& file) {
  // As in IRAF, a file that was never opened may be closed.
  if (is_open_descriptor(file)) guarded([&] { close_descriptor(file); });
}

SPP_PROCEDURE(void, strclose, const Int& file) {
  guarded([&] { close_descriptor(file); });
}
SPP_PROCEDURE(void, flush, const Int& file) {
  guarded([&] { stream_at(file)->flush(); });
}
SPP_PROCEDURE(Int, note, const Int& file) {
  return guarded([&] { return stream_at(file)->offset(); });
}
SPP_PROCEDURE(void, seek, const Int& file, const Int& offset) {
  guarded([&] { stream_at(file)->seek(offset); });
}

SPP_PROCEDURE(Int, read, const Int& file, Char* out, const Int& most) {
  return guarded([&] {
    Stream& stream = *stream_at(file);
    const Int count = stream.read(out, most, stream.type == text_file);
    return count > 0 || most <= 0 ? count : end_of_file;
  });
}

SPP_PROCEDURE(Int, getline, const Int& file, Char* out) { return read_text(file, out, line_chars); }
SPP_PROCEDURE(Int, getlline, const Int& file, Char* out, const Int& most) {
  return read_text(file, out, most);
}
SPP_PROCEDURE(Char, getc, const Int& file, Char& one) { return one = read_one(file); }
SPP_PROCEDURE(Int, getci, const Int& file, Int& one) { return one = read_one(file); }
SPP_PROCEDURE(Char, getchar, Char& one) { return one = read_one(std_in); }

SPP_PROCEDURE(void, write, const Int& file, const Char* chars, const Int& count) {
  write_chars(file, chars, count);
}
SPP_PROCEDURE(void, putline, const Int& file, const Char* text) {
  write_chars(file, text, static_cast<Int>(length_of(text)));
}
SPP_PROCEDURE(void, putc, const Int& file, const Char& one) { write_chars(file, &one, 1); }
SPP_PROCEDURE(void, putchar, const Char& one) { write_chars(std_out, &one, 1); }

SPP_PROCEDURE(void, putci, const Int& file, const Int& code) {
  const auto one = static_cast<Char>(code);
  write_chars(file, &one, 1);
}

SPP_PROCEDURE(void, ungetc, const Int& file, const Char& one) { unread_chars(file, &one, 1); }
SPP_PROCEDURE(void, ungetline, const Int& file, const Char* text) {
  unread_chars(file, text, static_cast<Int>(length_of(text)));
}

SPP_PROCEDURE(void, ungetci, const Int& file, const Int& code) {
  const auto one = static_cast<Char>(code);
  unread_chars(file, &one, 1);
}

SPP_PROCEDURE(void, fcopyo, const Int& from, const Int& to) {
  guarded([&] { copy_stream(*stream_at(from), *stream_at(to)); });
}

SPP_PROCEDURE(void, fcopy, const Char* from, const Char* to) {
  guarded([&] {
    // As text, every byte is copied as it is.
    const auto source = open_file(text_of(from), read_only, text_file);
    const auto target = open_file(text_of(to), new_file, text_file);
    copy_stream(*source, *target);
    target->flush();
  });
}

SPP_PROCEDURE(void, fseti, const Int& file, const Int& option, const Int& value) {
  guarded([&] { set_option(*stream_at(file), option, value); });
}

SPP_PROCEDURE(Int, fstati, const Int& file, const Int& option) {
  return guarded([&] { return status_of(file, option); });
}
SPP_PROCEDURE(Int, fstatl, const Int& file, const Int& option) {
  return guarded([&] { return status_of(file, option); });
}

SPP_PROCEDURE(void, fstats, const Int& file, const Int& option, Char* out, const Int& most) {
  guarded([&] {
    if (option != file_name) throw system_failure(unknown_status, std::to_string(option));
    store(stream_at(file)->name, out, most);
  });
}

}  // namespace tae::spp::runtime
