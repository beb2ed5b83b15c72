#include "viewer/exhibit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "globals/limits.hpp"
#include "globals/text.hpp"
#include "pictures/chart.hpp"
#include "pictures/metacode.hpp"
#include "pictures/plot_file.hpp"
#include "pictures/png_writer.hpp"
#include "system/file.hpp"

namespace tae::viewer {

namespace {

/// A long line is drawn by the least and greatest value of each short piece.
pictures::Plot plot_of_line(Image& image, std::int64_t band, const std::string& title) {
  const std::int64_t length = image.width * image.height;
  const std::int64_t piece = (length + 19'999) / 20'000;
  pictures::Chart chart{.title = title,
                        .x_label = image.width > 1 ? image.axis_name : "line",
                        .y_label = "value",
                        .has_marks = length <= 50};
  std::int64_t place = 0;
  double least = NAN;
  double greatest = NAN;
  for_each_piece(image, band, [&](std::span<const double> values) {
    for (const double value : values) {
      least = std::fmin(least, value);
      greatest = std::fmax(greatest, value);
      if (++place % piece != 0 && place < length) continue;
      const double x = image.origin + image.spacing * static_cast<double>(place - 1);
      if (least < greatest) chart.values.push_back({x, least});
      chart.values.push_back({x, greatest});
      least = greatest = NAN;
    }
  });
  return plot_of(chart);
}

void shade(std::span<pictures::Rgb> dots, std::span<const double> values, const Stretch& stretch,
           std::size_t channel) {
  for (std::size_t i = 0; i < dots.size(); ++i) {
    const std::uint8_t level = stretch.shade_of(values[i]);
    if (channel == 0) dots[i] = pictures::Rgb::grey(level);
    if (channel > 0) (channel == 1 ? dots[i].green : dots[i].blue) = level;
  }
}

std::int64_t turned(std::int64_t place, int way, std::int64_t count) {
  return (place + way + count) % count;
}

}  // namespace

std::optional<Exhibit> Exhibit::open(const std::string& name) {
  const std::size_t bracket =
      name.ends_with(']') && !sys::exists(name) ? name.rfind('[') : std::string::npos;
  const std::string path = name.substr(0, bracket);
  if (auto image =
          open_image(path, path == name ? "" : name.substr(bracket + 1, name.size() - bracket - 2)))
    return Exhibit(name, path, std::move(image));
  if (!pictures::is_metacode(ImageFile(path).bytes(0, 8))) return std::nullopt;
  std::vector<pictures::Plot> plots = pictures::plots_in(sys::read_file(path, limits::file_bytes));
  if (plots.empty()) throw bad_image("it is metacode that draws nothing");
  return Exhibit(name, std::move(plots));
}

Exhibit::Exhibit(std::string name, std::vector<pictures::Plot> plots)
    : name_(std::move(name)), plots_(std::move(plots)) {}

Exhibit::Exhibit(std::string name, std::string path, std::unique_ptr<Image> image)
    : name_(std::move(name)), path_(std::move(path)), image_(std::move(image)) {
  // The sky is mostly faint, with a few bright places.
  if (image_->format == "fits") kind_ = Stretch::asinh;
  if (image_->white) kind_ = Stretch::none;
}

std::vector<std::int64_t> Exhibit::shown_bands() const {
  if (can_have_colour() && page_ == 0) return {0, 1, 2};
  return {page_ - (can_have_colour() ? 1 : 0)};
}

void Exhibit::forget() {
  stretch_.reset();
  plot_.reset();
}

void Exhibit::turn_page(int way) {
  page_ =
      turned(page_, way, image_ ? image_->bands + (can_have_colour() ? 1 : 0) : std::ssize(plots_));
  forget();
}

void Exhibit::choose_band(std::int64_t number) {
  const std::int64_t count = image_ ? image_->bands : std::ssize(plots_);
  if (number < 1 || number > count)
    throw bad_image(
        fmt::format("it has no {} {}; allowed: 1 to {}", image_ ? "band" : "plot", number, count));
  page_ = number - (can_have_colour() ? 0 : 1);
  forget();
}

void Exhibit::turn_extension(int way) {
  if (!image_ || image_->extensions.size() < 2) return;
  const std::vector<int>& all = image_->extensions;
  const std::int64_t next =
      turned(std::ranges::find(all, image_->extension) - all.begin(), way, std::ssize(all));
  image_ = open_image(path_, std::to_string(all[static_cast<std::size_t>(next)]));
  name_ = path_;
  page_ = 0;
  forget();
}

void Exhibit::turn_stretch(int way) {
  choose_stretch(static_cast<Stretch::Kind>(turned(kind_, way, std::ssize(Stretch::names))));
}

void Exhibit::choose_stretch(Stretch::Kind kind) {
  kind_ = kind;
  stretch_.reset();
}

const Stretch& Exhibit::stretch() {
  if (stretch_) return *stretch_;
  const auto few = [](std::int64_t length, int most) {
    return static_cast<int>(std::min<std::int64_t>(length, most));
  };
  std::vector<double> values;
  for (const std::int64_t band : shown_bands())
    std::ranges::copy(sample(*image_, band, whole_of(*image_),
                             {few(image_->width, 512), few(image_->height, 200)}, false),
                      std::back_inserter(values));
  return stretch_.emplace(kind_, std::move(values), image_->white.value_or(255));
}

std::shared_ptr<const pictures::Plot> Exhibit::plot() {
  if (is_plot() && !plot_)
    plot_ = std::make_shared<pictures::Plot>(image_ ? plot_of_line(*image_, page_, name_)
                                                    : plots_.at(static_cast<std::size_t>(page_)));
  return plot_;
}

std::string Exhibit::description() {
  if (!image_)
    return plots_.size() > 1 ? fmt::format("plot {} of {}", page_ + 1, plots_.size()) : "";
  std::string text = fmt::format("{} x {} {}", image_->width, image_->height, image_->pixel_type);
  if (image_->extensions.size() > 1) text += fmt::format(" · extension {}", image_->extension);
  if (image_->bands > 1)
    text += shown_bands().size() > 1
                ? " · colour"
                : fmt::format(" · band {} of {}", shown_bands().front() + 1, image_->bands);
  if (!is_plot() && kind_ != Stretch::none)
    text += fmt::format(" · {} {:.5g} to {:.5g}", Stretch::names.at(kind_), stretch().low,
                        stretch().high);
  return text;
}

std::string Exhibit::value_text(std::int64_t sample, std::int64_t line) {
  line = stored_line(*image_, line);
  std::string text = image_->is_bottom_up
                         ? fmt::format("x {}  y {}  value", sample + 1, line + 1)
                         : fmt::format("line {}  sample {}  value", line + 1, sample + 1);
  for (const std::int64_t band : shown_bands()) {
    double value = 0;
    image_->read(band, line, sample, {&value, 1});
    text += std::isnan(value) ? " blank"
                              : fmt::format(" {:.{}g}", value, value == std::round(value) ? 12 : 7);
  }
  return text;
}

pictures::Raster Exhibit::raster(Region region, pictures::Size size) {
  pictures::Raster result(size);
  for (std::size_t channel = 0; const std::int64_t band : shown_bands())
    shade(result.dots, sample(*image_, band, region, size, true), stretch(), channel++);
  return result;
}

pictures::Picture Exhibit::picture(pictures::Size room) {
  if (is_plot()) return {.plot = plot()};
  const Region whole = whole_of(*image_);
  return {.image = std::make_shared<pictures::Raster>(
              raster(whole, pictures::fitted(whole.width, whole.height, room)))};
}

void Exhibit::save(const std::string& path) {
  constexpr std::int64_t longest = 1'000'000;
  if (is_plot()) return save_plot(*plot(), path);
  if (!lower(path).ends_with(".png"))
    throw bad_image(fmt::format("an image cannot be saved as {}; allowed: .png", path));
  if (std::max(image_->width, image_->height) > longest)
    throw bad_image(fmt::format("a PNG may have up to {} pixels on a side", longest));
  std::vector<double> values(static_cast<std::size_t>(image_->width));
  std::vector<pictures::Rgb> dots(values.size());
  const auto line_at = [&](int line) {
    for (std::size_t channel = 0; const std::int64_t band : shown_bands()) {
      image_->read(band, stored_line(*image_, line), 0, values);
      shade(dots, values, stretch(), channel++);
    }
    return std::span<const pictures::Rgb>(dots);
  };
  sys::write_file(
      path, pictures::png_of({static_cast<int>(image_->width), static_cast<int>(image_->height)},
                             shown_bands().size() > 1, line_at));
}

}  // namespace tae::viewer
