#include "tutor/screen/terminal.hpp"

#include <langinfo.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <climits>
#include <clocale>
#include <csignal>
#include <cstdlib>
#include <cwchar>
#include <deque>
#include <map>
#include <optional>
#include <utility>

#include "globals/error.hpp"
#include "tutor/screen/character_decoder.hpp"
#include "tutor/screen/inset_painter.hpp"
#include "tutor/screen/own_data.hpp"
#include "tutor/screen/terminal_guard.hpp"

#define NCURSES_NOMACROS
#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <poll.h>

namespace tae::tutor {
namespace {

constexpr int paste_begins = KEY_MAX + 1000;
// The start of each kind of reply is a key, from this number on.
constexpr int reply_begins = paste_begins + 1;
using pictures::reply_starts;
constexpr std::string_view paste_end_code = "\x1b[201~";
constexpr std::string_view paste_mode_on = "\x1b[?2004h";
constexpr std::string_view modes_off = "\x1b[?2004l\x1b[?1000l\x1b[?1006l";

std::string capability(const char* name) {
  const char* const text = tigetstr(name);
  const std::string result = text != nullptr ? text : "";
  return result.substr(0, result.find("$<"));
}

bool follows_xterm() {
  static constexpr std::array families{"xterm", "screen",  "tmux",  "vt1",       "vt2",
                                       "linux", "rxvt",    "foot",  "alacritty", "wezterm",
                                       "st-",   "konsole", "gnome", "putty"};
  const char* const name = std::getenv("TERM");
  return name != nullptr && std::ranges::any_of(families, [&](const char* family) {
           return std::string_view(name).starts_with(family);
         });
}

std::string utf8_of(wchar_t character) {
  if (const auto byte = byte_behind(character)) return {*byte};
  const locale_t outer = uselocale(utf8_locale());
  std::array<char, MB_LEN_MAX> bytes{};
  std::mbstate_t state{};
  const std::size_t size = std::wcrtomb(bytes.data(), character, &state);
  uselocale(outer);
  return {bytes.data(), size <= bytes.size() ? size : 0};
}

std::optional<Key> key_for_code(int code) {
  static const std::map<int, Key::Code> codes{
      {KEY_ENTER, Key::enter}, {KEY_BTAB, Key::back_tab}, {KEY_BACKSPACE, Key::backspace},
      {KEY_DC, Key::erase},    {KEY_UP, Key::up},         {KEY_DOWN, Key::down},
      {KEY_LEFT, Key::left},   {KEY_RIGHT, Key::right},   {KEY_HOME, Key::home},
      {KEY_END, Key::end},     {KEY_PPAGE, Key::page_up}, {KEY_NPAGE, Key::page_down}};
  if (const auto known = codes.find(code); known != codes.end()) return Key{known->second};
  static const std::map<int, Key::Code> shifted{
      {KEY_SR, Key::up}, {KEY_SF, Key::down}, {KEY_SLEFT, Key::left}, {KEY_SRIGHT, Key::right}};
  if (const auto known = shifted.find(code); known != shifted.end())
    return Key{.code = known->second, .is_shifted = true};
  if (code > KEY_F0 && code <= KEY_F(12)) return Key::f(code - KEY_F0);
  MEVENT event{};
  if (code != KEY_MOUSE || getmouse(&event) != OK) return std::nullopt;
  if ((event.bstate & BUTTON4_PRESSED) != 0) return Key{Key::up};
  if ((event.bstate & BUTTON5_PRESSED) != 0) return Key{Key::down};
  if ((event.bstate & BUTTON1_PRESSED) != 0)
    return Key{.code = Key::click, .number = event.y, .column = event.x};
  return std::nullopt;
}

Key key_for_character(wchar_t character) {
  switch (character) {
    case L'\r':
    case L'\n': return {Key::enter};
    case L'\t': return {Key::tab};
    case L'\x1b': return {Key::escape};
    case L'\b':
    case L'\x7f': return {Key::backspace};
    default: break;
  }
  return character < L' ' ? Key::ctrl(static_cast<char>(character + L'@'))
                          : Key::typed(utf8_of(character));
}

/// A paste is one key when it has ended. ncurses would miss an end code that comes in pieces.
std::optional<Key> add_to_paste(std::string& paste, wchar_t character) {
  paste += utf8_of(character);
  if (!paste.ends_with(paste_end_code)) return std::nullopt;
  return Key::typed(paste.substr(0, paste.size() - paste_end_code.size()));
}

}  // namespace

class Terminal::Curses {
 public:
  Curses() {
    choose_locale(false);
    tcgetattr(STDIN_FILENO, &first_modes_);
    // With handlers in place, ncurses installs none of its own, which would outlast the screen.
    const TerminalGuard guard(first_modes_, "");
    screen_ = newterm(nullptr, stdout, stdin);
    if (screen_ == nullptr && follows_xterm())
      load_own_data("TERMINFO", "terminfo",
                    [&] { return (screen_ = newterm("tae-fallback", stdout, stdin)) != nullptr; });
    if (screen_ == nullptr) return;
    usable_ = !capability("cup").empty();
    if (usable_) set_up();
    endwin();
  }
  Curses(const Curses&) = delete;
  Curses& operator=(const Curses&) = delete;
  // The SCREEN is not deleted: libedit may still be using its terminal description.
  ~Curses() { leave(); }

