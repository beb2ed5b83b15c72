#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "tm/session/frame.hpp"

namespace tae {

class Proc;
class Session;

/// A file that holds a proc, as it was when it was read.
class ProcFile : public std::enable_shared_from_this<ProcFile> {
 public:
  ProcFile(std::string path, std::string text) : path_(std::move(path)), text_(std::move(text)) {}
  ProcFile(const ProcFile&) = delete;
  ProcFile& operator=(const ProcFile&) = delete;
  virtual ~ProcFile() = default;

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] const std::string& text() const { return text_; }
  /// Its proc, under the name by which a command calls it.
  virtual Proc& proc(std::string_view called) = 0;
  /// In the format of a PDF's help text.
  virtual std::string help_text() { return text_; }

  /// While its proc is called. The library then keeps the file, though it may read a new one.
  class Use {
   public:
    explicit Use(ProcFile& file) : file_(file) { ++file.users_; }
    Use(const Use&) = delete;
    Use& operator=(const Use&) = delete;
    ~Use() {
      if (--file_.users_ == 0 && file_.has_leftovers) file_.end_use();
    }

   private:
    ProcFile& file_;
  };

  [[nodiscard]] int users() const { return users_; }

 protected:
  /// After the last use, if `has_leftovers`.
  virtual void end_use() {}
  bool has_leftovers = false;

 private:
  std::string path_;
  std::string text_;
  int users_ = 0;
};

enum class Purpose : std::uint8_t { run, describe };

/// An interface and a body. Every kind of proc is one of these, and nothing that surrounds a call,
/// such as binding, history or a job, needs to know more of it.
class Proc {
 public:
  Proc(ProcFile& own_file, std::string own_name, bool internal = false)
      : file(own_file), name(std::move(own_name)), is_internal(internal) {}
  Proc(const Proc&) = delete;
  Proc& operator=(const Proc&) = delete;
  virtual ~Proc() = default;

  /// The interface: a frame for a call from the current one, whose parameters hold their defaults.
  /// Runs no body. Throws an Error, or Reported.
  virtual std::unique_ptr<Frame> declare(Session& session, const std::string& subcommand,
                                         Purpose purpose) = 0;
  /// The body, in that frame, which is now bound and current. Reports faults and sets `$SFI`.
  virtual void run(Session& session, Frame& frame) = 0;
  /// Takes the frame back after the call, and may keep it for the next.
  virtual void recycle(std::unique_ptr<Frame> frame) { frame.reset(); }
  /// A name for `Library::read_text`.
  virtual std::string help_file(Session& session, const Frame& frame) = 0;

  ProcFile& file;
  const std::string name;
  const bool is_internal;  ///< It is defined within another, and sees its caller's variables.
};

}  // namespace tae
