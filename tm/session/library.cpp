#include "tm/session/library.hpp"

#include <fmt/core.h>

#include <array>
#include <map>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "languages/common/source_file.hpp"
#include "pdf-parser/decoding.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"
#include "tm/session/session.hpp"

namespace tae {
namespace {

constexpr std::string_view source_type = ".pdf";
constexpr std::string_view compiled_type = ".cpd";

bool is_adobe_document(const std::string& path) { return is_adobe_pdf(sys::read_part(path, 8)); }

constexpr std::string_view offered_mark = " (help)";

/// The CL takes the start of a task's name, and a proc's name must be whole.
std::string installed_hint(const std::string& name, std::vector<std::string> tasks) {
  constexpr std::size_t most_shown = 3;
  std::erase_if(tasks, [&](const std::string& task) {
    return task.size() <= name.size() || !abbreviates(name, task);
  });
  return tasks.empty() || tasks.size() > most_shown ? "" : "; IRAF has " + listing(tasks);
}

std::string source_of(const std::string& path) {
  std::string text = read_source_file(path, "TAE-PDFRD");
  if (text.starts_with(compiled_signature)) return text.substr(compiled_signature.size());
  if (text.starts_with(compiled_signature.substr(0, compiled_signature.rfind(' ')))) {
    throw Error("TAE-PDFRD", path + " was compiled by a later release of tae; use its PDF");
  }
  return text;
}

}  // namespace

bool is_vms_command(std::string_view name) {
  static constexpr std::array<std::string_view, 12> commands{
      "DCL", "DEFSYM",  "DEFLOG",   "ATTACH", "EMACS",   "MAL",
      "DAL", "USEDISP", "FREEDISP", "ALLOC",  "DEALLOC", "REWIND"};
  return std::ranges::any_of(commands, [&](auto command) { return equal_folded(name, command); });
}

Library::Library(Session& session, std::vector<std::string> extra, std::string stock)
    : session_(session),
      types_(session.assembly().file_types),
      globals_(session.globals()),
      names_(session.file_names()),
      extra_(std::move(extra)),
      stock_(std::move(stock)) {}

const ProcFileType* Library::type_of(std::string_view path) const {
  const auto type = std::ranges::find_if(types_, [name = lower(path)](const ProcFileType& each) {
    return name.ends_with(each.suffix);
  });
  return type != types_.end() ? &*type : nullptr;
}

bool Library::is_proc_file(const std::string& path) const {
  const ProcFileType* const type = type_of(path);
  return type != nullptr && (type->is_proc == nullptr || type->is_proc(path));
}

bool Library::is_foreign(std::string_view path) const {
  return type_of(path) != nullptr && type_of(path) != types_.data();
}

std::vector<std::string> Library::installed() const {
  std::vector<std::string> names;
  for (const ProcFileType& type : types_) {
    if (type.installed != nullptr)
      std::ranges::move(type.installed(session_), std::back_inserter(names));
  }
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

std::vector<Library::Folder> Library::folders() const {
  std::vector<Folder> result;
  const auto add = [&](std::string path, bool compiled = false) {
    if (path.empty()) return;
    if (!path.ends_with('/')) path += '/';
    result.push_back({path == "./" ? "" : std::move(path), compiled});
  };
  const auto add_global = [&](std::string_view name) {
    for (std::string& entry : globals_[name].value().strings()) {
      const bool compiled = lower(entry).ends_with("-cpd");
      if (compiled || lower(entry).ends_with("-pdf"))
        entry.resize(entry.size() - source_type.size());
      add(sys::expand_path(entry), compiled);
    }
  };
  add_global("$USERLIB");
  add_global("$APLIB");
  for (const std::string& folder : extra_) add(folder);
  add_global("$SYSLIB");
  if (globals_.text("$SYSLIB") != stock_) add(stock_);
  return result;
}

std::vector<std::string> Library::candidates(const std::string& name, std::string_view type) const {
  const std::string expanded = sys::expand_path(name);
  const bool has_folder = expanded.find('/') != std::string::npos;
  std::vector<std::string> paths;
  for (const Folder& folder : has_folder ? std::vector<Folder>(1) : folders()) {
    const std::string_view own_type = folder.compiled && type == source_type ? compiled_type : type;
    for (std::string& path :
         names_.spellings(folder.prefix + with_default_type(expanded, own_type))) {
      paths.push_back(std::move(path));
    }
  }
  return paths;
}

ProcFile* Library::find(const std::string& name) {
  ProcFile* const held = find_pdf(name);
  return held != nullptr ? held : find_foreign(name, finds_installed_tasks_);
}

bool Library::has_proc(const std::string& name) {
  // EXEC asks after every program, and released procs count on a PDF alone hiding it.
  return find_pdf(name) != nullptr ||
         (!equal_folded(name, "EXEC") && find_foreign(name, false) != nullptr);
}

ProcFile* Library::find_foreign(const std::string& name, bool or_installed) {
  const auto [known, is_new] = found_.try_emplace((or_installed ? '\n' : '\t') + name);
  if (!is_new) return known->second.get();
  ProcFile* held = nullptr;
  for (const ProcFileType& type : types_.subspan(1)) {
    for (const std::string& path : candidates(name, type.suffix)) {
      if (held == nullptr) held = load(path);
    }
  }
  for (const ProcFileType& type : types_) {
    if (held == nullptr && type.locate_installed != nullptr && or_installed && is_name(name))
      held = load(type.locate_installed(session_, lower(name)));
  }
  if (held != nullptr) known->second = held->shared_from_this();
  return held;
}

std::string Library::read_text(const std::string& path, const char* key) {
  if (const auto offered = offered_.find(path); offered != offered_.end()) return offered->second();

  ProcFile* const subject = path.ends_with(offered_mark)
                                ? load(path.substr(0, path.size() - offered_mark.size()))
                                : nullptr;
  return subject != nullptr ? subject->help_text() : read_source_file(path, key);
}

std::string Library::help_of(const std::string& path) { return path + std::string(offered_mark); }

std::string Library::offer_text(const std::string& subject, std::function<std::string()> make) {
  return offered_.insert_or_assign(help_of(subject), std::move(make)).first->first;
}

ProcFile* Library::find_pdf(const std::string& name) {
  if (found_stamp_ != stamp()) found_.clear();
  found_stamp_ = stamp();
  if (const auto known = found_.find(name); known != found_.end()) return known->second.get();
  ProcFile* held = nullptr;
  for (const std::string& path : candidates(name, source_type)) {
    held = load(path);
    if (held != nullptr) break;
  }
  found_[name] = held != nullptr ? held->shared_from_this() : nullptr;
  return held;
}

ProcFile* Library::load(const std::string& path) {
  const auto file = sys::stamp_of(path);
  if (!file) return nullptr;
  if (static_cast<std::size_t>(file->size) > limits::file_bytes && is_adobe_document(path))
    return nullptr;
  // Comparing the text is exact, where a time stamp misses a file rewritten within one clock tick.
  std::string text = source_of(path);
  if (is_adobe_pdf(text)) return nullptr;
  std::shared_ptr<ProcFile>& held = loaded_[path];
  if (held && held->text() == text) return held.get();
  std::erase_if(replaced_, [](const auto& each) { return each->users() == 0; });
  if (held && held->users() > 0) replaced_.push_back(held);
  held = (type_of(path) != nullptr ? *type_of(path) : types_.front())
             .open(session_, path, std::move(text));
  return held.get();
}

ProcFile& Library::require(const std::string& name) {
  if (ProcFile* const held = find(name)) return *held;
  for (const Entry& entry : list()) {
    ProcFile* const held = equal_folded(entry.name, name) ? load(entry.path) : nullptr;
    if (held == nullptr) continue;
    found_[name] = held->shared_from_this();
    return *held;
  }
  explain_absence(name);
}

void Library::explain_absence(const std::string& name) const {
  for (const std::string& path : candidates(name, source_type)) {
    if (sys::stamp_of(path)) {
      throw Error("TAE-NOPROC",
                  path + " is an Adobe PDF document, not a parameter definition file");
    }
  }
  if (is_vms_command(name)) throw Error("TAE-NOPROC", upper(name) + " is a command of VMS only");
  if (name.find(':') != std::string::npos) {
    throw Error("TAE-PROCSYN",
                fmt::format("{} names a library in the way of VMS; write folder/proc", name));
  }
  // Any character may stand in the name of a proc that exists. Procedures test for this key.
  const std::string expanded = sys::expand_path(name);
  if (const std::size_t odd = expanded.find_first_of("!\"#$%&'()*,;<=>?@[\\]^`{|}");
      odd != std::string::npos) {
    throw Error("TAE-PROCSYN", fmt::format("there is no proc or command {}; is the {} meant?",
                                           shortened(name), expanded[odd]));
  }
  if (name.find('/') != std::string::npos) {
    throw Error("TAE-NOPROC", "there is no file " + candidates(name, source_type).front());
  }
  std::vector<std::string> known;
  for (Entry& entry : list()) known.push_back(std::move(entry.name));
  std::string hint = installed_hint(name, installed());
  if (hint.empty()) hint = suggestion(name, known);
  if (hint.empty()) {
    std::vector<std::string> searched;
    for (const Folder& folder : folders()) {
      const std::string path = with_folder(folder.prefix);
      if (sys::can_access(path, false) && std::ranges::count(searched, path) == 0)
        searched.push_back(path);
    }
    hint = "; looked in " + listing(searched);
  }
  throw Error("TAE-NOPROC", fmt::format("there is no proc or command {}{}", shortened(name), hint));
}

std::string Library::find_file(const std::string& name, std::string_view type) const {
  for (const std::string& path : candidates(name, type)) {
    if (sys::stamp_of(path)) return path;
  }
  return {};
}

std::vector<Library::Entry> Library::list(std::string_view type) const {
  std::map<std::string, Entry> entries;
  for (const Folder& folder : folders()) {
    const std::string_view own_type = folder.compiled && type == source_type ? compiled_type : type;
    for (const std::string& file : sys::list_folder(folder.prefix.empty() ? "." : folder.prefix)) {
      const bool is_script =
          type == source_type && is_foreign(file) && is_proc_file(folder.prefix + file);
      if (file.starts_with('.') || (!lower(file).ends_with(own_type) && !is_script)) continue;
      const std::string name(file_stem(file));
      const auto [entry, is_new] =
          entries.try_emplace(lower(name), Entry{name, folder.prefix + file});
      if (!is_new && !is_script && is_foreign(entry->second.path))
        entry->second = {name, folder.prefix + file};
    }
  }
  std::vector<Entry> result;
  result.reserve(entries.size());
  for (auto& [key, entry] : entries) result.push_back(std::move(entry));
  return result;
}

std::vector<std::string> Library::added_folders() const {
  std::vector<std::string> folders;
  const auto add = [&](const std::string& folder) {
    if (!folder.empty() && std::ranges::count(folders, folder) == 0) folders.push_back(folder);
  };
  for (const char* const name : {"$USERLIB", "$APLIB"}) {
    const Variable& global = globals_[name];
    if (global.value() == global.declaration().initial) continue;
    for (const std::string& folder : global.value().strings()) add(sys::expand_path(folder));
  }
  std::ranges::for_each(extra_, add);
  return folders;
}

}  // namespace tae
