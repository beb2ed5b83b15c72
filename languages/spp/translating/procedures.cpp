#include "languages/spp/translating/procedures.hpp"

#include <fmt/core.h>

#include "languages/spp/translating/statements.hpp"
#include "languages/spp/translating/storage.hpp"

namespace tae::spp {
namespace {

constexpr std::string_view iraf_tasks =
#include "iraf_tasks.c.in.inc"
    ;

std::string parameter_list(const std::vector<Symbol*>& parameters) {
  std::vector<std::string> all;
  for (const Symbol* const each : parameters)
    all.push_back(
        fmt::format("{}* {}", c_type(each->is_procedure ? Type::procedure : each->type), each->c));
  return join(all, ", ");
}

std::string head_of(Scope& scope, const EntryPoint& entry) {
  const Program& program = scope.file().program();
  std::string parameters = parameter_list(entry.parameters);
  if (program.returns_by_address(scope.result()))
    parameters.insert(0, parameters.empty() ? "spp_complex* answer" : "spp_complex* answer, ");
  return fmt::format("{} {}_({})", c_type(scope.result()), program.link_name(entry.name->text),
                     parameters);
}

void write_function(Scope& scope, const std::string& head) {
  TranslatedFile& file = scope.file();
  file.write(0, "");
  file.write(0, head + " {", &scope.syntax());
  const std::size_t mark = file.written();
  file.put_back("");
  write_body(scope);
  const std::string body = file.take_since(mark);
  if (scope.result() != Type::none)
    file.write(1, fmt::format("{} result = 0;", c_type(scope.result())));
  write_variables(scope);
  for (std::size_t i = 1; i < scope.entries().size(); ++i)
    file.write(
        1, fmt::format("if (entry == {}) goto enter_{};", i, lower(scope.entries()[i].name->text)));
  file.put_back(body);
  file.write(0, "}");
}

}  // namespace

void write_procedure(Scope& scope) {
  lay_out(scope);
  const bool returns_by_address = scope.file().program().returns_by_address(scope.result());
  if (scope.entries().size() == 1 && !returns_by_address)
    return write_function(scope, head_of(scope, scope.entries().front()));

  // The entries share one function, which takes the parameters of all. Those that an entry lacks
  // point at a zero, since they may be the dimensions of arrays.
  std::vector<Symbol*> all;
  for (Symbol& symbol : scope.symbols()) {
    if (symbol.is_parameter) all.push_back(&symbol);
  }
  const std::string shared = fmt::format("{}_entries", lower(scope.syntax()[1].text));
  write_function(scope, fmt::format("static {} {}(int entry{}{})", c_type(scope.result()), shared,
                                    all.empty() ? "" : ", ", parameter_list(all)));
  std::string giving = scope.result() == Type::none ? "" : "return ";
  if (returns_by_address) giving += "*answer = ";
  for (std::size_t i = 0; i < scope.entries().size(); ++i) {
    const EntryPoint& entry = scope.entries()[i];
    std::string arguments = std::to_string(i);
    for (const Symbol* const each : all)
      arguments += ", " + (std::ranges::count(entry.parameters, each) > 0 ? each->c
                                                                          : "(void*)&(spp_int){0}");
    scope.file().write(
        0, fmt::format("{} {{ {}{}({}); }}", head_of(scope, entry), giving, shared, arguments),
        entry.name);
  }
}

std::vector<std::string> write_tasks(TranslatedFile& file, const Syntax& statement) {
  std::vector<std::string> names;
  const Options& options = file.program().options;
  file.put_back(options.iraf ? iraf_tasks : "");
  file.write(0, "");
  file.write(0,
             options.iraf ? "spp_int sysruk_(spp_char* word, spp_char* command, spp_int* start, "
                            "spp_int* is_interactive) {"
                          : "int main(int argc, char** argv) {",
             &statement);
  file.write(1, "static const spp_task tasks[] = {");
  for (const Syntax& binding : statement.children) {
    const Syntax& procedure = binding.children.back();
    const Signature* const signature = file.program().signature_of(lower(procedure.text));
    if (signature != nullptr && !signature->parameters.empty())
      file.misfit(procedure,
                  fmt::format("{} has parameters, and so cannot be a task", procedure.text));
    if (std::ranges::count(names, binding[0].text) > 0)
      file.error(binding, "SPP-NAME", fmt::format("{} is a task twice", binding[0].text));
    names.emplace_back(binding[0].text);
    file.write(2, fmt::format("{{{}, {}}},", c_string(names.back()),
                              file.procedure_named(procedure, Type::none)));
  }
  file.write(2, "{0}};");
  file.write(1, options.iraf ? "return iraf_obey(tasks, word, command, *start, *is_interactive);"
                             : fmt::format("return spp_main(argc, argv, tasks, {});",
                                           options.checks_bounds ? 1 : 0));
  file.write(0, "}");
  return names;
}

}  // namespace tae::spp
