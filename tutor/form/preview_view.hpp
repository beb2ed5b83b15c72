#pragma once

#include <map>
#include <string>

#include "tutor/host.hpp"
#include "tutor/screen/canvas.hpp"

namespace tae::tutor {

/// The caption, and below it the picture or the text.
void draw_preview(Canvas& canvas, Area area, const std::string& name, const Preview& preview);

/// Remembers the last few, since a screen is drawn for each key.
class Previews {
 public:
  explicit Previews(Host& host) : host_(host) {}
  const Preview& of(const std::string& path);
  /// Files may have changed.
  void forget() { known_.clear(); }

 private:
  Host& host_;
  std::map<std::string, Preview> known_;
};

}  // namespace tae::tutor
