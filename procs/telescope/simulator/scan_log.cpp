#include "procs/telescope/simulator/scan_log.hpp"

#include <fmt/chrono.h>
#include <fmt/core.h>
#include <unistd.h>

#include <string_view>
#include <system_error>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "procs/telescope/simulator/clock.hpp"
#include "system/file_lock.hpp"

namespace tae::telescope {
namespace {

constexpr int log_version = 1;
constexpr std::string_view log_header = "version,source,end_utc,seconds,altitude,azimuth";

/// Quoted, and with an apostrophe before what a spreadsheet would run as a formula.
std::string text_cell(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  const bool is_formula = first != std::string_view::npos && text.find_first_of("=+-@") == first;
  std::string cell = is_formula ? "\"'" : "\"";
  for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + '"';
}

std::string row_for(const Scan& scan) {
  return fmt::format("{},{},{:%Y-%m-%dT%H:%M:%S},{:.1f},{:.4f},{:.4f}\n", log_version,
                     text_cell(scan.source), fmt::gmtime(unix_time(scan.end)), scan.duration * 3600,
                     scan.pointing.altitude, scan.pointing.azimuth);
}

/// An editor may have added a byte-order mark or changed the line ends.
bool starts_with_header(const sys::Descriptor& file) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  std::string start(byte_order_mark.size() + log_header.size() + 1, '\0');
  start.resize(sys::read_up_to(file.get(), start.data(), start.size()));
  if (start.starts_with(byte_order_mark)) start.erase(0, byte_order_mark.size());
  return equal_folded(start.substr(0, start.find_first_of("\r\n")), log_header);
}

/// What must be written first, for a row to stand on a line of its own below the header.
std::string lead_in(const std::string& path, off_t size) {
  if (size == 0) return fmt::format("{}\n", log_header);
  const sys::Descriptor file = sys::open_for_reading(path);
  if (!starts_with_header(file)) {
    throw Error("TEL-LOG", fmt::format("{} is not a scan log, whose first line is {} in UTF-8",
                                       path, log_header));
  }
  char last = 0;
  if (::pread(file.get(), &last, 1, size - 1) < 0) sys::throw_errno(path);
  return last == '\n' ? "" : "\n";
}

void append_row(const std::string& path, const std::string& row) {
  const sys::FileLock log = sys::FileLock::take(path);
  const auto stamp = sys::stamp_of(path);
  if (!stamp) throw Error("TEL-LOG", fmt::format("{} is not a regular file", path));
  try {
    sys::write_all(log.descriptor(), lead_in(path, stamp->size) + row);
    if (::fdatasync(log.descriptor()) != 0) sys::throw_errno(path);
  } catch (const std::system_error&) {
    // Half a row could leave a quote open, which would swallow the rows after it.
    if (::ftruncate(log.descriptor(), stamp->size) != 0) sys::throw_errno(path);
    throw;
  }
}

}  // namespace

void log_scan(const std::string& path, const Scan& scan) {
  try {
    append_row(path, row_for(scan));
  } catch (const std::system_error& fault) {
    throw Error("TEL-LOG", fmt::format("cannot write {}: {}", path, fault.code().message()));
  }
}

}  // namespace tae::telescope
