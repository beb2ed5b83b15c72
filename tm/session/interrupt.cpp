#include <fmt/core.h>

#include <utility>

#include "system/signals.hpp"
#include "system/watcher.hpp"
#include "tm/session/session.hpp"

namespace tae {

bool Session::continue_after_interrupt() {
  sys::note_unrepeatable("was interrupted");
  sys::take_interrupt();
  if (!frame().header.interruptible) return true;
  if (!modes_.interrupts || !console_.has_user() || interrupt_state_ != InterruptState::none) {
    return false;
  }
  const int interrupted_sfi = sfi();
  const std::string interrupted_skey = skey();
  console_.print_unredirected(
      fmt::format("\n{} is interrupted. Type ABORT or CONTINUE; other commands work too.",
                  frame().level > 0 ? frame().name : "The command"));

  const Entered at_top(*this, top_frame());
  interrupt_state_ = InterruptState::waiting;
  while (interrupt_state_ == InterruptState::waiting) {
    if (const auto command = ask(globals_.text("$PROMPT") + "-INTERRUPT>")) {
      execute(*command);
    } else {
      interrupt_state_ = InterruptState::abort;
    }
  }
  sys::take_interrupt();
  set_status(interrupted_sfi, interrupted_skey);
  return std::exchange(interrupt_state_, InterruptState::none) == InterruptState::resume;
}

void Session::handle_interrupt() {
  if (!continue_after_interrupt()) abort_procs();
}

void Session::abort_procs() {
  constexpr int aborted = -10;
  set_status(aborted, "TAE-ABORT");
  throw Abort{};
}

}  // namespace tae
