#include "languages/cl/graphics/workstation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

#include "globals/text.hpp"
#include "languages/cl/machine/machine.hpp"
#include "libtae/wire/iraf_ipc.hpp"
#include "pictures/plot_file.hpp"

namespace tae::cl {

using pictures::Instruction;

Workstation::Channel& Workstation::channel(int stream) {
  if (stream < wire::ipc::graphics || stream > wire::ipc::plot)
    throw Error("CL-GRAPHICS", fmt::format("there is no graphics stream {}", stream));
  return channels_.at(static_cast<std::size_t>(stream - wire::ipc::graphics));
}

std::string Workstation::task_name() const {
  return machine_.frame != nullptr && machine_.frame->task != nullptr ? machine_.frame->task->name
                                                                      : "plot";
}

void Workstation::draw(int stream, std::string_view bytes) {
  Channel& own = channel(stream);
  std::string_view rest = own.unread += bytes;
  for (std::string_view start = rest; const auto instruction = pictures::take_instruction(rest);
       start = rest) {
    if (instruction->code == Instruction::open) open(own, *instruction);
    if (own.kernel) {
      own.spool += start.substr(0, start.size() - rest.size());
      continue;
    }
    if (pictures::Plotter::wipes(*instruction)) {
      if (!has_cursor_file_ && !was_interactive_) present();
      view_.window = {};
      file_.clear();
    }
    const std::size_t shapes = plotter_.plot.shapes.size();
    plotter_.follow(*instruction);
    is_unseen_ |= plotter_.plot.shapes.size() > shapes;
  }
  own.unread.erase(0, own.unread.size() - rest.size());
}

void Workstation::open(Channel& channel, const Instruction& instruction) {
  const std::string device = instruction.text_at(1);
  if (device == channel.device || (instruction.appends() && !channel.device.empty())) return;
  flush(channel);
  channel.kernel = kernel_for(machine_, device);
  channel.device = device;
}

// A record holds the number of a stream, in four bytes, and then an instruction.
std::string Workstation::control(std::string_view bytes) {
  constexpr int pauses = 1;
  std::string_view rest = control_bytes_ += bytes;
  rest.remove_prefix(std::min<std::size_t>(rest.size(), 4));
  const auto instruction = pictures::take_instruction(rest);
  if (!instruction) return "";
  Channel& own = channel(control_bytes_.front());
  control_bytes_.erase(0, control_bytes_.size() - rest.size());
  switch (instruction->code) {
    case Instruction::open:
      if (!instruction->appends()) own.axes.clear();
      break;
    case Instruction::set_axes: own.axes = instruction->words; break;
    case Instruction::deactivate: leave(); break;
    case Instruction::reactivate:
      if (((*instruction)[0] & pauses) != 0 && was_interactive_ && !has_window_) {
        machine_.flush();
        terminal->pause();
      }
      break;
    case Instruction::get_axes: {
      std::string reply(2 * static_cast<std::size_t>(std::max((*instruction)[0], 0)), '\0');
      if (own.axes.size() > 1)
        std::memcpy(reply.data(), &own.axes[1], std::min(reply.size(), 2 * (own.axes.size() - 1)));
      return reply;
    }
    default: break;
  }
  return "";
}

void Workstation::present() {
  if (!std::exchange(is_unseen_, false) || !plotter_.has_drawing()) return;
  leave();
  machine_.flush();
  if (terminal != nullptr && terminal->can_print_plots())
    return terminal->print_plot(plotter_.plot);
  if (file_.empty()) file_ = pictures::free_plot_name(task_name());
  save_plot(plotter_.plot, file_);
  machine_.host.warn(fmt::format("tae: there is no terminal for the plot, so it is in {}", file_));
}

void Workstation::end_task() {
  leave();
  has_cursor_file_ = was_interactive_ = false;
  control_bytes_.clear();
  for (Channel& each : channels_) each.unread.clear();
  present();
}

void Workstation::leave() {
  if (!std::exchange(has_window_, false)) return;
  terminal->leave_plot();
  words_.clear();
  machine_.outermost.output->write(std::exchange(said_, {}));
}

void Workstation::flush() {
  for (Channel& each : channels_) flush(each);
}

void Workstation::flush(Channel& channel) {
  if (!channel.spool.empty())
    run_kernel(machine_, *channel.kernel, std::exchange(channel.spool, {}));
}

void Workstation::say(std::string_view text) {
  for (const char c : text) {
    if (c == '\a') continue;
    if (words_.empty() || said_.empty() || said_.back() == '\n') words_.emplace_back();
    if (c != '\n') words_.back() += c;
    said_ += c;
  }
  std::erase_if(words_,
                [&](const std::string& line) { return line.empty() && said_.ends_with('\n'); });
}

std::string Workstation::show(const std::optional<std::string>& question) {
  machine_.flush();
  view_.plot = std::make_shared<pictures::Plot>(plotter_.plot);
  if (const auto place = std::exchange(plotter_.cursor, std::nullopt)) view_.cursor = *place;
  has_window_ = was_interactive_ = true;
  is_unseen_ = false;
  std::string answer = terminal->read_cursor(task_name(), view_, words_, question);
  words_.clear();
  if (!said_.empty() && said_.back() != '\n') said_ += '\n';
  return answer;
}

std::optional<std::string> Workstation::read_cursor() {
  const std::string answer = show(std::nullopt);
  // A script that reads the cursor may print at any time.
  if (machine_.task_channel == nullptr) end_task();
  if (answer == "\004") return std::nullopt;
  const pictures::Axes axes = view_.plot->axes_at(view_.cursor);
  const auto code = static_cast<unsigned char>(answer.front());
  return fmt::format(
      "{:.7g} {:.7g} {} {} {}", axes.x.value_at(view_.cursor.x), axes.y.value_at(view_.cursor.y),
      axes.number, code > ' ' && code < 0x7f ? answer.substr(0, 1) : fmt::format("\\{:03o}", code),
      answer.substr(1));
}

std::string Workstation::ask(const std::string& prompt) {
  // What the task has left without a line end is its question.
  const bool has_asked = !said_.empty() && said_.back() != '\n' && !words_.empty();
  const std::string question = (has_asked ? words_.back() : "") + prompt;
  if (has_asked) words_.pop_back();
  said_ += prompt;
  const std::string answer = show(question);
  if (!question.empty()) said_.insert(said_.size() - 1, answer);
  return answer;
}

char Workstation::read_key() { return show(std::nullopt).front(); }

}  // namespace tae::cl
