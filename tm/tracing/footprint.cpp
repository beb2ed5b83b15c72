#include "tm/tracing/footprint.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "globals/text.hpp"
#include "system/file.hpp"

namespace tae::tracing {

namespace {

bool is_listing(Aspect aspect) {
  return aspect == Aspect::names || aspect == Aspect::modules || aspect == Aspect::matches;
}

Fact as_left(const Fact& earlier, Examiner& examiner, const auto& object) {
  examiner.learn(earlier);
  Fact left = examiner.look(Aspect::left, earlier.path);
  left.flags = earlier.flags;
  if (left.digest.ends_with('#') || (!earlier.digest.empty() && earlier.digest != left.digest))
    object(fmt::format("wrote {}, which something else then changed", left.path));
  if (earlier.covered == Fact::all_of_it) return left;
  const std::int64_t size = sys::stamp_of(left.path).value_or(sys::FileStamp{}).size;
  left.covered = earlier.covered == Fact::as_it_is_left ? size : earlier.covered;
  if (size > left.covered) object(fmt::format("changed {} in place", left.path));
  return left;
}

}  // namespace

bool is_ignored(std::string_view path) {
  static constexpr std::array<std::string_view, 4> folders{"/proc/", "/sys/", "/var/run/nscd/",
                                                           "/run/systemd/"};
  return path.find("/__pycache__") != std::string_view::npos ||
         (path.starts_with("/dev/") && !path.starts_with("/dev/shm/")) ||
         std::ranges::any_of(folders,
                             [&](std::string_view folder) { return path.starts_with(folder); });
}

bool Footprint::is_own(Aspect aspect, const std::string& path) const {
  const auto own = written_.find(path);
  return is_ignored(path) || (own != written_.end() && (own->second.flags & Fact::replaced) != 0 &&
                              !is_listing(aspect));
}

void Footprint::see(Aspect aspect, const std::string& path, unsigned flags) {
  if (is_own(aspect, path) ||
      !keys_.insert(std::string{static_cast<char>(aspect), static_cast<char>(flags)} + path).second)
    return;
  seen_.push_back(Examiner::glance(aspect, path));
  seen_.back().flags = flags;
  leave_out_own(seen_.back(), true);
}

void Footprint::see(Fact fact) {
  leave_out_own(fact, false);
  // One path may have been seen in two states, and then the step is never skipped.
  if (is_own(fact.aspect, fact.path) ||
      !keys_
           .insert(fmt::format("{}{:x}{}\n{}\n{}", static_cast<char>(fact.aspect), fact.flags,
                               fact.path, fact.digest,
                               fact.digest.ends_with('#') ? fact.stamp : ""))
           .second)
    return;
  seen_.push_back(std::move(fact));
}

void Footprint::leave_out_own(Fact& listing, bool is_from_now) const {
  if (listing.aspect != Aspect::names) return;
  const std::string start = listing.path + '/';
  const std::vector<std::string> names = split(listing.own, '/');
  const std::unordered_set<std::string> left_out(names.begin(), names.end());
  for (auto own = written_.lower_bound(start);
       own != written_.end() && own->first.starts_with(start); ++own) {
    const Fact& left = own->second;
    const std::string name = left.path.substr(start.size());
    if ((left.flags & Fact::replaced) == 0 || name.find('/') != std::string::npos ||
        left_out.contains(name))
      continue;
    // A wrong guess only gives a digest that never holds.
    const auto known = is_from_now ? is_there_.end() : is_there_.find(left.path);
    listing.leave_out(name, known != is_there_.end()
                                ? known->second
                                : Examiner::glance(Aspect::link, left.path).is_present());
  }
}

void Footprint::leave(Fact left) {
  Fact& earlier = written_[left.path];
  if ((earlier.flags & Fact::replaced) != 0) left.covered = earlier.covered;
  left.flags |= earlier.flags & Fact::replaced;
  earlier = std::move(left);
}

void Footprint::write(const std::string& path, unsigned flags, std::int64_t covered) {
  if (is_ignored(path)) return;
  is_there_.erase(path);
  leave({.aspect = Aspect::left, .path = path, .flags = flags, .covered = covered});
}

void Footprint::cut(const std::string& path) {
  if (const auto own = written_.find(path); own != written_.end())
    own->second.covered = Fact::all_of_it;
}

void Footprint::add(std::span<const Fact> later, unsigned flags) {
  for (Fact fact : later) {
    fact.flags |= flags;
    if (fact.aspect != Aspect::left) {
      see(std::move(fact));
      continue;
    }
    is_there_[fact.path] =
        (fact.digest.empty() ? Examiner::glance(Aspect::link, fact.path) : fact).is_present();
    leave(std::move(fact));
  }
}

void Footprint::forget(const std::string& path) {
  std::erase_if(seen_, [&](const Fact& fact) { return fact.path == path; });
  written_.erase(path);
}

std::vector<Fact> Footprint::facts() const {
  std::vector<Fact> all = seen_;
  for (const auto& [path, left] : written_) all.push_back(left);
  return all;
}

std::vector<Fact> Footprint::settle(Examiner& examiner, std::string& obstacle) const {
  const auto object = [&](const std::string& why) { obstacle = obstacle.empty() ? why : obstacle; };
  std::unordered_set<std::string_view> opened;
  for (const Fact& fact : seen_) {
    if (fact.aspect == Aspect::content) opened.insert(fact.path);
  }
  std::vector<Fact> all;
  for (Fact fact : seen_) {
    const bool is_written = written_.contains(fact.path);
    if ((fact.flags & Fact::lenient) != 0 && is_written) continue;
    // A program that reads a file also asks for its time, and a new time is no change.
    if (fact.aspect == Aspect::status && (fact.flags & Fact::inherited) == 0 &&
        (is_written || opened.contains(fact.path))) {
      if (opened.contains(fact.path)) continue;
      fact = {Aspect::presence, fact.path, fact.digest.substr(0, fact.digest.find(' '))};
    }
    fact.flags &= ~unsigned{Fact::lenient};
    const bool is_fresh = fact.digest.ends_with('#');
    if (!examiner.complete(fact) ||
        (is_fresh && examiner.look(fact.aspect, fact.path).digest != fact.digest))
      object(is_written ? fmt::format("changed {} in place", fact.path)
                        : fmt::format("read {}, which changed while it ran", fact.path));
    // By now a file's stamp may be old enough to trust.
    if (fact.stamp.starts_with('?') && !is_fresh && !is_written) examiner.holds(fact);
    all.push_back(std::move(fact));
  }
  for (const auto& [path, earlier] : written_) all.push_back(as_left(earlier, examiner, object));
  return all;
}

}  // namespace tae::tracing
