#pragma once

#include <cstdint>
#include <cstdio>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "tm/completion/lines.hpp"
#include "tm/prompt/key_reader.hpp"

struct editline;
struct history;

namespace tae {

/// Reads lines from the terminal with libedit: Emacs keys, or what `~/.editrc` says.
class LineEditor {
 public:
  /// Is given the line up to the cursor.
  using Completer = std::function<Completions(std::string_view)>;

  struct Input {
    enum class Kind : std::uint8_t { line, interrupted, ended };
    Kind kind = Kind::ended;
    std::string line;
  };

  explicit LineEditor(int history_lines);
  LineEditor(const LineEditor&) = delete;
  LineEditor& operator=(const LineEditor&) = delete;
  ~LineEditor();

  Input read(std::string_view prompt, Completer completer = {});
  /// Makes the line one that the Up key recalls.
  void remember(const std::string& line);
  void allow_recall(bool allowed);

 private:
  static LineEditor& owner(editline* editor);
  static char* on_prompt(editline* editor);
  static int on_key(editline* editor, wchar_t* key);
  static unsigned char on_tab(editline* editor, int key);
  unsigned char complete();

  std::unique_ptr<struct history, void (*)(struct history*)> history_;
  std::unique_ptr<struct history, void (*)(struct history*)> no_history_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> screen_;
  std::unique_ptr<editline, void (*)(editline*)> editor_;
  std::optional<KeyReader> keys_;  // While a line is read.
  std::string prompt_;
  Completer completer_;
};

}  // namespace tae
