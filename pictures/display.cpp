#include "pictures/display.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <system_error>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"
#include "system/process.hpp"
#include "system/watcher.hpp"

namespace tae::pictures {

namespace {

std::string setting(const std::string& name) { return lower(sys::environment(name).value_or("")); }

bool locale_excludes_utf8() {
  for (const char* name : {"LC_ALL", "LC_CTYPE", "LANG"}) {
    const std::string locale = setting(name);
    if (!locale.empty())
      return locale.find('.') != std::string::npos && locale.find(".utf") == std::string::npos;
  }
  return false;
}

/// In tmux or screen, here or at the other end of an ssh.
bool is_nested() {
  const std::string term = setting("TERM");
  return !setting("TMUX").empty() || term.starts_with("screen") || term.starts_with("tmux");
}

/// For terminals that are known by name.
Protocol protocol_of(std::string_view terminal) {
  const auto names = [&](std::string_view word) {
    return find_folded(terminal, word) != std::string_view::npos;
  };
  if (names("kitty") || names("ghostty")) return Protocol::kitty;
  return names("iterm") || names("wezterm") || names("mintty") ? Protocol::iterm : Protocol::blocks;
}

/// Only tmux knows the terminal around it.
void ask_tmux(Display& display) {
  const sys::Unwatched unwatched;
  std::vector<std::string> fields;
  try {
    constexpr std::string_view facts =
        "#{pane_left} #{e|+:#{pane_top},#{?#{==:#{status-position},top},1,0}}"
        "|#{allow-passthrough}|#{client_termname} #{client_termtype}|#{client_termfeatures}";
    fields = split(sys::printed_by({.arguments = {"tmux", "display-message", "-p", "-t",
                                                  sys::environment("TMUX_PANE").value_or(""),
                                                  std::string(facts)},
                                    .search_path = true}),
                   '|');
  } catch (const std::system_error&) {
    fields.clear();
  }
  fields.resize(4);
  Size pane;
  std::sscanf(fields[0].c_str(), "%5d %5d", &pane.width, &pane.height);
  const bool passes = fields[1] == "1" || fields[1] == "on" || fields[1] == "all";
  if (!display.is_chosen && passes) {
    display.protocol =
        std::max(protocol_of(fields[2]),
                 fields[3].find("sixel") != std::string::npos ? Protocol::sixel : Protocol::blocks);
  }
  if (display.has_pixels()) display.pane = pane;
}

/// Returns what else has come meanwhile: keys.
std::string await_replies(Display& display) {
  using namespace std::chrono;
  const auto end = steady_clock::now() + milliseconds(Display::patience_ms());
  std::string keys;
  std::string bytes;
  for (bool is_over = false; !is_over;) {
    pollfd input{STDIN_FILENO, POLLIN, 0};
    char byte = 0;
    const auto left =
        static_cast<int>(duration_cast<milliseconds>(end - steady_clock::now()).count());
    if (left <= 0 || ::poll(&input, 1, left) <= 0 || ::read(STDIN_FILENO, &byte, 1) != 1) break;
    const auto length = reply_length(bytes += byte);
    if (length == 0U) keys += std::exchange(bytes, {});
    if (length > 0U) is_over = display.take_reply(std::exchange(bytes, {}));
  }
  return keys + bytes;
}

}  // namespace

Display Display::assumed(bool is_terminal) {
  static constexpr std::array<std::string_view, 5> names{"text", "blocks", "sixel", "iterm",
                                                         "kitty"};
  const std::string wanted = setting("TAE_GRAPHICS");
  const std::string term = setting("TERM");
  Display display{
      .is_chosen = !wanted.empty() && wanted != "auto",
      .is_terminal = is_terminal,
      .has_true_colour = setting("COLORTERM") == "truecolor" || setting("COLORTERM") == "24bit"};
  const bool is_in_tmux = !setting("TMUX").empty();
  if (display.is_chosen) {
    const auto* const found = std::ranges::find(names, wanted);
    if (found == names.end())
      throw Error("TAE-PICTURE",
                  fmt::format("TAE_GRAPHICS is {}; allowed: kitty, iterm, sixel, blocks, text",
                              in_quotes(wanted)));
    display.protocol = static_cast<Protocol>(found - names.begin());
  } else if (is_terminal && setting("NO_COLOR").empty() && !term.empty() && term != "dumb" &&
             !locale_excludes_utf8()) {
    display.protocol =
        is_nested()
            ? Protocol::blocks
            : protocol_of(term + ' ' + setting("TERM_PROGRAM") + ' ' + setting("LC_TERMINAL"));
  }
  if (is_in_tmux && display.protocol >= (display.is_chosen ? Protocol::sixel : Protocol::blocks))
    ask_tmux(display);
  if (is_terminal) display.measure();
  return display;
}

void Display::measure() {
  winsize size{};
  if (::ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 && size.ws_row > 0 &&
      size.ws_xpixel >= size.ws_col && size.ws_ypixel >= size.ws_row)
    cell = {size.ws_xpixel / size.ws_col, size.ws_ypixel / size.ws_row};
}

std::string Display::question() const {
  if (!is_terminal || protocol < (is_chosen ? Protocol::sixel : Protocol::blocks)) return "";
  // To tmux and screen, kitty's question would be a new title.
  std::string attributes = "\x1b[c";
  if (is_nested() || setting("TERM") == "linux") return attributes;
  return "\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\\x1b[>q\x1b[14t\x1b[?2;1;0S" + attributes;
}

int Display::patience_ms() { return setting("SSH_CONNECTION").empty() ? 250 : 1500; }

bool Display::take_reply(std::string_view reply) {
  const std::string text(reply);
  const auto offer = [&](Protocol other) {
    protocol = is_chosen ? protocol : std::max(protocol, other);
  };
  if (reply.starts_with("\x1b_Gi=31;OK")) offer(Protocol::kitty);
  if (reply.starts_with("\x1bP>|")) offer(protocol_of(reply));
  if (Size size; std::sscanf(text.c_str(), "\x1b[?2;0;%5d;%5dS", &size.width, &size.height) == 2 &&
                 reply.ends_with('S') && size.width > 0 && size.height > 0)
    largest_sixel = size;
  winsize cells{};
  if (Size size; std::sscanf(text.c_str(), "\x1b[4;%5d;%5dt", &size.height, &size.width) == 2 &&
                 ::ioctl(STDOUT_FILENO, TIOCGWINSZ, &cells) == 0 && cells.ws_col > 0 &&
                 cells.ws_row > 0 && cells.ws_xpixel == 0)
    cell = {std::clamp(size.width / cells.ws_col, 1, 100),
            std::clamp(size.height / cells.ws_row, 1, 200)};
  if (!reply.starts_with("\x1b[?") || !reply.ends_with('c')) return false;
  const bool has_sixel = text.find(";4;") != std::string::npos || reply.ends_with(";4c");
  // A newer tmux draws sixels itself, if the terminal around it can.
  if (has_sixel && pane && protocol == Protocol::sixel) pane.reset();
  if (has_sixel && setting("TMUX").empty()) offer(Protocol::sixel);
  return true;
}

Size Display::dots_in(Size cells) const {
  if (!has_pixels()) return {cells.width, 2 * cells.height};
  const Size all{cells.width * cell.width, cells.height * cell.height};
  if (protocol != Protocol::sixel) return all;
  // Sixels come in bands of six lines.
  return {std::min(all.width, largest_sixel.width),
          std::max(std::min(all.height, largest_sixel.height) / 6, 1) * 6};
}

std::optional<std::size_t> reply_length(std::string_view bytes) {
  constexpr std::size_t longest = 200;
  for (const std::string_view start : reply_starts) {
    if (start.starts_with(bytes)) return std::nullopt;
    if (!bytes.starts_with(start)) continue;
    const std::size_t end =
        start[1] == '[' ? bytes.find_first_not_of("0123456789;", start.size()) : bytes.find('\\');
    if (end != std::string_view::npos) return end + 1;
    if (bytes.size() < longest) return std::nullopt;
  }
  return 0;
}

Display display_for_printing(bool is_terminal) {
  Display display = Display::assumed(is_terminal);
  termios usual{};
  const std::string question = display.question();
  if (!question.empty() && ::tcgetpgrp(STDIN_FILENO) == ::getpgrp() &&
      ::tcgetattr(STDIN_FILENO, &usual) == 0) {
    termios single = usual;
    single.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO | ISIG);
    single.c_cc[VMIN] = 1;
    ::tcsetattr(STDIN_FILENO, TCSANOW, &single);
    std::string keys;
    if (int waiting = 0; ::ioctl(STDIN_FILENO, FIONREAD, &waiting) == 0 && waiting == 0) {
      // A terminal that shows the question has it wiped.
      sys::write_all(STDOUT_FILENO, question + "\r\x1b[K");
      keys = await_replies(display);
    }
    ::tcsetattr(STDIN_FILENO, TCSANOW, &usual);
    for (const char key : keys) ::ioctl(STDIN_FILENO, TIOCSTI, &key);
  }
  // Pixels that tmux knows nothing of would not scroll with its text.
  if (display.pane && !display.is_chosen)
    display = {.protocol = Protocol::blocks, .has_true_colour = display.has_true_colour};
  return display;
}

}  // namespace tae::pictures
