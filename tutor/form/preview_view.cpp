#include "tutor/form/preview_view.hpp"

namespace tae::tutor {

void draw_preview(Canvas& canvas, Area area, const std::string& name, const Preview& preview) {
  if (area.rows < 1 || (preview.caption.empty() && !preview.picture)) return;
  canvas.put(area.row, area.column, {{name + "  ", style::strong}, {preview.caption, style::faint}},
             area.columns);
  const Area below{area.row + 1, area.column, area.rows - 1, area.columns};
  if (preview.picture && below.rows > 1)
    canvas.insets.push_back({below, {.image = preview.picture}});
  if (!preview.picture) canvas.put(below, styled_lines(preview.text));
}

const Preview& Previews::of(const std::string& path) {
  if (!known_.contains(path) && known_.size() >= 16) forget();
  const auto [known, is_new] = known_.try_emplace(path);
  if (is_new) known->second = host_.preview(path);
  return known->second;
}

}  // namespace tae::tutor
