#include "languages/cl/builtins/image_names.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "globals/number.hpp"
#include "globals/text.hpp"
#include "languages/cl/builtins/fits_units.hpp"
#include "system/file.hpp"

namespace tae::cl {
namespace {

struct ImageFile {
  std::string path;
  bool is_fits = false;
};

/// What the brackets after a file's name ask for.
struct ImagePart {
  std::optional<int> index;
  std::string name;
  std::optional<int> version;
  int section_axes = 0;
};

/// `imextn` gives each format's file types: `oif:imh fxf:fits,fit`. A name without a type must
/// fit just one format.
std::optional<ImageFile> find_image_file(const Environment& environment, const std::string& path) {
  const std::string formats =
      environment.find("imextn").value_or("oif:imh fxf:fits,fit,fts plf:pl qpf:qp stf:hhh,??h");
  const auto is_there = [](const std::string& file) { return sys::exists(file); };
  std::vector<ImageFile> completed;
  for (const std::string& format : split(formats, ' ')) {
    const bool is_fits = format.starts_with("fxf:");
    std::optional<ImageFile> first;
    for (const std::string& type : split(format.substr(format.find(':') + 1), ',')) {
      if (type.empty()) continue;
      if (::fnmatch(("*." + type).c_str(), path.c_str(), 0) == 0 && is_there(path))
        return ImageFile{path, is_fits};
      if (!first && is_there(path + '.' + type)) first = ImageFile{path + '.' + type, is_fits};
    }
    if (first) completed.push_back(*first);
  }
  return completed.size() == 1 ? std::optional(completed.front()) : std::nullopt;
}

/// One word of `[SCI,2,inherit]` or `[extname=SCI,extver=2]`. False if it is for a new image.
bool take_kernel_word(ImagePart& part, const std::string& word) {
  constexpr std::array<std::string_view, 8> switches{"inherit",     "noinherit", "overwrite",
                                                     "nooverwrite", "dupname",   "nodupname",
                                                     "expand",      "noappend"};
  const std::size_t equals = word.find('=');
  const std::string key = word.substr(0, word.find_last_not_of("+-", equals - 1) + 1);
  if (key == "append") return word.ends_with('-') || word.ends_with("=no");
  if (equals != std::string::npos) {
    if (key == "extname") part.name = word.substr(equals + 1);
    if (key == "extver") part.version = parse_integer(word.substr(equals + 1));
  } else if (const auto number = parse_integer(word)) {
    part.version = number;
  } else if (std::ranges::find(switches, key) == switches.end()) {
    if (!part.name.empty()) return false;
    part.name = word;
  }
  return true;
}

/// Nothing if no image that exists could be opened so.
std::optional<ImagePart> read_image_part(std::string brackets) {
  std::erase_if(brackets, [](char each) { return each <= ' ' || each == '"' || each == '\''; });
  if (!brackets.ends_with(']')) return std::nullopt;
  brackets.pop_back();
  ImagePart part;
  bool is_first = true;
  for (const std::string& group : split(lower(brackets), ']')) {
    if (group.size() < 2 || group.front() != '[') return std::nullopt;
    const std::string inside = group.substr(1);
    const std::vector<std::string> words = split(inside, ',');
    const auto index = parse_integer(inside.substr(0, inside.find('/')));
    if (std::exchange(is_first, false) && index) {
      part.index = index;
    } else if (inside.find_first_not_of("0123456789*:,-") == std::string::npos) {
      // Any image has a first plane along the axes that it lacks.
      const auto last = std::find_if(words.rbegin(), words.rend(), [](const std::string& word) {
        return word != "1" && word != "1:1";
      });
      part.section_axes = static_cast<int>(words.rend() - last);
    } else if (!std::ranges::all_of(
                   words, [&](const std::string& word) { return take_kernel_word(part, word); })) {
      return std::nullopt;
    }
  }
  return part;
}

bool fits_file_has(const std::string& path, const ImagePart& part) {
  const auto unit = find_fits_unit(path, [&](const FitsUnit& each) {
    return (!part.index || each.index == part.index) &&
           (part.name.empty() || equal_folded(each.name, part.name)) &&
           (!part.version || each.version == part.version);
  });
  if (!unit || unit->is_table || part.section_axes > unit->axes) return false;
  // An empty primary must be asked for as `[0]`.
  const bool is_chosen = part.index || !part.name.empty() || part.version;
  return is_chosen || unit->axes > 0 || !unit->may_be_extended;
}

}  // namespace

bool names_an_image(const Environment& environment, std::string_view name) {
  const std::size_t bracket = name.find('[');
  const std::string_view root = name.substr(0, bracket);
  // IRAF's test image comes in two formats, and IRAF takes this one.
  const std::string path = environment.host_path(root == "dev$pix" ? "dev$pix.imh" : root);
  if (path == "/dev/null") return true;
  const auto file = find_image_file(environment, path);
  if (!file || bracket == std::string_view::npos) return file.has_value();
  const auto part = read_image_part(std::string(name.substr(bracket)));
  if (!part) return false;
  if (file->is_fits) return fits_file_has(file->path, *part);
  return part->index.value_or(1) <= 1 || !file->path.ends_with(".imh");
}

}  // namespace tae::cl
