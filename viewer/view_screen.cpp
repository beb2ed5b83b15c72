#include "viewer/view_screen.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "globals/text.hpp"
#include "tutor/screen/widgets.hpp"

namespace tae::viewer {

using tutor::Key;

namespace {

tutor::Page keys_page() {
  tutor::Page page{.name = "view", .title = "Looking at images and plots"};
  page.add_heading("Images");
  page.add_text(R"(  Arrows, a click       Move the cursor, and see the pixel's value
  Shift-arrows          Move it farther
  h j k l               Pan left, down, up and right
  +, -                  Zoom in on the cursor; zoom out
  0, 1                  Show the whole image; show one pixel for each dot
  s, S                  The next stretch; the one before
  i                     The label or header)");
  page.add_heading("Plots");
  page.add_text(tutor::Crosshair::help);
  page.add_heading("Both");
  page.add_text(R"(  b, B                  The next band or plot; the one before
  e, E                  The next FITS extension; the one before
  Tab or n, p           The next file; the one before
  a                     Blink through the files, or stop
  q, Esc                Leave)");
  return page;
}

/// Keeps as much of the image in view as there is room for.
double settled(double middle, double shown_share) {
  return shown_share >= 1 ? 0.5 : std::clamp(middle, shown_share / 2, 1 - shown_share / 2);
}

}  // namespace

void ViewScreen::draw(tutor::Canvas& canvas) {
  if (pager_) return pager_->draw(canvas);
  const tutor::Area area{1, 0, canvas.rows() - 2, canvas.columns()};
  if (area.rows < 1) return;
  std::string description;
  std::string position;
  try {
    description = current().description();
    plot_view_.plot = current().plot();
    if (plot_view_.plot) crosshair_.draw(canvas, area, plot_view_);
    position = plot_view_.plot ? tutor::position_text(plot_view_) : draw_image(canvas, area);
  } catch (const Error& fault) {
    fault_ = fault.text();
  }
  const std::string count =
      exhibits_.size() > 1 ? fmt::format("file {} of {}  ", index_ + 1, exhibits_.size()) : "";
  canvas.put(0, 1,
             {{current().name() + "  ", tutor::style::heading},
              {count, tutor::style::strong},
              {fault_.empty() ? description : fault_,
               fault_.empty() ? tutor::style::plain : tutor::style::bad}});
  draw_hints(canvas, hints(), position);
}

std::string ViewScreen::draw_image(tutor::Canvas& canvas, tutor::Area area) {
  const pictures::Size size = canvas.dots_in(area);
  const Region whole = whole_of(*current().image());
  dots_per_pixel_ = zoom_ * std::min(size.width / whole.width, size.height / whole.height);
  const double width = size.width / dots_per_pixel_;
  const double height = size.height / dots_per_pixel_;
  middle_ = {settled(middle_.x, width / whole.width), settled(middle_.y, height / whole.height)};
  region_ = {middle_.x * whole.width - width / 2, middle_.y * whole.height - height / 2, width,
             height};

  if (renderings_.size() > 8) renderings_.clear();
  Rendering& rendering = renderings_[index_];
  if (!rendering.raster || rendering.region != region_ || rendering.raster->size != size)
    rendering = {region_, std::make_shared<pictures::Raster>(current().raster(region_, size))};
  const double sample = std::min(std::floor(cursor_.x * whole.width), whole.width - 1);
  const double line = std::min(std::floor(cursor_.y * whole.height), whole.height - 1);
  const pictures::Point mark{(sample + 0.5 - region_.left) / width,
                             1 - (line + 0.5 - region_.top) / height};
  canvas.insets.push_back({area, {.image = rendering.raster, .crosshair = mark}});
  return current().value_text(static_cast<std::int64_t>(sample), static_cast<std::int64_t>(line));
}

std::vector<tutor::Hint> ViewScreen::hints() {
  std::vector<tutor::Hint> keys{{"F1", "help"}, {"+ -", "zoom"}};
  const Image* const image = current().image();
  if (exhibits_.size() > 1) keys.insert(keys.end(), {{"Tab", "next"}, {"a", "blink"}});
  if (!plot_view_.plot) keys.push_back({"s", "stretch"});
  if (image != nullptr ? image->bands > 1 : !current().description().empty())
    keys.push_back({"b", image != nullptr ? "band" : "plot"});
  if (image != nullptr && image->extensions.size() > 1) keys.push_back({"e", "extension"});
  if (image != nullptr) keys.push_back({"i", image->format == "vicar" ? "label" : "header"});
  keys.push_back({"q", "leave"});
  return keys;
}

void ViewScreen::update() {
  if (++ticks_ % 2 == 0 && !pager_) turn_file(1);
}

void ViewScreen::turn_file(int way) {
  index_ = static_cast<std::size_t>(static_cast<std::ptrdiff_t>(index_ + exhibits_.size()) + way) %
           exhibits_.size();
}

void ViewScreen::press(const Key& key) {
  if (pager_) {
    pager_->press(key);
    if (pager_->is_done()) pager_.reset();
    return;
  }
  fault_.clear();
  const char letter =
      key.code == Key::tab ? 'n' : (key.characters.size() == 1 ? key.characters.front() : '\0');
  try {
    if (press_choosing(letter) || press_moving(key, letter)) return;
    if (letter == 'i' && current().image() != nullptr) show_label();
  } catch (const Error& fault) {
    fault_ = fault.text();
  }
  if (letter == '?' || key == Key::f(1)) pager_.emplace(keys_page());
  done_ = lower(letter) == 'q' || key.code == Key::escape || key == Key::ctrl('C');
}

bool ViewScreen::press_choosing(char letter) {
  const int way = letter == lower(letter) ? 1 : -1;
  switch (lower(letter)) {
    case 's': current().turn_stretch(way); break;
    case 'b': current().turn_page(way); break;
    case 'e': current().turn_extension(way); break;
    case 'a': blinks_ = !blinks_ && exhibits_.size() > 1; return true;
    case ' ':
    case 'n': turn_file(1); return true;
    default:
      if (letter == 'p') turn_file(-1);
      return letter == 'p';
  }
  renderings_.erase(index_);
  return true;
}

bool ViewScreen::press_moving(const Key& key, char letter) {
  const bool zooms_in = letter == '+' || letter == '=';
  if (current().plot())
    return crosshair_.press(zooms_in ? Key::typed("Z") : (letter == '-' ? Key::typed("P") : key),
                            plot_view_);
  const Region whole = whole_of(*current().image());
  const pictures::Point shown{region_.width / whole.width, region_.height / whole.height};
  if (const auto way = stride_.dots_for(key)) {
    const double pixels = std::max(1 / dots_per_pixel_, 1.0);
    cursor_ = {cursor_.x + way->x * pixels / whole.width,
               cursor_.y - way->y * pixels / whole.height};
    if (std::abs(cursor_.x - middle_.x) > shown.x / 2 ||
        std::abs(cursor_.y - middle_.y) > shown.y / 2)
      middle_ = cursor_;
  } else if (key.in_picture) {
    cursor_ = {middle_.x + (key.in_picture->x - 0.5) * shown.x,
               middle_.y - (key.in_picture->y - 0.5) * shown.y};
  } else if (const std::size_t side = std::string_view("hlkj").find(letter);
             side != std::string_view::npos) {
    double pictures::Point::* const part = side < 2 ? &pictures::Point::x : &pictures::Point::y;
    middle_.*part =
        settled(middle_.*part + (side % 2 == 0 ? -0.25 : 0.25) * shown.*part, shown.*part);
    cursor_ = middle_;
  } else if (zooms_in || letter == '-' || letter == '0' || letter == '1') {
    const double natural = zoom_ / dots_per_pixel_;
    const double wanted =
        letter == '0' ? 1 : (letter == '1' ? natural : zoom_ * (zooms_in ? 2 : 0.5));
    zoom_ = std::clamp(wanted, std::min(natural, 1.0), std::max(128 * natural, 1.0));
    dots_per_pixel_ = zoom_ / natural;
    middle_ = cursor_;
  } else {
    return false;
  }
  cursor_ = {std::clamp(cursor_.x, 0.0, 1.0), std::clamp(cursor_.y, 0.0, 1.0)};
  return true;
}

void ViewScreen::show_label() {
  tutor::Page page{.name = current().name(), .title = current().description()};
  for (const std::string& line : split(current().image()->label(), '\n'))
    page.lines.push_back({{line}});
  pager_.emplace(std::move(page));
}

}  // namespace tae::viewer
