#include "tm/tracing/records.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>

#include "globals/fields.hpp"
#include "globals/limits.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"

namespace tae::tracing {

namespace {

namespace fs = std::filesystem;

/// Below it are a digest of the rest, and then fields in the order of `Record`; a list starts with
/// its length.
constexpr std::string_view record_heading = "tae step 1\n";
constexpr std::size_t digest_size = 32;
constexpr std::size_t single_fields = 10;

std::string text_of(const Record& record) {
  std::string text;
  for (const std::string& field :
       {record.command, record.script, record.folder, record.session, std::to_string(record.run),
        record.obstacle, record.text_hash, record.environment, std::to_string(record.seconds),
        std::to_string(record.steps)})
    append_field(text, field);
  for (const auto* list : {&record.results, &record.printed}) {
    append_field(text, std::to_string(list->size()));
    for (const std::string& field : *list) append_field(text, field);
  }
  for (const Fact& fact : record.facts) text += to_line(fact);
  return std::string(record_heading) + digest_of(text) + text;
}

std::optional<Record> record_in(std::string_view text) {
  if (!text.starts_with(record_heading) || text.size() < record_heading.size() + digest_size)
    return std::nullopt;
  text.remove_prefix(record_heading.size());
  if (digest_of(text.substr(digest_size)) != text.substr(0, digest_size)) return std::nullopt;
  std::vector<std::string> fields = fields_in(text.substr(digest_size));
  Record record{fields.at(0),
                fields.at(1),
                fields.at(2),
                fields.at(3),
                std::stoll(fields.at(4)),
                fields.at(5),
                fields.at(6),
                fields.at(7),
                std::stod(fields.at(8)),
                std::stoll(fields.at(9))};
  std::size_t at = single_fields;
  for (auto* list : {&record.results, &record.printed}) {
    for (std::size_t left = std::stoul(fields.at(at++)); left > 0; --left)
      list->push_back(std::move(fields.at(at++)));
  }
  for (; at + fields_of_fact <= fields.size(); at += fields_of_fact)
    record.facts.push_back(fact_from(&fields[at]));
  return record;
}

/// Two names of a file that was left and then read differ in how they spell a link.
std::string_view content_in(std::string_view digest) {
  return digest.substr(digest.rfind('\n') + 1);
}

}  // namespace

std::string real_name(const std::string& path) {
  std::error_code fault;
  const fs::path whole = fs::absolute(path, fault);
  const fs::path folder = fs::canonical(whole.parent_path(), fault);
  return fault ? whole.lexically_normal() : folder / whole.filename();
}

Records::Records() : folder_(sys::state_folder() + "/reuse") {}

std::optional<Record> Records::read(const std::string& key) const {
  try {
    const std::string path = folder_ + "/steps/" + key;
    return sys::exists(path) ? record_in(sys::read_file(path, 8 * limits::file_bytes))
                             : std::nullopt;
  } catch (const std::exception&) {
    return std::nullopt;
  }
}

void Records::write(const std::string& key, const Record& record, bool is_new) const {
  const std::string path = folder_ + "/steps/" + key;
  try {
    if (!sys::exists(hashes())) {
      for (const char* const part : {"/steps", "/made", "/hashes"})
        sys::make_folders(folder_ + part, 0700);
    }
    sys::write_file(path, text_of(record), 0600);
  } catch (const std::exception&) {
    ::unlink(path.c_str());
    return;
  }
  for (const Fact& fact : record.facts) {
    if (!is_new || fact.aspect != Aspect::left || (fact.flags & Fact::inherited) != 0) continue;
    const std::string name = real_name(fact.path);
    for (const std::string& subject : {name, name + '\n' + std::string(content_in(fact.digest))}) {
      const std::string link = folder_ + "/made/" + digest_of(subject);
      if (::symlink(key.c_str(), link.c_str()) != 0 && ::unlink(link.c_str()) == 0) [[maybe_unused]]
        const int ignored = ::symlink(key.c_str(), link.c_str());
      if (!fact.is_present()) break;
    }
  }
}

std::optional<Record> Records::maker_of(const std::string& path, const std::string& digest) const {
  const std::string name = real_name(path);
  std::error_code fault;
  auto record = read(fs::read_symlink(
      folder_ + "/made/" + digest_of(digest.empty() ? name : name + '\n' + digest), fault));
  // The step may since have run again, and written something else.
  const auto is_it = [&](const Fact& fact) {
    return fact.aspect == Aspect::left && (digest.empty() || content_in(fact.digest) == digest) &&
           real_name(fact.path) == name;
  };
  return record && std::ranges::any_of(record->facts, is_it) ? record : std::nullopt;
}

void Records::prune(double before) const {
  for (const char* const part : {"/steps/", "/made/", "/hashes/"}) {
    for (const std::string& name : sys::list_folder(folder_ + part)) {
      const std::string path = (folder_ + part).append(name);
      if (struct stat file{};
          ::lstat(path.c_str(), &file) == 0 && static_cast<double>(file.st_mtim.tv_sec) <= before)
        ::unlink(path.c_str());
    }
  }
}

}  // namespace tae::tracing
