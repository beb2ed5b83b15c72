#include "tm/tracing/fact.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <ctime>
#include <filesystem>
#include <thread>

#include "globals/fields.hpp"
#include "globals/text.hpp"
#include "system/file.hpp"

namespace tae::tracing {

namespace {

/// A file whose clock has not ticked since it was written could be written again unnoticed. Its
/// stamp starts with this, and says nothing of its bytes later on.
constexpr char too_recent = '?';
constexpr off_t large_file = off_t{256} << 10U;

std::string hex_of(XXH128_hash_t hash) {
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

std::string stamp_from(const struct stat& file) {
  timespec now{};
  ::clock_gettime(CLOCK_REALTIME_COARSE, &now);
  // Some file systems count only whole seconds, or pairs of them.
  if (file.st_ctim.tv_nsec == 0) now.tv_sec -= 2;
  const bool is_settled =
      std::pair(file.st_ctim.tv_sec, file.st_ctim.tv_nsec) < std::pair(now.tv_sec, now.tv_nsec);
  return fmt::format("{}{:x}.{:x}.{:x}.{:x}.{:x}.{:x}", is_settled ? "" : "?", file.st_ino,
                     file.st_size, file.st_mtim.tv_sec, file.st_mtim.tv_nsec, file.st_ctim.tv_sec,
                     file.st_ctim.tv_nsec);
}

std::string_view bare(std::string_view stamp) {
  return stamp.substr(stamp.starts_with(too_recent) ? 1 : 0);
}

std::string link_digest(const std::string& path) {
  struct stat own{};
  if (::lstat(path.c_str(), &own) != 0) return "-";
  if (!S_ISLNK(own.st_mode)) return S_ISDIR(own.st_mode) ? "d" : "f";
  std::error_code ignored;
  return '>' + std::filesystem::read_symlink(path, ignored).string();
}

std::string names_digest(Aspect aspect, const std::string& path) {
  std::vector<std::string> names =
      aspect == Aspect::matches ? sys::matching_files(path) : sys::list_folder(path);
  std::erase_if(names, [&](const std::string& name) {
    if (name == "__pycache__") return true;
    if (aspect != Aspect::modules || name.ends_with(".py") || name.ends_with(".pyc") ||
        name.ends_with(".so"))
      return false;
    return name.find('.') != std::string::npos ||
           !sys::exists(fmt::format("{}/{}/__init__.py", path, name));
  });
  // A sum, from which a name can be taken again.
  std::uint64_t sum = 0;
  for (const std::string& name : names) sum += XXH3_64bits(name.data(), name.size());
  return fmt::format("{:016x}", sum);
}

std::string hash_bytes(const std::string& path) {
  const sys::Descriptor file = sys::try_open(path, O_RDONLY);
  if (!file) return "unreadable";
  XXH3_state_t state;
  XXH3_128bits_reset(&state);
  std::array<char, 1U << 16U> bytes;  // NOLINT(*-member-init)
  while (const std::size_t size = sys::read_up_to(file.get(), bytes.data(), bytes.size()))
    XXH3_128bits_update(&state, bytes.data(), size);
  return hex_of(XXH3_128bits_digest(&state));
}

/// A digest ends in this while it lacks its hash.
constexpr char hash_follows = '#';

}  // namespace

std::string digest_of(std::string_view text) {
  return hex_of(XXH3_128bits(text.data(), text.size()));
}

void Fact::leave_out(const std::string& name, bool was_listed) {
  own += '/' + name;
  if (was_listed)
    digest = fmt::format("{:016x}",
                         std::stoull(digest, nullptr, 16) - XXH3_64bits(name.data(), name.size()));
}

std::string to_line(const Fact& fact) {
  std::string line{static_cast<char>(fact.aspect), '\t', static_cast<char>('@' + fact.flags), '\t'};
  for (const std::string* field : {&fact.path, &fact.digest, &fact.stamp, &fact.own})
    append_field(line, *field);
  append_field(line, std::to_string(fact.covered));
  return line;
}

Fact fact_from(const std::string* fields) {
  return {static_cast<Aspect>(fields[0][0]),
          fields[2],
          fields[3],
          fields[4],
          static_cast<unsigned>(fields[1][0] - '@'),
          fields[5],
          std::stoll(fields[6])};
}

std::string full_path(std::string_view folder, std::string_view path) {
  std::string full(path.starts_with('/') || folder == "/" ? "" : folder);
  for (std::size_t at = 0; at < path.size();) {
    const std::string_view part = path.substr(at, path.find('/', at) - at);
    if (!part.empty() && part != ".") full.append("/").append(part);
    at += part.size() + 1;
  }
  return full.empty() ? "/" : full;
}

bool is_system_path(std::string_view path) {
  static constexpr std::array<std::string_view, 5> folders{"/usr/", "/lib/", "/lib64/", "/bin/",
                                                           "/sbin/"};
  return !path.starts_with("/usr/local/") && path.find("/../") == std::string_view::npos &&
         std::ranges::any_of(folders,
                             [&](std::string_view folder) { return path.starts_with(folder); });
}

Fact Examiner::glance(Aspect aspect, const std::string& path) {
  Fact fact{aspect, path};
  if (aspect == Aspect::names || aspect == Aspect::modules || aspect == Aspect::matches) {
    fact.digest = names_digest(aspect, path);
    return fact;
  }
  if (std::error_code ignored; aspect == Aspect::place)
    return {aspect, path, digest_of(std::filesystem::canonical(path, ignored).native())};
  if (aspect == Aspect::link || aspect == Aspect::left) fact.digest = link_digest(path);
  if (aspect == Aspect::link || fact.digest == "-") return fact;
  // What was left reads like content, unless it is a link.
  fact.digest = fact.digest.starts_with('>') ? fact.digest + '\n' : "";
  struct stat file{};
  if (::stat(path.c_str(), &file) != 0) {
    fact.digest += errno == ENOENT ? "-" : fmt::format("-{}", errno);
  } else if (!S_ISREG(file.st_mode)) {
    fact.digest += S_ISDIR(file.st_mode) ? 'd' : 'o';
  } else {
    fact.digest += fmt::format("f{:o}", file.st_mode & 0777U);
    if (aspect == Aspect::status || (aspect == Aspect::content && is_system_path(path))) {
      fact.digest +=
          fmt::format(" {} {}.{}", file.st_size, file.st_mtim.tv_sec, file.st_mtim.tv_nsec);
    } else if (aspect != Aspect::presence) {
      fact.digest += fmt::format(" {} {}", file.st_size, hash_follows);
      fact.stamp = stamp_from(file);
    }
  }
  return fact;
}

std::string Examiner::hash_of(const std::string& path, std::string& stamp) {
  struct stat file{};
  if (::stat(path.c_str(), &file) != 0 || bare(stamp_from(file)) != bare(stamp)) return "";
  const bool is_large = file.st_size >= large_file && !folder_.empty();
  // Waiting for the clock costs less than hashing a large file twice.
  for (int i = 0; (stamp = stamp_from(file)).starts_with(too_recent) && is_large && i < 12; ++i)
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  const std::string kept = folder_ + '/' + digest_of(path);
  std::error_code fault;
  const std::string known = is_large ? std::filesystem::read_symlink(kept, fault).string() : "";
  if (known.starts_with(stamp + ' ')) return known.substr(stamp.size() + 1);
  std::string hash = hash_bytes(path);
  if (::stat(path.c_str(), &file) != 0 || bare(stamp_from(file)) != bare(stamp)) return "";
  if (is_large && !stamp.starts_with(too_recent)) {
    std::filesystem::remove(kept, fault);
    std::filesystem::create_symlink(stamp + ' ' + hash, kept, fault);
  }
  return hash;
}

bool Examiner::complete(Fact& fact) {
  if (!fact.digest.ends_with(hash_follows) || fact.stamp.empty()) return true;
  const auto known = hashes_.find(fact.stamp);
  const std::string hash = known != hashes_.end() ? known->second : hash_of(fact.path, fact.stamp);
  if (hash.empty()) return false;
  fact.digest += hash;
  learn(fact);
  return true;
}

void Examiner::learn(const Fact& fact) {
  if (!fact.stamp.empty() && !fact.stamp.starts_with(too_recent) &&
      !fact.digest.ends_with(hash_follows))
    hashes_.try_emplace(fact.stamp, fact.digest.substr(fact.digest.rfind(hash_follows) + 1));
}

Fact Examiner::look(Aspect aspect, const std::string& path) {
  Fact fact = glance(aspect, path);
  complete(fact);
  return fact;
}

bool Examiner::holds(Fact& fact) {
  learn(fact);
  const auto [known, is_new] = looks_.try_emplace(static_cast<char>(fact.aspect) + fact.path +
                                                  (fact.own.empty() ? "" : '/' + fact.own));
  Fact& now = known->second;
  if (is_new) {
    now = glance(fact.aspect, fact.path);
    for (const std::string& name :
         fact.own.empty() ? std::vector<std::string>{} : split(fact.own.substr(1), '/'))
      now.leave_out(name, link_digest(fact.path + '/' + name) != "-");
  }
  // Another size or mode settles it without a hash.
  if (!fact.digest.starts_with(now.digest) || !complete(now) || now.digest != fact.digest)
    return false;
  fact.stamp = now.stamp;
  return true;
}

}  // namespace tae::tracing
