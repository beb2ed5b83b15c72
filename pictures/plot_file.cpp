#include "pictures/plot_file.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "pictures/lettering.hpp"
#include "pictures/plot_raster.hpp"
#include "pictures/png_writer.hpp"
#include "system/file.hpp"

namespace tae::pictures {

namespace {

constexpr Size page{1200, 800};

std::string xml_text(const std::string& text) {
  std::string safe;
  const bool is_utf8 = utf8_length(text) == text.size();
  for (const char c : printable(text)) {
    const bool needs_code =
        c == '<' || c == '>' || c == '&' || (!is_utf8 && static_cast<unsigned char>(c) > 0x7f);
    safe += needs_code ? fmt::format("&#{};", static_cast<unsigned char>(c)) : std::string{c};
  }
  return safe;
}

std::string svg_element(const Shape& shape) {
  const Rgb rgb = colour_of(shape.pen, Theme::paper);
  const std::string colour = fmt::format("#{:02x}{:02x}{:02x}", rgb.red, rgb.green, rgb.blue);
  std::string path;
  for (const Point& point : shape.points) {
    const bool is_dot = shape.kind == Shape::Kind::dots;
    path += fmt::format("{}{:.1f} {:.1f}{}", path.empty() || is_dot ? 'M' : 'L',
                        point.x * page.width, (1 - point.y) * page.height, is_dot ? "h0" : "");
  }
  if (shape.kind == Shape::Kind::area)
    return fmt::format(R"(<path d="{}Z" fill="{}"/>)", path, colour);
  if (shape.kind != Shape::Kind::text) {
    static constexpr std::array dashes{"none", "10 7", "1 5", "10 5 1 5"};
    return fmt::format(
        R"(<path d="{}" fill="none" stroke="{}" stroke-width="{:g}" stroke-dasharray="{}"/>)", path,
        colour, shape.kind == Shape::Kind::dots ? 3 : 0.6 + 0.6 * shape.size,
        dashes.at(static_cast<std::size_t>(shape.dash)));
  }
  static constexpr std::array anchors{"start", "middle", "end"};
  const double height = capital_height(page) * shape.size;
  return fmt::format(
      R"svg(<text transform="translate({}) rotate({:g})" y="{:.1f}" font-size="{:.1f}" text-anchor="{}" fill="{}">{}</text>)svg",
      path.substr(1), -shape.degrees, std::lerp(-0.3, 1.3, shape.anchor.y) * height, height / 0.72,
      anchors.at(static_cast<std::size_t>(2 * shape.anchor.x)), colour, xml_text(shape.text));
}

std::string svg_of(const Plot& plot) {
  std::string svg = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
      R"(font-family="sans-serif" stroke-linecap="round" stroke-linejoin="round">)"
      R"(<rect width="{0}" height="{1}" fill="white"/>)",
      page.width, page.height);
  for (const Shape& shape : plot.shapes) svg += '\n' + svg_element(shape);
  return svg + "\n</svg>\n";
}

}  // namespace

void save_plot(const Plot& plot, const std::string& path) {
  const std::string name = lower(path);
  if (!name.ends_with(".svg") && !name.ends_with(".png"))
    throw Error("TAE-PICTURE",
                fmt::format("a plot cannot be saved as {}; allowed: .svg, .png", path));
  sys::write_file(path, name.ends_with(".svg") ? svg_of(plot)
                                               : png_of(raster_of(plot, {}, page, Theme::paper)));
}

std::string free_plot_name(const std::string& stem) {
  std::string name = stem + ".svg";
  for (int number = 2; sys::exists(name); ++number) name = fmt::format("{}-{}.svg", stem, number);
  return name;
}

}  // namespace tae::pictures
