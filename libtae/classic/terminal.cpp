// The t_ calls: lines on standard input and output, and ANSI sequences where that is a screen.
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "libtae/include/taeextproto.h"

namespace tae::classic {
namespace {

CODE terminal_kind() {
  if (::isatty(STDOUT_FILENO) == 0) return T_NOTTERM;
  const char* const name = std::getenv("TERM");
  return name == nullptr || std::string_view(name) == "dumb" ? T_NOTCRT : T_CRT;
}

CODE put_text(const char* text) {
  return std::fputs(text, stdout) >= 0 && std::fflush(stdout) == 0 ? SUCCESS : FAIL;
}

CODE put_control(const char* sequence) {
  return terminal_kind() == T_CRT ? put_text(sequence) : SUCCESS;
}

}  // namespace

extern "C" {

CODE t_init(COUNT* lines, COUNT* columns, CODE* kind) {
  *kind = terminal_kind();
  *lines = *columns = 0;
  if (*kind == T_NOTTERM) return SUCCESS;
  winsize size{};
  ::ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
  *lines = size.ws_row > 0 ? size.ws_row : 24;
  *columns = size.ws_col > 0 ? size.ws_col : 80;
  return SUCCESS;
}

CODE t_pinit(COUNT* lines, COUNT* columns, CODE* kind) { return t_init(lines, columns, kind); }

CODE t_write(const TEXT* text, FUNINT control) {
  std::fputs(text, stdout);
  if (control == T_DOUBLE) return put_text("\n\n");
  return put_text(control == T_STDCC ? "\n" : "");
}

CODE t_read(TEXT* text, CODE* ended_by) {
  std::fflush(stdout);
  *ended_by = T_CR;
  // A byte at a time, since the lines after this one may be meant for the monitor.
  int length = 0;
  char byte = 0;
  while (::read(STDIN_FILENO, &byte, 1) == 1 && byte != '\n')
    if (byte != '\r' && length < STRINGSIZ) text[length++] = byte;
  text[length] = EOS;
  return length > 0 || byte == '\n' ? SUCCESS : FAIL;
}

CODE t_pos(FUNINT line, FUNINT column) {
  if (terminal_kind() != T_CRT) return SUCCESS;
  // A negative line is the cursor's own.
  if (line >= 0) std::printf("\033[%dd", std::max(line, 1));
  std::printf("\033[%dG", std::max(column, 1));
  return put_text("");
}

CODE t_output(FUNINT line, FUNINT column, const TEXT* text) {
  t_pos(line, column);
  return t_write(text, terminal_kind() == T_CRT ? T_NULL : T_STDCC);
}

CODE t_input(FUNINT line, FUNINT column, TEXT* text, CODE* ended_by) {
  t_pos(line, column);
  return t_read(text, ended_by);
}

CODE t_lclear(FUNINT line, FUNINT column) {
  t_pos(line, column);
  return put_control("\033[K");
}

CODE t_clear() { return put_control("\033[H\033[2J"); }

CODE t_bell() { return terminal_kind() == T_NOTTERM ? SUCCESS : put_text("\a"); }
}

}  // namespace tae::classic
