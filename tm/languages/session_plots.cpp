#include "tm/languages/session_plots.hpp"

#include <unistd.h>

#include "pictures/picture.hpp"
#include "system/environment.hpp"
#include "system/watcher.hpp"
#include "tutor/plot/cursor_screen.hpp"
#include "tutor/screen/terminal.hpp"

namespace tae {

bool SessionPlots::can_print_plots() {
  return sys::is_terminal(STDOUT_FILENO) && session_.console().redirection() == nullptr;
}

bool SessionPlots::has_cursor() {
  sys::note_unrepeatable("used the terminal");
  return session_.state<tutor::Terminal>().has_screen();
}

void SessionPlots::print_plot(const pictures::Plot& plot) {
  sys::note_unrepeatable("used the terminal");
  session_.console().flush();
  const pictures::Picture picture{.plot = std::make_shared<pictures::Plot>(plot)};
  sys::write_all(STDOUT_FILENO,
                 printed(picture, pictures::printing_room(), pictures::display_for_printing(true)));
}

std::string SessionPlots::read_cursor(const std::string& task, pictures::PlotView& view,
                                      const std::vector<std::string>& words,
                                      const std::optional<std::string>& question) {
  tutor::CursorScreen screen(task, view, words, question);
  try {
    session_.state<tutor::Terminal>().run(screen);
  } catch (const Error&) {
    leave_plot();
    throw;
  }
  return screen.answer();
}

void SessionPlots::leave_plot() { session_.state<tutor::Terminal>().leave(); }

void SessionPlots::pause() {
  session_.state<tutor::Terminal>().pause("Press any key to go back to the plot");
}

}  // namespace tae
