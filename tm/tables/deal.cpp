#include "tm/tables/deal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "globals/error.hpp"
#include "system/file.hpp"

namespace tae::sweep {

namespace {

constexpr std::string_view deal_heading = "tae sweep deal 1";
/// What stands in a claim in place of a task.
constexpr std::string_view no_task = "withdrawn";

}  // namespace

Deal::Deal(std::string folder, const Results& results, std::span<const std::size_t> rows, int tasks)
    : folder_(std::move(folder)),
      table_rows_(results.progress().rows),
      succeeded_before_(results.progress().ended_before),
      due_(rows.size()),
      // Enough batches to even out slow tasks, and few enough that a shared file system lists them
      // quickly.
      batch_size_(due_ / std::max<std::size_t>(500, 8 * static_cast<std::size_t>(tasks)) + 1) {
  std::filesystem::remove_all(folder_);
  std::filesystem::create_directory(folder_);
  std::string list;
  for (const std::size_t row : rows) list += std::to_string(row) + '\n';
  sys::write_file_durably(folder_ + "/rows", list);
  std::string past;
  for (const auto& [name, size] : results.marks()) past += fmt::format("{} {}\n", size, name);
  sys::write_file_durably(folder_ + "/past", past);
  sys::write_file_durably(folder_ + "/deal",
                          fmt::format("{}\n{} {} {} {}\n", deal_heading, table_rows_,
                                      succeeded_before_, due_, batch_size_));
}

Deal::Deal(std::string folder) : folder_(std::move(folder)) {
  std::ifstream file(folder_ + "/deal");
  std::string heading;
  std::getline(file, heading);
  file >> table_rows_ >> succeeded_before_ >> due_ >> batch_size_;
  if (!file || heading != deal_heading || batch_size_ == 0)
    throw Error("TAE-BADJOBFILE", folder_ + " is damaged, or another release of tae wrote it");
}

std::vector<std::vector<std::size_t>> Deal::read_rows() const {
  std::vector<std::vector<std::size_t>> rows(batches());
  std::ifstream file(folder_ + "/rows");
  for (std::size_t i = 0, row = 0; i < due_ && file >> row && row < table_rows_; ++i)
    rows[i / batch_size_].push_back(row);
  return rows;
}

JournalMarks Deal::read_past() const {
  JournalMarks past;
  std::ifstream file(folder_ + "/past");
  std::int64_t size = 0;
  for (std::string name; file >> size >> std::ws && std::getline(file, name);) past[name] = size;
  return past;
}

std::string Deal::claim_path(std::size_t batch) const {
  return fmt::format("{}/claim-{}", folder_, batch);
}

// A symbolic link comes into being together with its text, and only if its name is free.
bool Deal::claim(std::size_t batch, const std::string& task) const {
  std::error_code fault;
  std::filesystem::create_symlink(task, claim_path(batch), fault);
  if (fault && fault != std::errc::file_exists) throw std::system_error(fault, claim_path(batch));
  return !fault;
}

bool Deal::withdraw(std::size_t batch) const {
  if (!claim(batch, std::string(no_task)) && holder_of(batch) != no_task) return false;
  sys::write_file(fmt::format("{}/{} {}", folder_, no_task, batch), "");
  return true;
}

std::string Deal::holder_of(std::size_t batch) const {
  std::error_code unclaimed;
  return std::filesystem::read_symlink(claim_path(batch), unclaimed);
}

void Deal::finish(std::size_t batch, std::size_t succeeded, std::size_t failed) const {
  sys::write_file(fmt::format("{}/done {} {} {}", folder_, batch, succeeded, failed), "");
}

Deal::Tally Deal::tally() const {
  Tally tally{{table_rows_, succeeded_before_, succeeded_before_}, std::vector<bool>(batches())};
  std::size_t claims = 0;
  std::size_t withdrawn = 0;
  for (const std::string& name : sys::list_folder(folder_)) {
    if (name.starts_with("claim-")) ++claims;
    std::string mark;
    std::size_t batch = 0;
    std::size_t succeeded = 0;
    std::size_t failed = 0;
    std::istringstream(name) >> mark >> batch >> succeeded >> failed;
    if ((mark != "done" && mark != no_task) || batch >= batches() || tally.is_finished[batch])
      continue;
    tally.is_finished[batch] = true;
    tally.progress.ended += succeeded + failed;
    tally.progress.failed += failed;
    if (mark == no_task) ++withdrawn;
  }
  tally.has_begun = claims > withdrawn;
  tally.was_withdrawn = withdrawn > 0;
  return tally;
}

}  // namespace tae::sweep
