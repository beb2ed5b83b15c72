#include "tm/reuse/provenance.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <map>

#include "globals/call_text.hpp"
#include "globals/text.hpp"
#include "pdf-parser/command_syntax.hpp"
#include "system/file.hpp"
#include "tm/history/run_log.hpp"
#include "tm/tracing/records.hpp"

namespace tae::reuse {

namespace {

using tracing::Aspect;
using tracing::Fact;
using tracing::Record;
using Node = std::shared_ptr<const Origin>;

/// A chain of steps is followed no further, so that the stack holds.
constexpr int deepest = 2000;

bool is_data(const Fact& fact) {
  const std::string& path = fact.path;
  const auto has = [&](const char* part) { return path.find(part) != std::string::npos; };
  const bool is_code =
      std::ranges::any_of(std::array{".py", ".pyc", ".so", ".pdf", ".cl", ".sh"},
                          [&](const char* type) { return path.ends_with(type); }) ||
      has(".so.");
  return fact.aspect == Aspect::content && fact.digest.starts_with('f') &&
         (fact.flags & Fact::program) == 0 && !is_code && !path.starts_with("/usr/") &&
         !path.starts_with("/lib") && !path.starts_with("/etc/") && !has("/site-packages/") &&
         !has("/share/tae/") && !path.ends_with("/pyvenv.cfg");
}

class TracedOrigins {
 public:
  /// Of the file as it was when it had that digest.
  Node of(const std::string& path, const std::string& digest, const std::string& reader,
          int depth) {
    const auto [known, is_new] = nodes_.try_emplace(path + '\n' + digest);
    if (!is_new)
      return known->second ? known->second
                           : std::make_shared<Origin>(Origin{tracing::real_name(path)});
    Origin origin{tracing::real_name(path)};
    const std::optional<Record> maker =
        depth < deepest ? records.maker_of(path, digest) : std::nullopt;
    const Fact now = examiner_.look(Aspect::content, path);
    // A scratch file that the same run went on to overwrite or remove has not changed behind its
    // back.
    const auto last =
        now.digest != digest && maker && depth > 0 ? records.maker_of(path) : std::nullopt;
    if (now.digest != digest &&
        !(last && last->session == reader && left_by(*last, path) == now.digest))
      origin.change = now.is_present() ? "changed" : "gone";
    if (maker) add_step(origin, *maker, depth);
    origin.is_stale = origin.is_stale || !origin.change.empty();
    return known->second = std::make_shared<Origin>(std::move(origin));
  }

  static std::string left_by(const Record& record, const std::string& path) {
    for (const Fact& fact : record.facts) {
      if (fact.aspect == Aspect::left && tracing::real_name(fact.path) == tracing::real_name(path))
        return fact.digest.substr(fact.digest.rfind('\n') + 1);
    }
    return "";
  }

  tracing::Records records;

 private:
  void add_step(Origin& origin, Record step, int depth) {
    origin.command = step.command;
    origin.script = step.script;
    origin.folder = step.folder;
    origin.run = step.run;
    for (const Fact& fact : step.facts) examiner_.learn(fact);
    std::vector<std::string> programs;
    for (const Fact& fact : step.facts) {
      if ((fact.flags & Fact::program) != 0) programs.push_back(fact.path);
    }
    for (Fact& fact : step.facts) {
      if (is_data(fact) && std::ranges::count(programs, fact.path) == 0) {
        // What it changed in place is known only by the step before.
        const Node input = fact.digest.ends_with('#')
                               ? nullptr
                               : of(fact.path, fact.digest, step.session, depth + 1);
        if (!input || std::ranges::count(origin.inputs, input) > 0) continue;
        origin.is_stale = origin.is_stale || input->is_stale;
        origin.inputs.push_back(input);
      } else if ((fact.aspect == Aspect::content || fact.aspect == Aspect::matches) &&
                 origin.change.empty() && left_by(step, fact.path).empty() &&
                 !examiner_.holds(fact)) {
        origin.change = fmt::format("{} has changed", fact.path);
      }
    }
  }

  tracing::Examiner examiner_{records.hashes()};
  std::map<std::string, Node> nodes_;
};

std::vector<std::string> files_named_by(const history::Run& run) {
  std::vector<std::string> paths;
  for (const std::string& value : run.values) {
    for (const Argument& argument : parse_arguments(value.substr(value.find('=') + 1)).items) {
      for (const std::string& word : argument.words)
        paths.push_back(tracing::real_name(std::filesystem::path(run.folder) / word));
    }
  }
  return paths;
}

/// The latest run before `before` that names the file, and during which it was written.
Node recorded_origin(const std::string& path, std::int64_t before) {
  constexpr std::int64_t slack_ms = 20;
  Origin origin{.path = path, .is_traced = false};
  const auto written = [](const std::string& file) {
    return sys::stamp_of(file).value_or(sys::FileStamp{}).modified_ns / 1'000'000;
  };
  const std::int64_t time = written(path);
  const std::string name = std::filesystem::path(path).filename();
  std::optional<history::Run> maker;
  history::RunLog().read_back([&](history::Run& run) {
    const bool may_be =
        run.number < before && run.started - slack_ms <= time && time <= run.ended + slack_ms &&
        std::ranges::any_of(
            run.values,
            [&](const std::string& value) { return value.find(name) != std::string::npos; });
    // A run that only read it just afterwards fits too, so the earliest is taken.
    if (may_be && std::ranges::count(files_named_by(run), path) > 0) maker = run;
    return !maker || run.ended == 0 || run.ended + slack_ms >= time;
  });
  if (!maker) return std::make_shared<Origin>(std::move(origin));
  origin.command = maker->proc + ' ' + join(maker->values, " ");
  origin.script = shell_line(maker->libraries, maker->words);
  origin.folder = maker->folder;
  origin.run = maker->number;
  for (const std::string& other : files_named_by(*maker)) {
    const bool is_later = written(other) > maker->ended + slack_ms;
    if (other == path || !sys::stamp_of(other) || (written(other) > maker->started && !is_later))
      continue;
    origin.inputs.push_back(is_later ? std::make_shared<Origin>(Origin{
                                           .path = other, .change = "changed", .is_stale = true})
                                     : recorded_origin(other, maker->number));
    origin.is_stale = origin.is_stale || origin.inputs.back()->is_stale;
  }
  return std::make_shared<Origin>(std::move(origin));
}

}  // namespace

Node origin_of(const std::string& path) {
  const std::string name = tracing::real_name(path);
  TracedOrigins traced;
  const std::optional<Record> maker = traced.records.maker_of(name);
  const std::string digest = maker ? TracedOrigins::left_by(*maker, name) : "-";
  Node origin = digest != "-" ? traced.of(name, digest, "", 0) : nullptr;
  if (origin && origin->change != "changed") return origin;
  // A run that was not traced may have written it since.
  Node recorded = recorded_origin(name, INT64_MAX);
  return recorded->command.empty() || (maker && recorded->run <= maker->run) ? origin : recorded;
}

}  // namespace tae::reuse
