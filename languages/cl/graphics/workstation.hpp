#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "languages/cl/graphics/kernels.hpp"
#include "languages/cl/graphics/plot_terminal.hpp"
#include "pictures/metacode.hpp"

namespace tae::cl {

/// What tasks draw on: the terminal, or a kernel's file.
class Workstation {
 public:
  explicit Workstation(Machine& machine) : machine_(machine) {}

  PlotTerminal* terminal = nullptr;

  /// Metacode on a stream that is not redirected.
  void draw(int stream, std::string_view bytes);
  /// A record of the control stream. Returns what the task then waits for, if anything.
  std::string control(std::string_view bytes);
  /// Prints or saves what has not been seen, and gives the window back.
  void end_task();
  /// Gives the window back, and prints what the task has said meanwhile.
  void leave();
  /// Hands what waits for a kernel to it.
  void flush();

  /// Then only the last of the task's plots is kept.
  void note_cursor_file() { has_cursor_file_ = true; }
  [[nodiscard]] bool has_cursor() const { return terminal != nullptr && terminal->has_cursor(); }
  /// `x y wcs key`, or nothing if the user ends the list.
  std::optional<std::string> read_cursor();

  /// While a plot has the window, these take the place of the terminal's output and input.
  [[nodiscard]] bool has_window() const { return has_window_; }
  void say(std::string_view text);
  std::string ask(const std::string& prompt);
  char read_key();

 private:
  struct Channel {
    std::string unread;
    std::string device;
    std::optional<Kernel> kernel;
    std::string spool;
    std::vector<std::int16_t> axes;  ///< As the last task gave them.
  };

  Channel& channel(int stream);
  void open(Channel& channel, const pictures::Instruction& instruction);
  void flush(Channel& channel);
  void present();
  std::string show(const std::optional<std::string>& question);
  [[nodiscard]] std::string task_name() const;

  Machine& machine_;
  std::array<Channel, 3> channels_;
  std::string control_bytes_;
  pictures::Plotter plotter_;
  pictures::PlotView view_;
  std::string file_;  // Of the plot, once it has been saved.
  std::string said_;
  std::vector<std::string> words_;
  bool is_unseen_ = false;
  bool has_window_ = false;
  bool has_cursor_file_ = false;
  bool was_interactive_ = false;
};

}  // namespace tae::cl
