// The program behind `tae view`, which has checked the flags and gives it these arguments:
// show|print|json|preview OUTPUT BAND STRETCH FILE...
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <filesystem>

#include "globals/number.hpp"
#include "globals/text.hpp"
#include "pictures/plot_raster.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"
#include "tutor/screen/terminal.hpp"
#include "viewer/table_plot.hpp"
#include "viewer/view_screen.hpp"

namespace tae::viewer {

namespace {

struct Request {
  std::string action;
  std::string output;
  std::string band;
  std::string stretch;
  std::vector<std::string> operands;
};

/// Puts the file's name before the cause of a fault.
auto about(const std::string& name, const auto& work) {
  try {
    return work();
  } catch (const Error& fault) {
    throw Error(fault.key(), name + ": " + fault.text());
  }
}

std::vector<Exhibit> exhibits_for(const Request& request) {
  const auto* const stretch = std::ranges::find(Stretch::names, lower(request.stretch));
  if (!request.stretch.empty() && stretch == Stretch::names.end())
    throw bad_image(fmt::format("there is no stretch {}; allowed: {}", request.stretch,
                                fmt::join(Stretch::names, ", ")));
  const std::vector<std::string>& names = request.operands;
  std::vector<Exhibit> exhibits;
  for (const std::string& name : names) {
    std::optional<Exhibit> exhibit = about(name, [&] { return Exhibit::open(name); });
    if (!exhibit && exhibits.empty() && names.size() == 3) {
      exhibits.emplace_back(
          name, std::vector{about(name, [&] { return plot_of_table(name, names[1], names[2]); })});
      break;
    }
    if (!exhibit)
      throw bad_image(name +
                      ": it is not VICAR, FITS, PNG, PGM, PPM or IRAF's metacode; if it is a "
                      "table, name two of its columns after it");
    if (!request.band.empty())
      about(name, [&] { exhibit->choose_band(parse_integer(request.band).value_or(0)); });
    if (!request.stretch.empty())
      exhibit->choose_stretch(static_cast<Stretch::Kind>(stretch - Stretch::names.begin()));
    exhibits.push_back(std::move(*exhibit));
  }
  return exhibits;
}

std::string json_of(Image* image) {
  if (image == nullptr) throw bad_image("--json describes images, and this is a plot");
  double least = HUGE_VAL;
  double greatest = -HUGE_VAL;
  for (std::int64_t band = 0; band < image->bands; ++band) {
    for_each_piece(*image, band, [&](std::span<const double> values) {
      for (const double value : values) {
        least = value < least && std::isfinite(value) ? value : least;
        greatest = value > greatest && std::isfinite(value) ? value : greatest;
      }
    });
  }
  const auto number = [](double value) {
    return std::isfinite(value) ? fmt::format("{}", value) : "null";
  };
  return fmt::format(
      R"({{"format": "{}", "width": {}, "height": {}, "bands": {}, "min": {}, "max": {}}})"
      "\n",
      image->format, image->width, image->height, image->bands, number(least), number(greatest));
}

/// For the monitor's forms: a line with the size and the description, and then the dots.
std::string preview_of(Exhibit& exhibit) {
  constexpr pictures::Size room{720, 720};
  const pictures::Picture picture = exhibit.picture(room);
  const pictures::Raster raster =
      picture.image ? *picture.image
                    : raster_of(*picture.plot, {}, {720, 480}, pictures::Theme::screen);
  std::string bytes =
      fmt::format("{} {} {}\n", raster.size.width, raster.size.height, exhibit.description());
  for (const pictures::Rgb& dot : raster.dots)
    bytes +=
        {static_cast<char>(dot.red), static_cast<char>(dot.green), static_cast<char>(dot.blue)};
  return bytes;
}

void print_pictures(std::vector<Exhibit>& exhibits) {
  const pictures::Display display = pictures::display_for_printing(sys::is_terminal(STDOUT_FILENO));
  const pictures::Size cells = pictures::printing_room();
  for (Exhibit& exhibit : exhibits) {
    const std::string picture = about(exhibit.name(), [&] {
      return printed(exhibit.picture(display.dots_in(cells)), cells, display);
    });
    sys::write_all(STDOUT_FILENO,
                   (exhibits.size() > 1 ? printable(exhibit.name()) + '\n' : "") + picture);
  }
}

void serve(const Request& request) {
  std::vector<Exhibit> exhibits = exhibits_for(request);
  if (!request.output.empty()) {
    if (exhibits.size() > 1) throw bad_image("--output takes the picture of one file");
    if (std::error_code ignored;
        std::filesystem::equivalent(request.output, exhibits.front().name(), ignored))
      throw bad_image(request.output + " is the file itself; give the picture another name");
    about(exhibits.front().name(), [&] { exhibits.front().save(request.output); });
  }
  if (request.action == "json" || request.action == "preview") {
    for (Exhibit& exhibit : exhibits)
      sys::write_all(STDOUT_FILENO, about(exhibit.name(), [&] {
                       return request.action == "json" ? json_of(exhibit.image())
                                                       : preview_of(exhibit);
                     }));
  } else if (request.output.empty()) {
    tutor::Terminal terminal;
    if (request.action == "print" || !terminal.has_screen()) return print_pictures(exhibits);
    pictures::Display::assumed(false);  // A wrong setting is refused before the screen opens.
    ViewScreen screen(std::move(exhibits));
    terminal.run(screen);
  }
}

}  // namespace

}  // namespace tae::viewer

int main(int count, char** words) {
  std::string message = "this program is started by tae view";
  try {
    if (count > 5) {
      tae::viewer::serve({words[1], words[2], words[3], words[4], {words + 5, words + count}});
      return EXIT_SUCCESS;
    }
  } catch (const tae::Error& fault) {
    message = fmt::format("[{}] {}", fault.key(), fault.text());
  } catch (const std::exception& fault) {
    message = fmt::format("[TAE-PICTURE] {}", fault.what());
  }
  std::fputs((tae::printable(message) + '\n').c_str(), stderr);
  return EXIT_FAILURE;
}
