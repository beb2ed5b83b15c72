#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "pictures/raster.hpp"

namespace tae::pictures {

/// From the plainest to the best.
enum class Protocol : std::uint8_t { text, blocks, sixel, iterm, kitty };

/// What the terminal on standard output can show.
struct Display {
  /// By the environment alone. Throws TAE-PICTURE for a `TAE_GRAPHICS` that is not known.
  static Display assumed(bool is_terminal);

  /// What to send to find out more; empty if there is nothing to ask.
  [[nodiscard]] std::string question() const;
  /// How long an answer is worth waiting for.
  [[nodiscard]] static int patience_ms();
  /// Takes one whole reply. Returns whether it is the last, which every terminal gives.
  bool take_reply(std::string_view reply);
  /// Takes the size of a cell from the terminal driver, if that knows it.
  void measure();

  [[nodiscard]] bool has_pixels() const { return protocol > Protocol::blocks; }
  /// How many square dots fit in that many cells.
  [[nodiscard]] Size dots_in(Size cells) const;

  Protocol protocol = Protocol::text;
  bool is_chosen = false;  ///< By the user, whatever the terminal says.
  bool is_terminal = false;
  bool has_true_colour = false;
  Size cell{10, 20};
  Size largest_sixel{4096, 4096};
  /// If pixels must pass through tmux: the columns and rows before its pane.
  std::optional<Size> pane;
};

/// Each reply of a terminal starts with one of these.
inline constexpr std::array reply_starts{"\x1b[?", "\x1b[4;", "\x1bP>|", "\x1b_G"};

/// The length of the reply that starts the bytes: 0 if none does, and nothing if it is unfinished.
std::optional<std::size_t> reply_length(std::string_view bytes);

/// For pictures that are printed among text. Asks the terminal, unless keys are waiting there.
Display display_for_printing(bool is_terminal);

}  // namespace tae::pictures
