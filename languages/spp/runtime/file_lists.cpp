// File templates, such as `a,*.x,@list,*.%fits%txt%,night//[1-3].dat`.
#include <dirent.h>
#include <fnmatch.h>

#include "languages/spp/runtime/process.hpp"

namespace tae::spp::runtime {
namespace {

using Names = std::vector<std::string>;

struct FileList {
  Names names;
  Int taken = 0;
};

/// The parts between separators, which do not count within brackets.
Names template_parts(std::string_view text, std::string_view separator) {
  Names parts(1);
  for (int depth = 0; !text.empty();) {
    if (depth == 0 && text.starts_with(separator)) {
      parts.emplace_back();
      text.remove_prefix(separator.size());
      continue;
    }
    depth = std::max(0, depth + int{text.front() == '['} - int{text.front() == ']'});
    parts.back() += text.front();
    text.remove_prefix(1);
  }
  return parts;
}

std::string without_margins(const std::string& text) {
  const std::size_t start = text.find_first_not_of(" \t\r\n");
  if (start == std::string::npos) return "";
  return text.substr(start, text.find_last_not_of(" \t\r\n") + 1 - start);
}

Names names_in_file(const std::string& list) {
  Names names;
  const auto stream = open_file(list, read_only, text_file);
  for (std::string line; stream->read_line(line); line.clear()) {
    std::string name = without_margins(line);
    if (!name.empty() && !name.starts_with('#')) names.push_back(std::move(name));
  }
  return names;
}

/// The name, if it matches. `parts` are a pattern and then, in threes, old text, new text, pattern.
std::optional<std::string> edited_name(const std::string& name,
                                       std::span<const std::string> parts) {
  const auto matches = [&](std::size_t size) {
    return ::fnmatch(parts[0].c_str(), name.substr(0, size).c_str(), 0) == 0;
  };
  if (parts.size() == 1) return matches(name.size()) ? std::optional(name) : std::nullopt;
  for (std::size_t at = name.size() + 1; at-- > 0;) {
    if (name.compare(at, parts[1].size(), parts[1]) != 0 || !matches(at)) continue;
    if (const auto rest = edited_name(name.substr(at + parts[1].size()), parts.subspan(3)))
      return name.substr(0, at) + parts[2] + *rest;
  }
  return std::nullopt;
}

Names expand_pattern(const std::string& pattern, bool sorts) {
  if (pattern.starts_with('@')) return names_in_file(pattern.substr(1));
  const std::string folder = pattern.substr(0, pattern.find_last_of("/$") + 1);
  Names parts = template_parts(pattern.substr(folder.size()), "%");
  if (parts.size() % 3 != 1) parts = {pattern.substr(folder.size())};
  if (pattern.find_first_of("*?[", folder.size()) == std::string::npos) {
    std::string name = folder;
    for (std::size_t i = 0; i < parts.size(); ++i)
      if (i % 3 != 1) name += parts[i];
    return {name};
  }
  Names found;
  if (DIR* const entries = ::opendir(folder.empty() ? "." : host_path(folder).c_str())) {
    while (const dirent* const entry = ::readdir(entries))
      if (entry->d_name[0] != '.' || parts[0].starts_with('.')) found.emplace_back(entry->d_name);
    ::closedir(entries);
  }
  if (sorts) std::ranges::sort(found);
  Names names;
  for (const std::string& name : found)
    if (const auto edited = edited_name(name, parts)) names.push_back(folder + *edited);
  return names;
}

/// Lists are joined name by name, and a single name to each of a list.
Names expand_element(const std::string& element, bool sorts) {
  Names joined{""};
  for (const std::string& part : template_parts(element, "//")) {
    const Names next = expand_pattern(without_margins(part), sorts);
    if (joined.size() == 1) joined.resize(next.size(), std::string(joined.front()));
    if (next.size() != 1) joined.resize(std::min(joined.size(), next.size()));
    for (std::size_t i = 0; i < joined.size(); ++i) joined[i] += next[next.size() == 1 ? 0 : i];
  }
  return joined;
}

Pointer open_list(std::string_view text, bool sorts) {
  auto list = std::make_unique<FileList>();
  for (const std::string& element : template_parts(text, ","))
    for (std::string& name : expand_element(element, sorts))
      if (!name.empty()) list->names.push_back(std::move(name));
  return handle_of(std::move(list));
}

Int name_at(Pointer handle, Int index, Char* out, Int most) {
  const Names& names = object_at<FileList>(handle).names;
  if (index < 1 || index > std::ssize(names)) return end_of_file;
  return store(names[static_cast<std::size_t>(index - 1)], out, most);
}

Int next_name(Pointer handle, Char* out, Int most) {
  return name_at(handle, ++object_at<FileList>(handle).taken, out, most);
}

}  // namespace

SPP_PROCEDURE(Pointer, fntopnb, const Char* text, const Int& sorts) {
  return guarded([&] { return open_list(text_of(text), sorts != 0); });
}

SPP_PROCEDURE(Pointer, fntopn, const Char* text) {
  return guarded([&] { return open_list(text_of(text), false); });
}

SPP_PROCEDURE(Pointer, clpopni, const Char* name) {
  return guarded([&] {
    return open_list(stream_at(std_in)->is_redirected ? "STDIN" : required_parameter(text_of(name)),
                     true);
  });
}

SPP_PROCEDURE(Pointer, clpopns, const Char* name) {
  return guarded([&] { return open_list(required_parameter(text_of(name)), true); });
}

SPP_PROCEDURE(Pointer, clpopnu, const Char* name) {
  return guarded([&] { return open_list(required_parameter(text_of(name)), false); });
}

SPP_PROCEDURE(Int, fntrfnb, const Pointer& list, const Int& index, Char* out, const Int& most) {
  return name_at(list, index, out, most);
}
SPP_PROCEDURE(Int, fntgfnb, const Pointer& list, Char* out, const Int& most) {
  return next_name(list, out, most);
}
SPP_PROCEDURE(Int, fntgfn, const Pointer& list, Char* out, const Int& most) {
  return next_name(list, out, most);
}
SPP_PROCEDURE(Int, clgfil, const Pointer& list, Char* out, const Int& most) {
  return next_name(list, out, most);
}

SPP_PROCEDURE(Int, fntlenb, const Pointer& list) {
  return std::ssize(object_at<FileList>(list).names);
}
SPP_PROCEDURE(Int, clplen, const Pointer& list) {
  return std::ssize(object_at<FileList>(list).names);
}
SPP_PROCEDURE(void, fntrewb, const Pointer& list) { object_at<FileList>(list).taken = 0; }
SPP_PROCEDURE(void, clprew, const Pointer& list) { object_at<FileList>(list).taken = 0; }
SPP_PROCEDURE(void, fntclsb, const Pointer& list) { close_handle<FileList>(list); }
SPP_PROCEDURE(void, fntcls, const Pointer& list) { close_handle<FileList>(list); }
SPP_PROCEDURE(void, clpcls, const Pointer& list) { close_handle<FileList>(list); }

}  // namespace tae::spp::runtime
