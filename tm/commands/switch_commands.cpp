// FLAG and SWITCH, which set the bits of $SWITCH.

#include <fmt/core.h>

#include <array>
#include <charconv>

#include "globals/text.hpp"
#include "tm/commands/commands.hpp"
#include "tm/session/session.hpp"
#include "tm/tcl/intrinsic.hpp"

namespace tae {
namespace {

struct Flag {
  std::string_view name;
  std::uint32_t bit;
  std::string_view meaning = "Left to programs";
};

constexpr std::array flags{
    Flag{"DEBUG", 0x1, "Programs run under $DEBUGGER"},
    Flag{"LOGGING", 0x2, "Jobs keep a full log (VMS)"},
    Flag{"ADEBUG", 0x4, "Jobs run under the debugger (VMS)"},
    Flag{"TUTLIB", 0x10, "Tutor shows the proc's library"},
    Flag{"SYNTAX", 0x100, "Commands are checked, and programs do no work"},
    Flag{"NOMESSAGE", 0x200, "Programs omit their opening line"},
    Flag{"P0", 0x1000000},
    Flag{"P1", 0x2000000},
    Flag{"P2", 0x4000000},
    Flag{"P3", 0x8000000},
    Flag{"P4", 0x10000000},
    Flag{"P5", 0x20000000},
    Flag{"P6", 0x40000000},
    Flag{"P7", 0x80000000},
};

std::uint32_t switch_bits(Invocation& call) {
  const auto* const bits = call.session.globals()["$SWITCH"].value().single<std::int32_t>();
  return bits != nullptr ? static_cast<std::uint32_t>(*bits) : 0;
}

void set_switch_bits(Invocation& call, std::uint32_t bits) {
  call.session.globals()["$SWITCH"].store_single<std::int32_t>(static_cast<std::int32_t>(bits));
}

void change_flags(Invocation& call) {
  std::uint32_t named = 0;
  for (const std::string& name : call.texts("FLAGS"))
    named |= std::ranges::find(flags, name, &Flag::name)->bit;
  const std::string_view change = call.intrinsic.subcommand;
  if (change == "ADD") named |= switch_bits(call);
  set_switch_bits(call, change == "DELETE" ? switch_bits(call) & ~named : named);
}

void show_flags(Invocation& call) {
  Console& console = call.session.console();
  const std::uint32_t bits = switch_bits(call);
  console.print(bits == 0 ? "No flags are set." : "Flags set in $SWITCH:");
  for (const Flag& flag : flags) {
    if ((bits & flag.bit) != 0) console.print(fmt::format("  {:<10} {}", flag.name, flag.meaning));
  }
}

void set_switch(Invocation& call) {
  const std::string text = call.text("VALUE");
  std::uint32_t bits = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), bits, 16);
  if (!text.empty() && (fault != std::errc{} || end != text.data() + text.size())) {
    throw Error("TAE-INVHEX", fmt::format("VALUE is {}; allowed: up to eight hexadecimal digits",
                                          in_quotes(shortened(text))));
  }
  set_switch_bits(call, bits);
}

}  // namespace

std::span<const Intrinsic> switch_commands() {
  constexpr std::string_view names =
      "FLAGS keyword 0:* LOGGING "
      "(DEBUG,LOGGING,ADEBUG,TUTLIB,SYNTAX,NOMESSAGE,P0,P1,P2,P3,P4,P5,P6,P7)";
  static constexpr std::array commands{
      Intrinsic{"FLag", "SET", anywhere, by_default, names, change_flags},
      Intrinsic{"FLag", "ADD", anywhere, 0, names, change_flags},
      Intrinsic{"FLag", "DELETE", anywhere, 0, names, change_flags},
      Intrinsic{"FLag", "SHOW", anywhere, 0, "", show_flags},
      Intrinsic{"SWItch", "", anywhere, 0, "VALUE", set_switch},
  };
  return commands;
}

}  // namespace tae
