#include "tm/check/checker.hpp"

#include <fmt/core.h>

#include <array>
#include <filesystem>
#include <tuple>

#include "globals/text.hpp"
#include "languages/cl/interpreter.hpp"
#include "languages/common/source_file.hpp"
#include "languages/observing/observing.hpp"
#include "languages/spp/building/files.hpp"
#include "pdf-parser/decoding.hpp"
#include "tm/languages/languages.hpp"
#include "tm/tcl/script.hpp"

namespace tae::check {
namespace {

namespace fs = std::filesystem;

struct FileType {
  std::string_view suffix;
  void (*check)(const Context&, const std::string& text);
};

void check_cl_file(const Context& context, const std::string& text) {
  for (Diagnostic& fault : cl::check_script(context.report.file(), text))
    context.report.add(std::move(fault));
}

/// Save files share this type, and are not text.
void check_parameter_file(const Context& context, const std::string& text) {
  if (sys::read_file(context.report.file(), limits::file_bytes).find(std::string(3, '\0')) !=
      std::string::npos)
    return;
  for (Diagnostic& fault : cl::check_par_file(text)) context.report.add(std::move(fault));
}

void check_observing_file(const Context& context, const std::string& text) {
  // Only where a run would look, so that a night which passes here will find its procs.
  const auto find = [&](const std::string& name) {
    return context.session.state<Languages>().find_proc(name);
  };
  for (Diagnostic& fault : observing::check(text, find)) context.report.add(std::move(fault));
}

void check_spp_file(const Context& context, const std::string& /*text*/) {
  const spp::Options options{
      .include_folders = {context.include_folders.begin(), context.include_folders.end()}};
  for (Diagnostic& fault : spp::translate(std::array{context.report.file()}, options).faults)
    context.report.add_placed(std::move(fault));
}

constexpr std::array file_types{
    FileType{".cl", check_cl_file},         FileType{".par", check_parameter_file},
    FileType{".obs", check_observing_file}, FileType{".pdf", check_proc_file},
    FileType{".mdf", check_menu_file},      FileType{".x", check_spp_file}};

const FileType* type_of_file(const std::string& path) {
  const auto* const type = std::ranges::find_if(
      file_types,
      [name = lower(path)](const FileType& each) { return name.ends_with(each.suffix); });
  return type != file_types.end() ? type : nullptr;
}

bool is_adobe_file(const std::string& path) { return is_adobe_pdf(sys::read_part(path, 8)); }

void add_folder(const std::string& folder, std::vector<std::string>& files) {
  const std::size_t first = files.size();
  for (fs::recursive_directory_iterator
           entry(folder, fs::directory_options::skip_permission_denied),
       end;
       entry != end; ++entry) {
    if (entry->path().filename().native().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (type_of_file(entry->path()) != nullptr && sys::stamp_of(entry->path()) &&
               !spp::is_compiled_file(entry->path())) {
      files.push_back(entry->path().lexically_normal());
    }
  }
  std::sort(files.begin() + static_cast<std::ptrdiff_t>(first), files.end());
}

std::string file_named(Session& session, const std::string& path) {
  // A program may lie beside its PDF, under the name of the proc.
  const bool is_file =
      sys::stamp_of(path) && (type_of_file(path) != nullptr ||
                              path.find('.', folder_of(path).size()) != std::string::npos);
  std::string file = is_file ? path : session.library().find_file(path, ".pdf");
  if (const ProcFile* const foreign = file.empty() ? session.library().find(path) : nullptr)
    file = foreign->path();
  if (file.empty() && sys::stamp_of(path)) file = path;
  if (file.empty()) throw Error("TAE-NOPROC", "there is no file, folder or proc " + path);
  if (is_adobe_file(file))
    throw Error("TAE-NOPROC", file + " is an Adobe PDF document, not a parameter definition file");
  if (type_of_file(file) != nullptr) return file;
  std::vector<std::string> suffixes;
  for (const FileType& type : file_types) suffixes.emplace_back(type.suffix);
  throw Error("TAE-NOPROC",
              fmt::format("{} cannot be checked; allowed: {}", file, listing(suffixes)));
}

void check_file(const Context& context, const std::string& file) {
  try {
    const std::string text = read_source_file(file, "TAE-PDFRD");
    if (text.find_first_not_of(" \t\n") == std::string::npos &&
        type_of_file(file)->suffix != ".pdf")
      return context.report.add(
          {.severity = Diagnostic::Severity::warning, .text = "the file is empty"});
    if (!is_adobe_pdf(text)) type_of_file(file)->check(context, text);
  } catch (const Error& fault) {
    if (!sys::can_access(file, false) || !is_adobe_file(file)) context.report.error(1, fault);
  }
}

}  // namespace

Findings check_paths(Session& session, std::span<const std::string> paths,
                     std::span<const std::string> include_folders) {
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    if (fs::is_directory(path)) {
      add_folder(path, files);
    } else {
      files.push_back(file_named(session, path));
    }
  }
  ProcsInReach procs(session, files);
  std::vector<Diagnostic> all;
  for (const std::string& file : files) {
    std::vector<Diagnostic> faults;
    Report report(file, faults);
    check_file({session, procs, report, include_folders}, file);
    std::ranges::stable_sort(faults, {}, [](const Diagnostic& each) {
      return std::tie(each.file, each.line, each.column);
    });
    std::ranges::move(faults, std::back_inserter(all));
  }
  return {files.size(), fold_repeats(std::move(all))};
}

}  // namespace tae::check
