// TUTOR.

#include <array>

#include "globals/text.hpp"
#include "tm/commands/commands.hpp"
#include "tm/screens/forms.hpp"
#include "tm/tcl/intrinsic.hpp"

namespace tae {
namespace {

/// Its operand is a whole call.
class TutorCommand final : public Command {
 public:
  explicit TutorCommand(const CommandSource& source)
      : call_(trim(source.text.substr(source.head.end))) {
    source.compilation.is_fillable = false;
    if (source.intrinsic->subcommand == "SCREEN") manner_ = tutor::Manner::screen;
    if (source.intrinsic->subcommand == "NOSCREEN") manner_ = tutor::Manner::noscreen;
  }

  Flow run(Session& session, TclFrame& /*frame*/) override {
    const std::string call = call_.empty() ? session.state<RejectedCall>().by_last_command : call_;
    if (call.empty())
      throw Error("TAE-TNOLATCH",
                  "TUTOR needs the name of a proc, unless the last command's values were refused");
    session.reset_status();
    SessionHost host(session);
    tutor_call(host, call, manner_);
    return Flow::check;
  }

 private:
  std::string call_;
  std::optional<tutor::Manner> manner_;
};

}  // namespace

std::span<const Intrinsic> tutor_commands() {
  static constexpr std::array commands{
      Intrinsic{"Tutor", "$TUTOR", anywhere, by_default, "PROC string 0:1 --", nullptr,
                make_command<TutorCommand>},
      Intrinsic{"Tutor", "SCREEN", anywhere, 0, "PROC string 0:1 --", nullptr,
                make_command<TutorCommand>},
      Intrinsic{"Tutor", "NOSCREEN", anywhere, 0, "PROC string 0:1 --", nullptr,
                make_command<TutorCommand>},
  };
  return commands;
}

}  // namespace tae
