// The X11 commands of the original. Each says so, and fails.

#include <fmt/core.h>

#include <array>

#include "tm/commands/commands.hpp"
#include "tm/session/session.hpp"
#include "tm/tcl/intrinsic.hpp"

namespace tae {
namespace {

class NeedsX11 final : public Command {
 public:
  explicit NeedsX11(const CommandSource& /*source*/) {}
  Flow run(Session& /*session*/, TclFrame& /*frame*/) override {
    throw Error(intrinsic->subcommand == "FACELIFT" ? "TAE-NOFACE" : "TAE-NOXLIB",
                fmt::format("{} belongs to the X11 interface of TAE Plus, which tae does not have",
                            intrinsic->title()));
  }
};

constexpr Intrinsic absent(std::string_view name, std::string_view subcommand = "*") {
  return {.name = name, .subcommand = subcommand, .compiler = make_command<NeedsX11>};
}

}  // namespace

std::span<const Intrinsic> absent_commands() {
  static constexpr std::array commands{
      absent("WINDow"),
      absent("WPT"),
      absent("WPTScript"),
      absent("ENAble", "FACELIFT"),
      absent("DISAble", "FACELIFT"),

  };
  return commands;
}

}  // namespace tae
