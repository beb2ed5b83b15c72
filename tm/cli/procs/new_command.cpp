// `tae new`. Each folder of share/tae/examples is a language, and holds a working proc to copy.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "globals/text.hpp"
#include "system/environment.hpp"
#include "tm/cli/commands.hpp"
#include "tm/cli/output.hpp"
#include "tm/cli/sessions.hpp"
#include "tm/completion/session_vocabulary.hpp"

namespace tae::cli {
namespace {

/// What stands in the examples for the proc's name and for our prefix.
constexpr std::string_view example_name = "myproc";
constexpr std::string_view example_prefix = "/usr/local";

struct NewFile {
  std::string name;
  std::string text;
};

std::string with_replaced(std::string text, std::string_view old, std::string_view with) {
  for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos; at += with.size())
    text.replace(at, old.size(), with);
  return text;
}

std::string examples_folder() { return sys::installation_prefix() + "/share/tae/examples/"; }

std::string example_text(const std::string& path) {
  return sys::read_file(examples_folder() + path, limits::file_bytes);
}

/// A link that leads nowhere takes a name too.
bool name_is_taken(const std::string& path) {
  return std::filesystem::exists(std::filesystem::symlink_status(path));
}

std::string chosen_language(const Invocation& invocation) {
  std::vector<std::string> languages = sys::list_folder(examples_folder());
  std::erase(languages, "Makefile");
  if (languages.empty()) throw Error("TAE-OPNRD", "there are no examples in " + examples_folder());
  const auto given = invocation.value("--language");
  if (!given) throw UsageError("new needs --language, which is one of: " + listing(languages));
  if (std::ranges::count(languages, lower(*given)) == 0) {
    throw UsageError(fmt::format("there is no language {}; allowed: {}{}", in_quotes(*given),
                                 listing(languages), suggestion(*given, languages)));
  }
  return lower(*given);
}

void check_new_name(Session& session, const std::string& name) {
  constexpr std::size_t longest = 64;
  if (!is_name(name) || name.front() == '_' || name.find('$') != std::string::npos ||
      name.size() > longest) {
    throw Error("TAE-BADNAME",
                fmt::format("{} cannot name a proc; allowed: a letter, then letters, digits and _, "
                            "{} in all at most",
                            in_quotes(shortened(name)), longest));
  }
  if (intrinsic_interface(session, name, ""))
    throw Error("TAE-BADNAME", name + " is a command of TCL; choose another name");
}

std::vector<NewFile> files_from_example(const std::string& language, const std::string& name) {
  const std::string quoted_prefix =
      with_replaced(with_replaced(sys::installation_prefix(), "\\", "\\\\"), "\"", "\\\"");
  std::vector<NewFile> files;
  for (const std::string& file : sys::list_folder(examples_folder() + language)) {
    const std::string text =
        with_replaced(example_text(fmt::format("{}/{}", language, file)), example_name, name);
    files.push_back({with_replaced(file, example_name, name),
                     with_replaced(text, example_prefix, quoted_prefix)});
  }
  return files;
}

/// Adds the Makefile if it has a rule for one of the files, and gives the command that builds.
/// One Makefile serves all the procs of a folder; one of the user's own is left alone.
std::string add_makefile(std::vector<NewFile>& files, const std::string& name) {
  const std::string prefix =
      with_replaced(with_replaced(sys::installation_prefix(), "$", "$$"), "#", "\\#");
  const std::string text = with_replaced(example_text("Makefile"), example_prefix, prefix);
  const bool compiled = std::ranges::any_of(files, [&](const NewFile& file) {
    return text.find("%: %" + file.name.substr(name.size()) + "\n") != std::string::npos;
  });
  if (!compiled) return {};
  constexpr std::array makefiles{"GNUmakefile", "makefile", "Makefile"};
  if (name == "all" || name == "clean" || std::ranges::count(makefiles, name) > 0)
    throw Error("TAE-BADNAME", name + " means something else to make; choose another name");
  if (name_is_taken(name))
    throw Error("TAE-OPNWRT", name + " exists, and make would replace it; nothing was written");

  const auto* const existing = std::ranges::find_if(makefiles, name_is_taken);
  if (existing == makefiles.end()) {
    files.push_back({"Makefile", text});
  } else if (!sys::stamp_of(*existing) || sys::read_file(*existing, limits::file_bytes) != text) {
    files.push_back({name + ".mk", text});
    return fmt::format("make -f {0}.mk {0}", name);
  }
  return "make";
}

void write_new_files(const std::vector<NewFile>& files) {
  for (const NewFile& file : files) {
    if (name_is_taken(file.name))
      throw Error("TAE-OPNWRT", file.name + " exists already; nothing was written");
  }
  for (const NewFile& file : files) {
    try {
      sys::write_file(file.name, file.text, file.text.starts_with("#!") ? 0777 : 0666);
    } catch (const std::system_error& fault) {
      throw Error("TAE-OPNWRT",
                  fmt::format("cannot write {}: {}", file.name, fault.code().message()));
    }
  }
}

int start_new_proc(const Invocation& invocation) {
  const std::string language = chosen_language(invocation);
  const std::string& name = invocation.operands.front();
  return with_session(settings_for(invocation), [&](Session& session) {
    check_new_name(session, name);
    std::vector<NewFile> files = files_from_example(language, name);
    const std::string build = add_makefile(files, name);
    write_new_files(files);

    std::vector<std::string> names(files.size());
    std::ranges::transform(files, names.begin(), &NewFile::name);
    std::vector<Row> steps{{"tae run " + name + " n=12", "Run it"},
                           {"tae tutor " + name, "Fill in its form"}};
    if (!build.empty()) steps.insert(steps.begin(), {build, "Build it"});
    const std::string places =
        std::ranges::count(names, name + ".par") > 0
            ? fmt::format("parameters are in {0}.par, and its help in {0}.x", name)
            : fmt::format("parameters and help are in {}.pdf", name);
    print(fmt::format("Wrote {}. Its {}. Next:\n{}", listing(names), places, two_columns(steps)));
  });
}

}  // namespace

Command new_command() {
  return {
      .name = "new",
      .summary = "Start a working proc in the current folder",
      .operands = "NAME",
      .min_operands = 1,
      .max_operands = 1,
      .flags = {{"--language", "c|c++|fortran|python|shell|spp|tcl", "What to write it in", "-l"}},
      .run = start_new_proc};
}

}  // namespace tae::cli
