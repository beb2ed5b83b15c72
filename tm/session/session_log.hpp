#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "globals/variable.hpp"
#include "system/file.hpp"

namespace tae {

/// The two files of ENABLE-LOG: `session.log`, which copies the terminal, and `session.tsl`, which
/// has tagged records of each top-level proc. While they are closed, nothing is noted.
class SessionLog {
 public:
  /// The first use in a session empties the files; later ones append.
  void open();
  void close();
  [[nodiscard]] bool is_open() const { return static_cast<bool>(text_); }

  void note_output(std::string_view line);
  void note_message(std::string_view text);
  void note_start(std::string_view proc, std::span<const Variable> parameters,
                  std::span<Variable* const> globals);
  void note_end(int sfi, std::string_view skey);

  /// While this is set, each line of output, each message, and each opening and closing is also
  /// added to `notes`.
  bool keeps_notes = false;
  static constexpr std::string_view opening = "O";
  std::vector<std::string> notes;
  /// Takes one of those again. Any other text has no effect.
  void note_again(std::string_view note);

 private:
  void add_record(std::string_view tag, std::string_view text);
  void append(const sys::Descriptor& file, std::string_view bytes);

  sys::Descriptor text_;
  sys::Descriptor records_;
  bool was_opened_ = false;
};

}  // namespace tae
