#pragma once

#include <chrono>
#include "tutor/screen/canvas.hpp"
#include "tutor/screen/key.hpp"

namespace tae::tutor {

/// A model of what fills the window. It knows no terminal, and keeps nothing that depends on the
/// window's size but where it has scrolled to, so a resize loses nothing.
class Screen {
 public:
  virtual ~Screen() = default;

  virtual void draw(Canvas& canvas) = 0;
  virtual void press(const Key& key) = 0;
  /// Whether the user has left, or asked for something that the screen's owner must do.
  [[nodiscard]] virtual bool is_done() const = 0;
  /// While a screen takes clicks, the terminal cannot select text.
  [[nodiscard]] virtual bool takes_clicks() const { return false; }
  /// A live screen shows what changes by itself, and is updated whenever the keys rest.
  [[nodiscard]] virtual bool is_live() const { return false; }
  [[nodiscard]] virtual std::chrono::milliseconds between_updates() const {
    return std::chrono::milliseconds(250);
  }
  virtual void update() {}
};

}  // namespace tae::tutor
