#include "libtae/wire/save_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <limits>
#include <system_error>

#include "globals/error.hpp"
#include "libtae/wire/block.hpp"
#include "libtae/wire/bytes.hpp"
#include "libtae/wire/layout.hpp"
#include "libtae/wire/wide_record.hpp"
#include "system/file.hpp"

// A save file is a series of records, each after its 32-bit length. The first is a header, which
// starts with a signature. Each later one is a block, or in the wide format one variable.
namespace tae::wire {
namespace {

using RecordLength = std::uint32_t;

constexpr std::size_t file_header_bytes = 168;
constexpr std::string_view block_signature = "<<big par-file>>";
constexpr std::size_t date_offset = 32;
constexpr std::size_t file_name_offset = 50;
constexpr std::size_t file_name_bytes = 32;
/// The original's library reads no longer record, so only a single large variable exceeds it.
constexpr std::size_t preferred_block_bytes = 32'760;

constexpr std::string_view wide_signature = "<<wide par-file>>";
constexpr std::size_t wide_version_offset = 24;
constexpr std::size_t wide_count_offset = 28;
constexpr std::uint32_t wide_version = 1;

void append_record(std::string& file, std::string_view record) {
  if (record.size() > std::numeric_limits<RecordLength>::max())
    throw std::system_error(std::make_error_code(std::errc::file_too_large));
  append(file, static_cast<RecordLength>(record.size()));
  file += record;
}

std::string file_header(std::string_view signature) {
  std::string header(signature);
  header.resize(file_header_bytes);
  return header;
}

/// Whether a block would lower a size that was asked for, rather than one that stands for "any".
bool is_declared_wide(const Variable& variable) {
  const Declaration& declaration = variable.declaration();
  return (declaration.max_count > max_values && declaration.max_count != limits::values) ||
         (declaration.max_length > max_string_bytes &&
          declaration.max_length != limits::text_bytes) ||
         std::ranges::any_of(variable.qualifiers(), is_declared_wide);
}

bool fits_a_block(const Variable& variable) {
  return !is_declared_wide(variable) && !misfit(variable) &&
         layout::header::size + encoded_size(variable) <= max_block_bytes;
}

/// How many of the variables go into the next block.
std::size_t next_block_count(std::span<const Variable> variables) {
  std::size_t count = 0;
  for (std::size_t size = layout::header::size; count < variables.size(); ++count) {
    size += encoded_size(variables[count]);
    if (size > preferred_block_bytes && count > 0) break;
  }
  return count;
}

std::string block_file(std::string_view path, std::span<const Variable> variables) {
  std::string_view name = path.substr(path.rfind('/') + 1);
  name = name.substr(0, std::min(name.rfind('.'), file_name_bytes));
  std::string header = file_header(block_signature);
  header.replace(date_offset, 4, "TIME");  // The original never stored more than this word.
  header.replace(file_name_offset, name.size(), name);

  std::string file;
  append_record(file, header);
  do {
    const std::size_t count = next_block_count(variables);
    const Encoding encoding{.last = count == variables.size()};
    append_record(file, encode(MessageType::none, variables.first(count), encoding));
    variables = variables.subspan(count);
  } while (!variables.empty());
  return file;
}

std::string wide_file(std::span<const Variable> variables) {
  std::string header = file_header(wide_signature);
  store(header, wide_version_offset, wide_version);
  store(header, wide_count_offset, static_cast<std::uint32_t>(variables.size()));
  std::string file;
  append_record(file, header);
  for (const Variable& variable : variables) append_record(file, encode_wide(variable));
  return file;
}

/// Reads record by record, so that a large file of another kind is refused at once.
class SaveFileReader {
 public:
  explicit SaveFileReader(const std::string& path) : file_(sys::open_for_reading(path)) {}

