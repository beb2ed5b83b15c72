#include "tm/session/file_names.hpp"

#include <fmt/core.h>

#include <system_error>

#include "globals/error.hpp"
#include "globals/limits.hpp"
#include "globals/text.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"

namespace tae {
namespace {

std::string with_lower_name(std::string_view path) {
  return std::string(folder_of(path)) + lower(base_name(path));
}

}  // namespace

std::string_view folder_of(std::string_view path) { return path.substr(0, path.rfind('/') + 1); }

std::string_view base_name(std::string_view path) { return path.substr(folder_of(path).size()); }

std::string with_folder(const std::string& path) {
  return folder_of(path).empty() ? "./" + path : path;
}

void write_text_file(const std::string& path, std::string_view text) {
  try {
    sys::write_file(path, text);
  } catch (const std::system_error& fault) {
    throw Error("TAE-OPNWRT", fmt::format("cannot write {}: {}", path, fault.code().message()));
  }
}

std::string_view file_stem(std::string_view path) {
  const std::string_view name = base_name(path);
  return name.substr(0, name.rfind('.'));
}

std::string with_default_type(std::string path, std::string_view type) {
  const bool device = path.starts_with("/dev/") && !path.starts_with("/dev/shm/");
  if (base_name(path).find('.') == std::string_view::npos && !device) path += type;
  return path;
}

std::vector<std::string> FileNames::spellings(const std::string& path) const {
  std::vector<std::string> paths{path};
  if (std::string lowered = with_lower_name(path); lowered != path)
    paths.push_back(std::move(lowered));
  if (lowering_ == Lowering::path && lower(path) != paths.back()) paths.push_back(lower(path));
  return paths;
}

std::string FileNames::to_read(std::string_view name, std::string_view type) const {
  const std::vector<std::string> paths = spellings(with_default_type(sys::expand_path(name), type));
  for (const std::string& path : paths) {
    if (sys::can_access(path, false)) return path;
  }
  return paths.front();
}

std::string FileNames::to_write(std::string_view name, std::string_view type) const {
  const std::string path = with_default_type(sys::expand_path(name), type);
  return lowering_ == Lowering::none ? path : with_lower_name(path);
}

std::vector<std::string> complete_path(std::string_view start) {
  const std::string folder(start.substr(0, start.rfind('/') + 1));
  const std::string_view stem = start.substr(folder.size());
  const std::string real_folder = folder.empty() ? "./" : sys::expand_path(folder);
  std::vector<std::string> paths;
  for (const std::string& name : sys::list_folder(real_folder)) {
    if (!name.starts_with(stem) || (stem.empty() && name.starts_with('.'))) continue;
    if (printable(name) != name || name.find('\n') != std::string::npos) continue;
    const bool is_folder = sys::can_access(real_folder + name + "/", false);
    paths.push_back(folder + name + (is_folder ? "/" : ""));
  }
  return paths;
}

}  // namespace tae
