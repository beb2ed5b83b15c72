// MOUNT and DISMOUNT. They touch no drive, and only keep the globals that VICAR's programs read.

#include <fmt/core.h>

#include <array>

#include "globals/text.hpp"
#include "tm/commands/commands.hpp"
#include "tm/session/session.hpp"
#include "tm/tcl/intrinsic.hpp"

namespace tae {
namespace {

constexpr std::array<std::string_view, 3> tape_globals{"$TAPES", "$TFILE", "$TREC"};

/// The place in `$TAPES` of the entry `NAME=device` with that name, or else with that device.
std::optional<std::size_t> find_tape(GlobalTable& globals, const std::string& word, bool by_name) {
  const std::vector<std::string> tapes = globals["$TAPES"].value().strings();
  for (std::size_t i = 0; i < tapes.size(); ++i) {
    const std::size_t equals = tapes[i].find('=');
    if (equal_folded(word, by_name ? tapes[i].substr(0, equals) : tapes[i].substr(equals + 1)))
      return i;
  }
  return std::nullopt;
}

void mount_tape(Invocation& call) {
  GlobalTable& globals = call.session.globals();
  const std::string name = upper(call.text("NAME"));
  const std::string device = call.text("DEVICE");
  if (find_tape(globals, name, true))
    throw Error("TAE-INUSE", fmt::format("a tape named {} is already mounted", name));
  if (find_tape(globals, device, false))
    throw Error("TAE-ALLOC", fmt::format("a tape is already mounted on {}", device));
  if (const int most = globals["$TAPES"].declaration().max_count;
      globals["$TAPES"].value().count() >= most) {
    throw Error("TAE-MANYTAPES", fmt::format("no more than {} tapes can be mounted", most));
  }
  for (const std::string_view global : tape_globals) {
    Value value = globals[global].value();
    value.append(global == "$TAPES" ? Scalar(name + '=' + device) : Scalar(1));
    globals[global].assign(std::move(value));
  }
  call.session.set_status(1, device);
}

void dismount_tape(Invocation& call) {
  GlobalTable& globals = call.session.globals();
  const std::string name = call.text("NAME");
  const std::string device = call.text("DEVICE");
  const auto on_device = find_tape(globals, device, false);
  const auto named = find_tape(globals, name, true);
  if (!device.empty() && !on_device)
    throw Error("TAE-BADDEV", fmt::format("no tape is mounted on {}", device));
  if (!name.empty() && !named)
    throw Error("TAE-SYMBOL", fmt::format("no tape named {} is mounted", name));
  if (named && on_device && named != on_device)
    throw Error("TAE-INCONS", fmt::format("{} is not the tape on {}", name, device));
  const auto place = named ? named : on_device;
  if (!place) throw Error("TAE-NODEVID", "DISMOUNT needs a DEVICE or a NAME");
  for (const std::string_view global : tape_globals) {
    const auto elements = globals[global].value().elements();
    std::vector<Scalar> kept(elements.begin(), elements.end());
    if (*place < kept.size()) kept.erase(kept.begin() + static_cast<std::ptrdiff_t>(*place));
    globals[global].assign(Value(std::move(kept)));
  }
}

}  // namespace

std::span<const Intrinsic> tape_commands() {
  static constexpr std::array commands{
      Intrinsic{"MOUNt", "", anywhere, acts_outside, "(DEVICE,NAME)", mount_tape},
      Intrinsic{"DISMount", "", anywhere, acts_outside, "(DEVICE,NAME) string 0:1 --",
                dismount_tape},
  };
  return commands;
}

}  // namespace tae
