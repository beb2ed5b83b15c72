#pragma once

#include <array>
#include <memory>
#include <string>
#include <string_view>

#include "languages/cl/interpreter.hpp"
#include "languages/common/foreign_proc.hpp"
#include "languages/observing/observing_host.hpp"
#include "tm/languages/session_plots.hpp"
#include "tm/session/session.hpp"

namespace tae {

/// The other languages of one session, and the session as they see it.
class Languages final : public LanguageHost, public ObservingHost {
 public:
  explicit Languages(Session& session) : session_(session) {}

  cl::Interpreter& cl() { return cl_; }

  int output_descriptor() override;
  void warn(std::string_view text) override;
  std::optional<std::string> ask(const std::string& prompt) override;
  bool has_user() override;
  std::optional<Interface> find_proc(const std::string& name) override;
  std::string brief_help(const Interface& proc, const std::string& parameter) override;
  std::vector<std::string> proc_names() override;
  std::vector<Variable> run_proc(const std::string& name,
                                 const std::function<void(std::span<Variable>)>& bind,
                                 const std::string& output) override;
  bool edit(const std::string& proc, std::span<Variable> parameters, std::string help) override;
  int start_job(const std::string& proc, const std::string& argument,
                const std::string& title) override;
  JobStatus job_status(int id, bool waits) override;
  std::string job_output(int id) override;
  void cancel_job(int id) override;

  void print(std::string_view line) override;
  Variable* find_global(const std::string& name) override;
  void add_global(Variable global) override;
  std::unique_ptr<Pause> pause(const std::string& place) override;
  void heed_interrupt() override;

 private:
  std::optional<char> read_key();

  Session& session_;
  SessionPlots plots_{session_};
  cl::Interpreter cl_{*this, [this] { return read_key(); }, &plots_};
  std::string unfinished_line_;
  std::string after_keys_;  ///< The rest of a piped line whose start was read as keys.
};

// The kinds of proc that they add.
ProcFileType cl_scripts();
ProcFileType observing_programs();
/// A parameter file, with its program beside it or in the installed IRAF.
ProcFileType compiled_tasks();

}  // namespace tae