  [[nodiscard]] bool is_usable() const { return usable_; }

  void run(Screen& screen) {
    while (!screen.is_done()) {
      enter();
      take_clicks(screen.takes_clicks());
      std::optional<Key> key = next_key();
      if (!key) {  // Keys typed ahead are not worth a picture each.
        paint(screen);
        if (early_keys_.empty()) wait_for_input(screen);
      } else if (*key == Key::ctrl('Z')) {
        suspend(0);
      } else if (*key == Key::ctrl('L')) {
        wipe();
      } else {
        if (key->code == Key::click) key->in_picture = insets_.point_at(key->number, key->column);
        screen.press(*key);
      }
    }
  }

  void leave() {
    if (guard_) {
      if (display_) insets_.remove_all(*display_);
      take_clicks(false);
      endwin();
      if (is_xterm_like_) write_to_terminal(modes_off);
    }
    tcsetattr(STDIN_FILENO, TCSADRAIN, &first_modes_);
    guard_.reset();
  }

  void disown() { guard_.reset(); }

  void pause(std::string_view prompt) {
    leave();
    const TerminalGuard guard(first_modes_, "");
    termios single = first_modes_;
    single.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO | ISIG);
    single.c_cc[VMIN] = 1;
    single.c_cc[VTIME] = 0;
    tcsetattr(STDIN_FILENO, TCSADRAIN, &single);
    write_to_terminal(prompt);
    std::array<char, 16> key{};  // Room for all the bytes of a function key.
    while (read(STDIN_FILENO, key.data(), key.size()) < 0 && errno == EINTR) continue;
    write_to_terminal("\r" + std::string(prompt.size(), ' ') + "\r");
    tcsetattr(STDIN_FILENO, TCSADRAIN, &first_modes_);
  }

 private:
  void set_up() {
    constexpr int escape_wait_ms = 25;
    raw();
    noecho();
    nonl();
    keypad(stdscr, true);
    nodelay(stdscr, true);
    mouseinterval(0);
    if (std::getenv("ESCDELAY") == nullptr) set_escdelay(escape_wait_ms);
    define_key("\x1b[200~", paste_begins);
    idcok(stdscr, false);  // Shifting text would shift pictures.
    is_xterm_like_ = capability("cup").starts_with("\x1b[");
    is_utf8_ = std::string_view(nl_langinfo(CODESET)) == "UTF-8";
    const char* const no_colour = std::getenv("NO_COLOR");
    coloured_ = (no_colour == nullptr || *no_colour == '\0') && has_colors() &&
                start_color() == OK && use_default_colors() == OK;
    if (!coloured_) return;
    constexpr short mid_blue = 32;
    init_pair(static_cast<short>(Colour::accent), COLORS >= 256 ? mid_blue : COLOR_CYAN, -1);
    init_pair(static_cast<short>(Colour::good), COLOR_GREEN, -1);
    init_pair(static_cast<short>(Colour::bad), COLOR_RED, -1);
  }

