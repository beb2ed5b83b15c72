#pragma once

#include "tm/session/session.hpp"
#include "tutor/host.hpp"
#include "tutor/screen/terminal.hpp"

namespace tae {

/// A session as the screens see it, for as long as one command shows them. Every way out of it
/// gives the terminal back.
class SessionHost final : public Host {
 public:
  explicit SessionHost(Session& session);
  SessionHost(const SessionHost&) = delete;
  SessionHost& operator=(const SessionHost&) = delete;
  ~SessionHost() override;

  Session& session() { return session_; }
  tutor::Terminal& terminal() { return session_.state<tutor::Terminal>(); }
  /// Whether screens can be shown: there is a capable terminal, and no script is typing.
  bool has_screen();

  Interface describe(const std::string& proc, const std::string& subcommand) override;
  std::vector<LibraryEntry> list(std::string_view type) override;
  std::string find_file(const std::string& name, std::string_view type) override;
  std::string read_text(const std::string& path) override;
  std::vector<std::string> complete_value(const Declaration& parameter,
                                          std::string_view start) override;

  std::vector<std::string> global(std::string_view name) override;
  void set_global(std::string_view name, std::span<const std::string> values) override;
  std::string substitute(std::string_view text) override;
  Caller caller() override;

  std::vector<Variable> restore(const std::string& file) override;
  void save(const std::string& file, std::span<const Variable> variables) override;
  std::optional<std::vector<Variable>> last_values(const Interface& proc) override;

  std::optional<std::vector<Variable>> left_values(const Interface& proc) override;
  void keep_left_values(const Interface& proc, std::span<const Variable> values) override;
  Preview preview(const std::string& path) override;
  std::string expand_home(const std::string& path) override;
  std::unique_ptr<Trial> start_trial(const std::string& call,
                                     std::span<const Variable> values) override;
  bool execute(const std::string& command) override;
  bool tutor(const std::string& call) override;
  void print(std::string_view line) override;
  void report(const Error& error) override;
  std::optional<std::string> ask(const std::string& prompt) override;
  std::string last_key() override { return session_.last_key(); }

 private:
  Session& session_;
};

}  // namespace tae
