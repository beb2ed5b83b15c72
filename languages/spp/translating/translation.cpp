#include "languages/spp/translation.hpp"

#include <fmt/core.h>

#include <deque>

#include "languages/spp/translating/procedures.hpp"

namespace tae::spp {
namespace {

void define_entries(Scope& scope) {
  Program& program = scope.file().program();
  for (const EntryPoint& entry : scope.entries()) {
    const std::string_view name = entry.name->text;
    const std::string linked = program.link_name(name);
    if (program.procedures.emplace(linked, scope.signature_of(entry)).second) continue;
    scope.file().error(*entry.name, "SPP-NAME",
                       fmt::format("the procedure {} is defined twice{}", name,
                                   linked == lower(name) ? ""
                                                         : ", or IRAF shortens another's name to " +
                                                               linked + " too"));
  }
}

/// Files keep the order in which they first had a fault. An include's faults are given once.
std::vector<Diagnostic> in_order(std::vector<Diagnostic> faults) {
  std::map<std::string, std::size_t> file_ranks;
  std::map<std::tuple<std::size_t, int, int, std::string>, Diagnostic*> by_place;
  for (Diagnostic& fault : faults) {
    const std::size_t rank = file_ranks.emplace(fault.file, file_ranks.size()).first->second;
    by_place.emplace(std::tuple(rank, fault.line, fault.column, fault.text), &fault);
  }
  std::vector<Diagnostic> ordered;
  for (const auto& [place, fault] : by_place) ordered.push_back(std::move(*fault));
  return ordered;
}

}  // namespace

Translation translate(std::span<const std::string> paths, const Options& options) {
  Program program{options};
  std::deque<TranslatedFile> files;
  std::deque<Scope> scopes;
  for (const std::string& path : paths) {
    TranslatedFile& file = files.emplace_back(program, path);
    for (const Syntax& part : file.parts()) {
      if (part.kind == Kind::procedure && !file.is_unsound())
        define_entries(scopes.emplace_back(file, part));
    }
  }
  for (Scope& scope : scopes) write_procedure(scope);

  Translation translation;
  for (TranslatedFile& file : files) {
    const auto task = std::ranges::find(file.parts(), Kind::task, &Syntax::kind);
    if (task == file.parts().end()) continue;
    if (!translation.tasks.empty() && options.is_defined_elsewhere)
      file.error(*task, "SPP-NAME", "another file of the program has a task statement already");
    translation.tasks = write_tasks(file, *task);
  }
  translation.faults_if_absent = std::move(program.faults_if_absent);
  translation.faults = in_order(std::move(program.faults));
  if (std::ranges::any_of(translation.faults, &Diagnostic::is_error)) return translation;
  for (const TranslatedFile& file : files) translation.c_files.push_back(file.finished());
  return translation;
}

}  // namespace tae::spp
