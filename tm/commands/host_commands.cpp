// Commands that hand over to the operating system: USH, EXEC and SLEEP.

#include <fmt/core.h>

#include <array>
#include <chrono>
#include <thread>

#include "system/signals.hpp"
#include "tm/commands/commands.hpp"
#include "tm/programs/run_process.hpp"
#include "tm/tcl/executor.hpp"
#include "tm/tcl/intrinsic.hpp"

namespace tae {
namespace {

/// Its operand is the rest of the line.
template <void (*Run)(Session&, std::string_view)>
class HostCommand final : public Command {
 public:
  explicit HostCommand(const CommandSource& source)
      : name_(source.intrinsic->name), rest_(source.text.substr(source.head.end)) {
    source.compilation.is_fillable = false;
  }

  Flow run(Session& session, TclFrame& /*frame*/) override {
    if (session.globals().is_on(Switch::syntax_check)) return Flow::next;
    if (!session.modes().host_commands)
      throw Error("TAE-DISHOST", fmt::format("{} is forbidden since DISABLE-HOST", name_));
    session.reset_status();
    session.console().flush();
    session.library().distrust();
    Run(session, rest_);
    return Flow::check;
  }

 private:
  std::string_view name_;
  std::string rest_;
};

void sleep_for_seconds(Invocation& call) {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::duration<double> between_checks{0.05};
  call.session.console().flush();
  call.session.library().distrust();
  const auto end = Clock::now() + std::chrono::duration<double>(call.value("SECONDS").real());
  while (Clock::now() < end) {
    std::this_thread::sleep_for(
        std::min<std::chrono::duration<double>>(end - Clock::now(), between_checks));
    if (sys::interrupt_pending()) call.session.handle_interrupt();
  }
}

}  // namespace

std::span<const Intrinsic> host_commands() {
  static constexpr std::array commands{
      Intrinsic{.name = "USH", .compiler = make_command<HostCommand<run_shell_command>>},
      Intrinsic{
          .name = "EXEC", .traits = added, .compiler = make_command<HostCommand<run_program>>},
      Intrinsic{"SLEEP", "", anywhere, 0, "SECONDS real 1 1 0:1e9", sleep_for_seconds},
  };
  return commands;
}

}  // namespace tae
