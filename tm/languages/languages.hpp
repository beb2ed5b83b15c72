#pragma once

#include <array>
#include <memory>
#include <string>
#include <string_view>

#include "globals/foreign_proc.hpp"
#include "globals/observing_host.hpp"
#include "languages/cl/interpreter.hpp"

namespace tae {

class Session;

/// The other languages of one session, and the session as they see it.
class Languages final : public LanguageHost, public ObservingHost {
 public:
  /// The types of file that may hold a proc, in the order in which a name is tried with them.
  static constexpr std::array<std::string_view, 3> file_types{".cl", ".obs", ".par"};

  explicit Languages(Session& session) : session_(session) {}

  cl::Interpreter& cl() { return cl_; }
  /// Null if the file is not a proc after all.
  std::unique_ptr<ForeignProc> open(const std::string& path);

  int output_descriptor() override;
  void warn(std::string_view text) override;
  std::optional<std::string> ask(const std::string& prompt) override;
  bool has_user() override;
  std::optional<Interface> find_proc(const std::string& name) override;
  void run_proc(const std::string& name, const std::function<void(std::span<Variable>)>& bind,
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
  cl::Interpreter cl_{*this, [this] { return read_key(); }};
  std::string unfinished_line_;
  std::string after_keys_;  ///< The rest of a piped line whose start was read as keys.
};

}  // namespace tae
