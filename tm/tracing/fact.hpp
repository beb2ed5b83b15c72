#pragma once

#include <sys/stat.h>

#include <string>
#include <unordered_map>
#include <vector>

namespace tae::tracing {

/// What about a path a step depends on.
enum class Aspect : char {
  presence = 'e',  ///< Whether it is there, its type and its mode. Links are followed.
  status = 's',    ///< That, and a file's size and time.
  content = 'c',   ///< That of presence, and a hash of a file's bytes.
  link = 'l',      ///< Where it leads, if it is a link; else only its type.
  place = 'r',     ///< Its path with every link resolved.
  names = 'n',     ///< The names in a folder.
  modules = 'p',   ///< Those of them that Python could import.
  matches = 'g',   ///< The path is a pattern: the names that it matches.
  left = 'w',      ///< Link and content, as the step left them.
};

/// Something that must still be so for a step to be skipped.
struct Fact {
  enum Flag : std::uint8_t {
    lenient = 1,  ///< Of a look that makes no difference if the step goes on to write the path.
    program = 2,
    replaced = 4,   ///< Of a path that was left: nothing of what it held before is in it.
    inherited = 8,  ///< It comes from a step within this one.
  };

  Aspect aspect = Aspect::presence;
  std::string path;    ///< Absolute, with its links and `..` as they were written.
  std::string digest;  ///< Empty until it has been worked out.
  std::string stamp;   ///< Of a file: while this is the same, so are its bytes.
  unsigned flags = 0;
  std::string own;  ///< Of a listing: the names that the step had itself made or removed, each
                    ///< after a slash.

  /// Of a path that was left after being overwritten from its start, but never emptied: how much
  /// was written. Were it left longer, the next run would find an old tail there.
  std::int64_t covered = all_of_it;
  static constexpr std::int64_t all_of_it = -1;
  static constexpr std::int64_t as_it_is_left = -2;

  /// Leaves such a name out of a listing.
  void leave_out(const std::string& name, bool was_listed);

  /// Whether it was there.
  [[nodiscard]] bool is_present() const { return !digest.starts_with('-'); }
};

std::string to_line(const Fact& fact);
/// From the fields of such a line, of which there are `fields_of_fact`.
Fact fact_from(const std::string* fields);
inline constexpr std::size_t fields_of_fact = 7;

/// Joins a path to a folder, and drops its `.` and doubled slashes.
std::string full_path(std::string_view folder, std::string_view path);
/// Whether a package manager owns it. The size and time of such a file stand for its bytes.
bool is_system_path(std::string_view path);

/// Looks at files. Each is hashed only when its size, times or inode have changed.
class Examiner {
 public:
  /// The hashes of large files are also kept in that folder, unless it is empty.
  explicit Examiner(std::string folder = {}) : folder_(std::move(folder)) {}

  /// Has all but the hash, which only `complete` may take the time for.
  static Fact glance(Aspect aspect, const std::string& path);
  /// Adds the digest to such a fact. Returns false if the file has changed since.
  bool complete(Fact& fact);
  Fact look(Aspect aspect, const std::string& path);
  /// Also renews the fact's stamp. What it finds is remembered until `forget`.
  bool holds(Fact& fact);
  void forget() {
    if (!looks_.empty()) decltype(looks_)().swap(looks_);
  }
  /// Takes a stored fact's word for what a file with that stamp holds.
  void learn(const Fact& fact);

 private:
  std::string hash_of(const std::string& path, std::string& stamp);

  std::string folder_;
  std::unordered_map<std::string, std::string> hashes_;  // By stamp.
  std::unordered_map<std::string, Fact> looks_;          // By aspect and path.
};

/// Quick, and good enough to stand for the text.
std::string digest_of(std::string_view text);

}  // namespace tae::tracing
