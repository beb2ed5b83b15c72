#pragma once

#include <sys/types.h>

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace tae::sys {

/// What this process is about to do with a path.
enum class Use : std::uint8_t {
  probe,  ///< Ask whether it is there.
  read,
  list,
  match,    ///< List what a pattern matches.
  replace,  ///< Give it wholly new contents, or remove it.
  update,   ///< Add to what it holds.
};

/// Learns what this process and its programs do with files, so that finished work can be reused.
class Watcher {
 public:
  virtual ~Watcher() = default;
  virtual void note(Use use, const std::string& path) = 0;
  /// Something was done that no file accounts for. `what` follows the word "it".
  virtual void note_unrepeatable(std::string_view what) = 0;
  /// Does `removal`, whose programs read the files that they remove only to see what kind they are.
  virtual void while_removing(const std::function<void()>& removal) = 0;

  /// Is given each new child before it has run anything. Returns whether it is now traced.
  /// -1 says that the last one could not be filtered after all.
  virtual bool attach(pid_t child) = 0;
  /// In that child, without allocating: allows the tracer in, and then makes it stop at each call
  /// that names a file.
  virtual void admit_tracer() const = 0;
  [[nodiscard]] virtual bool start_filter() const = 0;
  /// Makes sure that what has been printed so far comes before what is printed next.
  virtual void order_output() = 0;
};

/// Null unless a step is being recorded. Every file function must reach it, and none takes a
/// context.
inline Watcher* watcher = nullptr;

inline void note_use(Use use, const std::string& path) {
  if (watcher != nullptr) watcher->note(use, path);
}

inline void note_unrepeatable(std::string_view what) {
  if (watcher != nullptr) watcher->note_unrepeatable(what);
}

/// Keeps the watcher from what is done while this lives.
class Unwatched {
 public:
  Unwatched() : hidden_(watcher) {
    if (hidden_ != nullptr) watcher = nullptr;
  }
  Unwatched(const Unwatched&) = delete;
  Unwatched& operator=(const Unwatched&) = delete;
  ~Unwatched() {
    if (hidden_ != nullptr) watcher = hidden_;
  }

 private:
  Watcher* hidden_;
};

}  // namespace tae::sys