  std::vector<Variable> variables() {
    const std::string header = read_header();
    if (header.starts_with(wide_signature)) return wide_variables(header);
    std::vector<Variable> all;
    std::optional<std::string> record = next_record();
    if (!record) refuse("it ends after its header");
    for (; record; record = next_record())
      std::ranges::move(decode(*record).variables, std::back_inserter(all));
    return all;
  }

 private:
  [[noreturn]] static void refuse(std::string cause, const char* key = "TAE-FMTRESTR") {
    throw Error(key, std::move(cause));
  }

  /// Fewer at the end of the file. Grows by steps, so that a false length costs no memory.
  std::string read(std::size_t size) {
    std::string bytes;
    for (std::size_t done = 0; done < size;) {
      bytes.resize(std::min(size, done + max_block_bytes));
      done += sys::read_up_to(file_.get(), bytes.data() + done, bytes.size() - done);
      if (done < bytes.size()) return bytes.substr(0, done);
    }
    return bytes;
  }

  std::string read_header() {
    const std::string start = read(sizeof(RecordLength) + file_header_bytes);
    if (start.empty()) refuse("it is empty", "TAE-RDERR");
    if (start.find("par-file>>") == std::string::npos &&
        start.find("<<parameter-file>>") == std::string::npos) {
      refuse("it was not written by SAVE", "TAE-RDERR");
    }
    if (start.size() < sizeof(RecordLength) + file_header_bytes) refuse("it is cut short");
    std::string header = start.substr(sizeof(RecordLength));
    if (load<RecordLength>(start, 0) != file_header_bytes ||
        !(header.starts_with(block_signature) || header.starts_with(wide_signature))) {
      refuse("it comes from an older TAE, or from a 32-bit or big-endian machine");
    }
    return header;
  }

  std::optional<std::string> next_record() {
    const std::string prefix = read(sizeof(RecordLength));
    if (prefix.empty()) return std::nullopt;
    if (prefix.size() < sizeof(RecordLength)) refuse("it is cut short");
    const auto length = load<RecordLength>(prefix, 0);
    std::string record = read(length);
    if (record.size() < length) refuse("it is cut short");
    return record;
  }

  std::vector<Variable> wide_variables(const std::string& header) {
    if (const auto version = load<std::uint32_t>(header, wide_version_offset);
        version != wide_version) {
      refuse(fmt::format("its format has version {}; this tae reads {}", version, wide_version));
    }
    std::vector<Variable> all;
    while (const auto record = next_record()) all.push_back(decode_wide(*record));
    if (const auto count = load<std::uint32_t>(header, wide_count_offset); all.size() != count)
      refuse(fmt::format("it holds {} of its {} variables", all.size(), count));
    return all;
  }

  sys::Descriptor file_;
};

}  // namespace

std::vector<Variable> read_save_file(const std::string& path) {
  try {
    return SaveFileReader(path).variables();
  } catch (const std::system_error& fault) {
    throw Error("TAE-OPNRD", fmt::format("cannot read {}: {}", path, fault.code().message()));
  } catch (const Error& fault) {
    throw Error(fault.key() == "TAE-RDERR" ? fault.key() : "TAE-FMTRESTR",
                fmt::format("{} is not a usable save file: {}", path, fault.text()));
  }
}

void write_save_file(const std::string& path, std::span<const Variable> variables) {
  try {
    const bool fits = std::ranges::all_of(variables, fits_a_block);
    sys::write_file(path, fits ? block_file(path, variables) : wide_file(variables));
  } catch (const std::system_error& fault) {
    throw Error("TAE-OPNWRT", fmt::format("cannot write {}: {}", path, fault.code().message()));
  }
}

bool starts_as_save_file(std::string_view bytes) {
  const std::string_view start = bytes.substr(0, 256);
  return start.find(block_signature) != std::string_view::npos ||
         start.find(wide_signature) != std::string_view::npos ||
         start.find("<<parameter-file>>") != std::string_view::npos;
}

}  // namespace tae::wire
