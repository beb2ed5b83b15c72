#include "tm/prompt/line_editor.hpp"

#include <fmt/core.h>
#include <histedit.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <new>
#include <utility>

#include "globals/text.hpp"
#include "system/environment.hpp"
#include "system/signals.hpp"
#include "tutor/screen/locale.hpp"

namespace tae {
namespace {

/// Prompts stay on the terminal when standard output is sent elsewhere.
std::FILE* editor_screen() { return sys::is_terminal(STDOUT_FILENO) ? stdout : stderr; }

void show_on_screen(const std::string& text) {
  std::fputs(text.c_str(), editor_screen());
  std::fflush(editor_screen());
}

/// What libedit draws on. It shows each stand-in as the byte that was typed.
std::FILE* open_editor_screen() {
  const auto draw = [](void* /*cookie*/, const char* text, std::size_t size) {
    std::fputs(tutor::without_stand_ins({text, size}).c_str(), editor_screen());
    std::fflush(editor_screen());
    return static_cast<ssize_t>(size);
  };
  std::FILE* const screen = ::fopencookie(nullptr, "w", {.write = draw});
  if (screen == nullptr) throw std::bad_alloc();
  return screen;
}

EditLine* open_editor(std::FILE* screen) {
  // In any other locale libedit would drop bytes above 127.
  tutor::choose_locale(true);
  return el_init_fd("tae", stdin, screen, stderr, STDIN_FILENO, fileno(editor_screen()),
                    STDERR_FILENO);
}

int count_characters(std::string_view utf8) {
  return static_cast<int>(std::ranges::count_if(utf8, [](char c) { return (c & 0xc0) != 0x80; }));
}

std::string candidate_columns(std::span<const Candidate> candidates) {
  constexpr std::size_t most_shown = 200;
  const auto shown = candidates.first(std::min(candidates.size(), most_shown));
  std::size_t width = 0;
  for (const Candidate& candidate : shown) width = std::max(width, candidate.label.size() + 2);
  const auto screen_width = sys::terminal_columns(fileno(editor_screen())).value_or(80);
  const std::size_t columns = std::max<std::size_t>(1, screen_width / width);
  std::string text;
  for (std::size_t i = 0; i < shown.size(); ++i) {
    const bool ends_row = (i + 1) % columns == 0 || i + 1 == shown.size();
    text += ends_row ? shown[i].label + "\n" : fmt::format("{:{}}", shown[i].label, width);
  }
  if (const auto more = candidates.size() - shown.size())
    text += fmt::format("and {} more\n", more);
  return printable(text);
}

}  // namespace

LineEditor::LineEditor(int history_lines)
    : history_(history_init(), history_end),
      no_history_(history_init(), history_end),
      screen_(open_editor_screen(), std::fclose),
      editor_(open_editor(screen_.get()), el_end) {
  if (!history_ || !no_history_ || !editor_) throw std::bad_alloc();
  HistEvent event;
  ::history(history_.get(), &event, H_SETSIZE, history_lines);
  ::history(history_.get(), &event, H_SETUNIQUE, 1);

  EditLine* const editor = editor_.get();
  el_set(editor, EL_CLIENTDATA, this);
  el_set(editor, EL_EDITOR, "emacs");
  el_wset(editor, EL_GETCFN, on_key);
  el_set(editor, EL_PROMPT, on_prompt);
  el_set(editor, EL_HIST, ::history, history_.get());
  el_set(editor, EL_ADDFN, "tae-complete", "Complete the word", on_tab);
  for (const auto& [key, action] : {std::pair{"^I", "tae-complete"},
                                    {"^R", "em-inc-search-prev"},
                                    {"^W", "ed-delete-prev-word"},
                                    {"\\e[3~", "ed-delete-next-char"},
                                    {"\\e[1~", "ed-move-to-beg"},
                                    {"\\e[4~", "ed-move-to-end"},
                                    {"\\e[1;5C", "em-next-word"},
                                    {"\\e[1;5D", "ed-prev-word"}}) {
    el_set(editor, EL_BIND, key, action, nullptr);
  }
  el_source(editor, nullptr);
}

LineEditor::~LineEditor() = default;

LineEditor::Input LineEditor::read(std::string_view prompt, Completer completer) {
  prompt_ = tutor::with_stand_ins(printable(prompt));
  completer_ = std::move(completer);
  sys::take_interrupt();
  keys_.emplace(editor_.get());
  int count = 0;
  const char* const text = el_gets(editor_.get(), &count);
  keys_.reset();
  std::fflush(screen_.get());
  const bool interrupted = sys::take_interrupt();
  if (text == nullptr) {
    show_on_screen("\n");
    return {interrupted ? Input::Kind::interrupted : Input::Kind::ended, ""};
  }
  std::string line = tutor::without_stand_ins(text);
  if (line.ends_with('\n')) line.pop_back();
  return {Input::Kind::line, std::move(line)};
}

void LineEditor::remember(const std::string& line) {
  HistEvent event;
  ::history(history_.get(), &event, H_ENTER, tutor::with_stand_ins(line).c_str());
}

void LineEditor::allow_recall(bool allowed) {
  el_set(editor_.get(), EL_HIST, ::history, (allowed ? history_ : no_history_).get());
}

LineEditor& LineEditor::owner(EditLine* editor) {
  void* data = nullptr;
  el_get(editor, EL_CLIENTDATA, &data);
  return *static_cast<LineEditor*>(data);
}

char* LineEditor::on_prompt(EditLine* editor) { return owner(editor).prompt_.data(); }

int LineEditor::on_key(EditLine* editor, wchar_t* key) {
  std::optional<KeyReader>& keys = owner(editor).keys_;
  std::fflush(owner(editor).screen_.get());
  const std::optional<wchar_t> next = keys ? keys->next() : std::nullopt;
  *key = next.value_or(L'\0');
  return next ? 1 : 0;
}

unsigned char LineEditor::on_tab(EditLine* editor, int /*key*/) {
  try {
    return owner(editor).complete();
  } catch (const std::exception&) {
    return CC_ERROR;  // Nothing may be thrown through libedit.
  }
}

unsigned char LineEditor::complete() {
  if (!completer_) return CC_ERROR;
  const LineInfo* const info = el_line(editor_.get());
  const std::string line = tutor::without_stand_ins({info->buffer, info->cursor});
  const Completions found = completer_(line);
  if (found.candidates.empty()) return CC_ERROR;

  const std::string_view typed = std::string_view(line).substr(found.start);
  const std::string agreed = found.common_text();
  if (agreed.size() > typed.size() || found.candidates.size() == 1) {
    el_deletestr(editor_.get(), count_characters(tutor::with_stand_ins(typed)));
    el_insertstr(editor_.get(), tutor::with_stand_ins(agreed).c_str());
    return CC_REFRESH;
  }
  show_on_screen("\n" + candidate_columns(found.candidates));
  return CC_REDISPLAY;
}

}  // namespace tae
