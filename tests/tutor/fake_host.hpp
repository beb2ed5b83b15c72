#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "globals/text.hpp"
#include "tutor/host.hpp"
#include "tutor/screen/screen.hpp"

namespace tae::tutor {

/// A monitor made of tables, which records what it is asked to do.
struct FakeHost : Host {
  std::map<std::string, Interface> procs;  ///< By `name` or `name-subcommand`.
  std::map<std::string, std::string> files;
  std::map<std::string, std::vector<std::string>, std::less<>> globals;
  std::map<std::string, std::vector<Variable>> saved;
  std::deque<std::string> answers;
  std::vector<std::string> commands;
  std::string printed;

  Interface describe(const std::string& proc, const std::string& subcommand) override {
    const auto found = procs.find(lower(subcommand.empty() ? proc : proc + '-' + subcommand));
    if (found == procs.end()) throw Error("TAE-NOPROC", "there is no proc " + proc);
    return found->second;
  }
  std::vector<LibraryEntry> list(std::string_view type) override {
    std::vector<LibraryEntry> entries;
    for (const auto& [path, text] : files) {
      if (path.ends_with(type))
        entries.push_back({path.substr(0, path.size() - type.size()), path});
    }
    return entries;
  }
  std::string find_file(const std::string& name, std::string_view type) override {
    const std::string path = lower(name.ends_with(type) ? name : name + std::string(type));
    return files.contains(path) ? path : "";
  }
  std::string read_text(const std::string& path) override { return files.at(path); }
  std::vector<std::string> complete_value(const Declaration& parameter,
                                          std::string_view start) override {
    std::vector<std::string> paths = parameter.valid_strings;
    std::erase_if(paths, [&](const std::string& each) { return !abbreviates(start, each); });
    if (!parameter.valid_strings.empty()) return paths;
    for (const auto& [path, text] : files) {
      if (path.starts_with(start)) paths.push_back(path);
    }
    return paths;
  }

  std::vector<std::string> global(std::string_view name) override {
    return globals[std::string(name)];
  }
  void set_global(std::string_view name, std::span<const std::string> values) override {
    globals[std::string(name)].assign(values.begin(), values.end());
  }
  std::string substitute(std::string_view text) override { return std::string(text); }
  Caller caller() override { return {}; }

  std::vector<Variable> restore(const std::string& file) override { return saved.at(file); }
  void save(const std::string& file, std::span<const Variable> variables) override {
    saved[file].assign(variables.begin(), variables.end());
  }
  std::optional<std::vector<Variable>> left_values(const Interface& /*proc*/) override {
    return {};
  }
  void keep_left_values(const Interface& /*proc*/, std::span<const Variable> /*values*/) override {}
  Preview preview(const std::string& /*path*/) override { return {}; }
  std::string expand_home(const std::string& path) override { return "/home" + path.substr(1); }
  std::unique_ptr<Trial> start_trial(const std::string& /*call*/,
                                     std::span<const Variable> /*values*/) override {
    throw Error("TAE-NOTTY", "nothing runs here");
  }
  std::optional<std::vector<Variable>> last_values(const Interface& /*proc*/) override {
    return saved.contains("last") ? std::optional(saved["last"]) : std::nullopt;
  }

  bool execute(const std::string& command) override {
    commands.push_back(command);
    return true;
  }
  bool tutor(const std::string& call) override { return execute("tutor " + call); }
  void print(std::string_view line) override { printed += std::string(line) + '\n'; }
  void report(const Error& error) override { print('[' + error.key() + "] " + error.text()); }
  std::optional<std::string> ask(const std::string& /*prompt*/) override {
    if (answers.empty()) return std::nullopt;
    std::string answer = answers.front();
    answers.pop_front();
    return answer;
  }
  std::string last_key() override { return {}; }
};

inline std::string picture(Screen& screen, int columns = 80, int rows = 24) {
  Canvas canvas(rows, columns);
  screen.draw(canvas);
  return canvas.text();
}

/// ASCII, one key at a time; a newline is Enter, and a tab is Tab.
inline void type(Screen& screen, std::string_view text) {
  for (const char c : text) {
    if (c == '\n' || c == '\t') {
      screen.press({c == '\n' ? Key::enter : Key::tab});
    } else {
      screen.press(Key::typed({c}));
    }
  }
}

}  // namespace tae::tutor
