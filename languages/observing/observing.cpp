#include "languages/observing/observing.hpp"

#include <fmt/core.h>

#include <map>

#include "globals/temporarily.hpp"
#include "globals/text.hpp"
#include "languages/common/help_prose.hpp"
#include "languages/common/source_file.hpp"
#include "languages/observing/compiler.hpp"
#include "languages/observing/machine.hpp"
#include "languages/observing/unassigned.hpp"
#include "languages/observing/warnings.hpp"

namespace tae::observing {
namespace {

constexpr std::string_view parameter_help = R"(.level1
.var clock
The real clock, or a simulated one for a dry run
.var start
UTC at which the simulated clock starts
.level2
.var clock
With SIM, time moves only in `pause until`, which jumps to the first whole
second at which its condition holds. External procs still run.
.var start
As in 1985-10-30T02:00:00. Without it, the clock starts at the present second.
.end
)";

/// In the order of their places, and only the first at each.
std::vector<Diagnostic> located(const std::vector<Error>& faults, const syntax::LineMap& lines,
                                const std::string& file, Diagnostic::Severity severity) {
  std::map<std::size_t, const Error*> by_offset;
  for (const Error& fault : faults) by_offset.emplace(fault.offset().value_or(0), &fault);
  std::vector<Diagnostic> all;
  for (const auto& [offset, fault] : by_offset) {
    Diagnostic& each = all.emplace_back(lines.locate(*fault));
    each.file = file;
    each.severity = severity;
  }
  return all;
}

Clock clock_for(std::span<Variable> parameters) {
  const Value& start = find_variable(parameters, "START")->value();
  if (find_variable(parameters, "CLOCK")->value().string() == "SIM")
    return Clock::simulated(start.is_null() ? "" : start.string());
  if (!start.is_null())
    throw Error("OBS-CLOCK", "a start can be given only to the simulated clock; add --clock sim");
  return Clock::real();
}

class ObservingProc final : public ForeignProc {
 public:
  ObservingProc(std::string path, LanguageHost& procs, ObservingHost& host)
      : path_(std::move(path)), procs_(procs), host_(host) {}

  std::vector<Variable> parameters() override {
    return {Variable({.name = "CLOCK",
                      .variable_class = VariableClass::parameter,
                      .valid_strings = {"REAL", "SIM"},
                      .initial = Value(std::string("REAL"))}),
            Variable({.name = "START",
                      .variable_class = VariableClass::parameter,
                      .nullable = true,
                      .initial = Value::null()})};
  }

  [[nodiscard]] bool acts_on_the_world() const override { return true; }

  /// From the `//` lines that open the file; the first is the title.
  std::string help() override {
    const std::string text = source();
    std::string prose = ".title\n";
    for (std::size_t at = 0; text.compare(at, 2, "//") == 0;) {
      const std::size_t end = std::min(text.find('\n', at), text.size() - 1) + 1;
      const std::string_view words = trim(std::string_view(text).substr(at + 2, end - at - 2));
      prose += as_prose(words) + (at == 0 ? ".help\n" : "");
      at = end;
    }
    return prose.append(parameter_help);
  }

  std::vector<Variable> run(std::span<Variable> parameters, bool /*is_nested*/) override {
    Clock own = clock_for(parameters);
    // A program that another calls lives in the same night, unless it is given a clock.
    const bool is_given = !std::ranges::all_of(parameters, &Variable::is_default);
    Clock& clock =
        host_.clock != nullptr && host_.clock->is_simulated() && !is_given ? *host_.clock : own;
    const Temporarily running(host_.clock, &clock);
    const std::string text = source();
    const syntax::LineMap lines(text);
    Program program;
    std::vector<Error> faults = compile(text, program);
    if (faults.empty() && program.main == nullptr)
      faults.emplace_back("OBS-BLOCK", "there is no program block to run");
    try {
      if (faults.empty()) {
        Machine(program, {procs_, host_, path_, lines}, clock).run();
        return {};
      }
    } catch (Error& fault) {
      faults.push_back(std::move(fault));
    }
    throw Diagnostics{located(faults, lines, path_, Diagnostic::Severity::error)};
  }

 private:
  [[nodiscard]] std::string source() const { return read_source_file(path_, "TAE-PDFRD"); }

  std::string path_;
  LanguageHost& procs_;
  ObservingHost& host_;
};

}  // namespace

std::unique_ptr<ForeignProc> open(const std::string& path, LanguageHost& host,
                                  ObservingHost& observing) {
  return std::make_unique<ObservingProc>(path, host, observing);
}

std::vector<Diagnostic> check(const std::string& text, const FindInterface& find) {
  const syntax::LineMap lines(text);
  Program program;
  std::vector<Diagnostic> all =
      located(compile(text, program), lines, "", Diagnostic::Severity::error);
  std::vector<Error> foreseen = foreseeable_faults(program, find);
  // A faulty statement may be the one that assigns.
  if (all.empty()) std::ranges::move(unassigned_variables(program), std::back_inserter(foreseen));
  std::ranges::move(located(foreseen, lines, "", Diagnostic::Severity::warning),
                    std::back_inserter(all));
  return all;
}

}  // namespace tae::observing