  void enter() {
    if (guard_) return;
    guard_.emplace(first_modes_, capability("sgr0") + capability("cnorm") + capability("rmkx") +
                                     std::string(is_xterm_like_ ? modes_off : "") +
                                     capability("rmcup"));
    reset_prog_mode();
    follow_window_size();
    werase(stdscr);
    wrefresh(stdscr);
    if (is_xterm_like_) write_to_terminal(paste_mode_on);
  }

  void follow_window_size() {
    winsize size{};
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0) {
      resize_term(size.ws_row, size.ws_col);
    }
    if (display_) display_->measure();
    wipe();
  }

  void wipe() {
    if (display_) insets_.remove_all(*display_);
    clearok(curscr, true);
  }

  /// Asks the terminal, the first time. Keys that come meanwhile are kept, and a late reply is
  /// still taken.
  const pictures::Display& display() {
    using namespace std::chrono;
    if (display_) return *display_;
    display_ = pictures::Display::assumed(true);
    const std::string question = display_->question();
    if (question.empty()) return *display_;
    int code = reply_begins;
    for (const char* const start : reply_starts) define_key(start, code++);
    write_to_terminal(question);
    const auto end = steady_clock::now() + milliseconds(pictures::Display::patience_ms());
    for (pollfd input{STDIN_FILENO, POLLIN, 0};
         !has_answered_ && steady_clock::now() < end && ::poll(&input, 1, 10) >= 0;) {
      while (auto key = pending_key()) early_keys_.push_back(std::move(*key));
    }
    wipe();  // Some terminals show the question.
    return *display_;
  }

  void add_to_reply(char byte) {
    const auto length = pictures::reply_length(reply_ += byte);
    if (!length) return;
    const pictures::Protocol before = display_->protocol;
    has_answered_ |= display_->take_reply(std::exchange(reply_, {}));
    if (display_->protocol != before) wipe();
  }

  std::optional<Key> next_key() {
    if (early_keys_.empty()) return pending_key();
    Key key = std::move(early_keys_.front());
    early_keys_.pop_front();
    return key;
  }

  /// Stops the process `whom`, or with 0 the whole job, as the terminal would have.
  void suspend(pid_t whom) {
    leave();
    kill(whom, SIGTSTP);
  }

  void take_clicks(bool wanted) {
    if (std::exchange(takes_clicks_, wanted) == wanted) return;
    mousemask(wanted ? BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED : 0, nullptr);
  }

  void wait_for_input(Screen& screen) {
    const timespec between_updates{.tv_nsec =
                                       std::chrono::nanoseconds(screen.between_updates()).count()};
    switch (guard_->wait_for_input(screen.is_live() ? &between_updates : nullptr)) {
      case TerminalGuard::Event::timed_out: screen.update(); break;
      case TerminalGuard::Event::resized: follow_window_size(); break;
      case TerminalGuard::Event::stopped: suspend(getpid()); break;
      case TerminalGuard::Event::hung_up:
        leave();
        throw Error("TAE-NOTTY", "the terminal has gone away");
      case TerminalGuard::Event::continued: leave(); break;
      case TerminalGuard::Event::signalled:
      case TerminalGuard::Event::input: break;
    }
  }

  /// Reads bytes, because `wget_wch` drops a character whose last byte has not come yet.
  std::optional<Key> pending_key() {
    for (;;) {
      std::optional<Key> key;
      if (const auto character = decoder_.next()) {
        key = paste_ ? add_to_paste(*paste_, *character) : key_for_character(*character);
      } else if (const int code = wgetch(stdscr); code == ERR) {
        return std::nullopt;
      } else if (code == paste_begins) {
        paste_.emplace();
      } else if (code >= reply_begins && code < reply_begins + std::ssize(reply_starts)) {
        reply_ = reply_starts.at(static_cast<std::size_t>(code - reply_begins));
      } else if (code < KEY_MIN) {
        reply_.empty() ? decoder_.add(static_cast<char>(code))
                       : add_to_reply(static_cast<char>(code));
      } else if (!paste_) {
        key = key_for_code(code);
      }
      if (!key) continue;
      paste_.reset();
      return key;
    }
  }

  void paint(Screen& screen) {
    Canvas canvas(getmaxy(stdscr), getmaxx(stdscr));
    canvas.dots_in = [this](Area area) { return display().dots_in({area.columns, area.rows}); };
    screen.draw(canvas);
    if (!canvas.insets.empty()) display();
    // ncurses would wipe blanks along with their neighbours, and the picture with them.
    for (const Canvas::Inset& inset : canvas.insets)
      canvas.fill(inset.area, is_utf8_ ? "\u00a0" : ".");
    for (int row = 0; row < canvas.rows(); ++row) {
      for (int column = 0; column < canvas.columns(); ++column) {
        const Canvas::Cell& cell = canvas.at(row, column);
        if (cell.glyph.empty()) continue;
        set_style(cell.style);
        mvwaddstr(stdscr, row, column,
                  is_utf8_ || cell.glyph.size() == 1 ? cell.glyph.c_str() : in_ascii(cell.glyph));
      }
    }
    curs_set(canvas.cursor ? 1 : 0);
    if (canvas.cursor) wmove(stdscr, canvas.cursor->row, canvas.cursor->column);
    wrefresh(stdscr);
    if (display_) insets_.paint(canvas.insets, *display_);
  }

  void set_style(const Style& style) const {
    const attr_t attributes = (style.bold ? A_BOLD : 0) | (style.dim ? A_DIM : 0) |
                              (style.underline ? A_UNDERLINE : 0) | (style.reverse ? A_REVERSE : 0);
    wattr_set(stdscr, attributes, coloured_ ? static_cast<short>(style.colour) : short{0}, nullptr);
  }

  static const char* in_ascii(const std::string& glyph) {
    static const std::map<std::string, const char*> stand_ins{{"─", "-"}, {"│", "|"}, {"┃", "#"},
                                                              {"…", "~"}, {"·", "-"}, {"›", ">"}};
    const auto known = stand_ins.find(glyph);
    return known != stand_ins.end() ? known->second : "?";
  }

  SCREEN* screen_ = nullptr;
  termios first_modes_{};
  std::optional<TerminalGuard> guard_;  // While the window is ours.
  CharacterDecoder decoder_;
  std::optional<std::string> paste_;
  std::optional<pictures::Display> display_;
  InsetPainter insets_;
  std::string reply_;
  std::deque<Key> early_keys_;
  bool has_answered_ = false;
  bool usable_ = false;
  bool is_xterm_like_ = false;
  bool is_utf8_ = true;
  bool coloured_ = false;
  bool takes_clicks_ = false;
};

Terminal::Terminal() = default;
Terminal::~Terminal() = default;

bool Terminal::is_present() { return isatty(STDIN_FILENO) != 0 && isatty(STDOUT_FILENO) != 0; }

bool Terminal::has_screen() {
  if (!is_present()) return false;
  if (!curses_) curses_ = std::make_unique<Curses>();
  return curses_->is_usable();
}

void Terminal::run(Screen& screen) {
  if (!has_screen()) throw Error("TAE-NOTTY", "this screen needs a terminal that TERM describes");
  curses_->run(screen);
}

void Terminal::disown() {
  if (Curses* const originals = curses_.release()) originals->disown();
}

void Terminal::leave() {
  if (curses_) curses_->leave();
}

void Terminal::pause(std::string_view prompt) {
  if (has_screen()) curses_->pause(prompt);
}

}  // namespace tae::tutor
