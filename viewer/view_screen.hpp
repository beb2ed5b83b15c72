#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "tutor/help/pager.hpp"
#include "tutor/plot/crosshair.hpp"
#include "tutor/screen/screen.hpp"
#include "tutor/screen/widgets.hpp"
#include "viewer/exhibit.hpp"

namespace tae::viewer {

/// One of several files at a time. All keep the same place and magnification, for blinking.
class ViewScreen final : public tutor::Screen {
 public:
  explicit ViewScreen(std::vector<Exhibit> exhibits) : exhibits_(std::move(exhibits)) {}

  void draw(tutor::Canvas& canvas) override;
  void press(const tutor::Key& key) override;
  [[nodiscard]] bool is_done() const override { return done_; }
  [[nodiscard]] bool takes_clicks() const override { return !pager_; }
  [[nodiscard]] bool is_live() const override { return blinks_; }
  void update() override;

 private:
  struct Rendering {
    Region region;
    std::shared_ptr<const pictures::Raster> raster;
  };

  Exhibit& current() { return exhibits_[index_]; }
  void turn_file(int way);
  /// Returns the text on the pixel under the cursor.
  std::string draw_image(tutor::Canvas& canvas, tutor::Area area);
  [[nodiscard]] std::vector<tutor::Hint> hints();
  /// These return whether the key is theirs.
  bool press_choosing(char letter);
  bool press_moving(const tutor::Key& key, char letter);
  void show_label();

  std::vector<Exhibit> exhibits_;
  std::size_t index_ = 0;
  // On an image, these run from 0 to 1 from the upper left.
  pictures::Point cursor_{0.5, 0.5};
  pictures::Point middle_{0.5, 0.5};
  double zoom_ = 1;  // 1 fits the whole.
  Region region_;
  double dots_per_pixel_ = 1;
  std::map<std::size_t, Rendering> renderings_;
  pictures::PlotView plot_view_;
  tutor::Crosshair crosshair_;
  tutor::Stride stride_;
  std::optional<tutor::Pager> pager_;
  std::string fault_;
  int ticks_ = 0;
  bool blinks_ = false;
  bool done_ = false;
};

}  // namespace tae::viewer
