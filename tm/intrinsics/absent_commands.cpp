// Commands of the original that we know by name only. Each says so, and fails.

#include <fmt/core.h>

#include <array>

#include "tm/intrinsics/intrinsic.hpp"
#include "tm/session/session.hpp"

namespace tae {
namespace {

class NeedsX11 final : public Command {
 public:
  explicit NeedsX11(const CommandSource& /*source*/) {}
  Flow run(Session& /*session*/, Frame& /*frame*/) override {
    throw Error(intrinsic->subcommand == "FACELIFT" ? "TAE-NOFACE" : "TAE-NOXLIB",
                fmt::format("{} belongs to the X11 interface of TAE Plus, which tae does not have",
                            intrinsic->title()));
  }
};

class NotBuilt final : public Command {
 public:
  explicit NotBuilt(const CommandSource& /*source*/) {}
  Flow run(Session& /*session*/, Frame& /*frame*/) override {
    throw Error("TAE-NOSUPPORT", fmt::format("this release does not have {}", intrinsic->title()));
  }
};

/// No mailbox can be open, so none needs closing.
void close_mailbox(Invocation& /*call*/) {}

template <class Reason>
constexpr Intrinsic absent(std::string_view name, std::string_view subcommand = "*") {
  return {.name = name, .subcommand = subcommand, .compiler = make_command<Reason>};
}

}  // namespace

std::span<const Intrinsic> absent_commands() {
  static constexpr std::array commands{
      absent<NeedsX11>("WINDow"),
      absent<NeedsX11>("WPT"),
      absent<NeedsX11>("WPTScript"),
      absent<NeedsX11>("ENAble", "FACELIFT"),
      absent<NeedsX11>("DISAble", "FACELIFT"),

      absent<NotBuilt>("Abort", "ASYNC"),
      absent<NotBuilt>("SHow", "ASYNC"),
      absent<NotBuilt>("SHow", "WAITING"),
      absent<NotBuilt>("SHow", "BATCH"),
      absent<NotBuilt>("WAIT"),
      absent<NotBuilt>("REMOve"),
      absent<NotBuilt>("EMIT"),
      absent<NotBuilt>("REPLy"),
      absent<NotBuilt>("SENDVAR"),
      absent<NotBuilt>("RECVAR"),
      absent<NotBuilt>("ENAble", "RECVAR"),
      Intrinsic{"DISAble", "RECVAR", anywhere, 0, "", close_mailbox},
  };
  return commands;
}

}  // namespace tae
