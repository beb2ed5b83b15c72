#include "tm/jobs/job.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <nlohmann/json.hpp>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "system/clock.hpp"

namespace tae::jobs {
namespace {

constexpr int record_format = 1;
constexpr std::array<std::string_view, 9> state_names{"queued",    "running",   "asking",
                                                      "paused",    "succeeded", "failed",
                                                      "cancelled", "timed-out", "lost"};
constexpr std::array<std::string_view, 3> kind_names{"async", "batch", "sweep"};

/// Each stored field once, for both writing and reading.
template <class AnyJob, class Visit>
void for_each_field(AnyJob& job, Visit visit) {
  visit("id", job.id);
  visit("kind", job.kind);
  visit("name", job.name);
  visit("command", job.command);
  visit("file", job.file);
  visit("subcommand", job.subcommand);
  visit("log", job.log);
  visit("on", job.placement.backend);
  visit("after", job.placement.after);
  visit("time_limit", job.placement.time_limit);
  visit("retries", job.placement.retries);
  visit("nice", job.placement.nice);
  visit("partition", job.placement.partition);
  visit("memory", job.placement.memory);
  visit("cpus", job.placement.cpus);
  visit("account", job.placement.account);
  visit("qos", job.placement.qos);
  visit("gpus", job.placement.gpus);
  visit("sbatch", job.placement.sbatch_options);
  visit("requeue", job.placement.requeue);
  visit("folder", job.origin.folder);
  visit("libraries", job.origin.libraries);
  visit("parent", job.origin.parent);
  visit("family", job.origin.family);
  visit("parent_is_job", job.origin.parent_is_job);
  visit("trusts_folder", job.origin.trusts_folder);
  visit("lowering", job.origin.lowering);
  visit("host_commands", job.origin.host_commands);
  visit("original", job.origin.original_rules);
  visit("token", job.ticket.token);
  visit("cluster_id", job.ticket.id);
  visit("cluster", job.ticket.cluster);
  visit("held", job.ticket.held);
  visit("state", job.state);
  visit("attempt", job.attempt);
  visit("round", job.round);
  visit("sfi", job.sfi);
  visit("skey", job.skey);
  visit("detail", job.detail);
  visit("host", job.host);
  visit("submitted", job.submitted);
  visit("started", job.started);
  visit("ended", job.ended);
}

template <class Enum, std::size_t Count>
Enum named(const std::array<std::string_view, Count>& names, const std::string& name) {
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) throw Error("TAE-BADJOBFILE", "it has the unknown word " + name);
  return static_cast<Enum>(found - names.begin());
}

nlohmann::json fields_of(const Job& job) {
  nlohmann::json record;
  for_each_field(job, [&]<class Field>(const char* key, const Field& field) {
    if constexpr (std::is_enum_v<Field>) {
      record[key] = name_of(field);
    } else {
      record[key] = field;
    }
  });
  return record;
}

/// A file's name may hold any bytes, but JSON text only UTF-8. Other text becomes
/// `{"bytes": [...]}`.
void spell_out_bytes(nlohmann::json& value) {
  using Handler = nlohmann::json::error_handler_t;
  if (value.is_structured()) {
    for (nlohmann::json& part : value) spell_out_bytes(part);
  } else if (value.is_string() && value.dump(-1, ' ', false, Handler::ignore) !=
                                      value.dump(-1, ' ', false, Handler::replace)) {
    const std::string text = value;
    value =
        nlohmann::json::object({{"bytes", std::vector<std::uint8_t>(text.begin(), text.end())}});
  }
}

/// Undoes that for a field, or an element of one.
void gather_bytes(nlohmann::json& value) {
  if (!value.is_object()) return;
  const std::vector<std::uint8_t> bytes = value.at("bytes");
  value = std::string(bytes.begin(), bytes.end());
}

}  // namespace

std::string_view name_of(State state) { return state_names.at(static_cast<std::size_t>(state)); }
std::string_view name_of(Kind kind) { return kind_names.at(static_cast<std::size_t>(kind)); }

Outcome Outcome::terminated() {
  return {State::lost, "TAE-JOBLOST",
          "SIGTERM ended it, as at a logout, a shutdown or a preemption; it was not cancelled"};
}

Outcome Outcome::barred_by(const Job& earlier) {
  const std::string fate = earlier.submitted == 0
                               ? "which was removed"
                               : fmt::format("whose state is {}", name_of(earlier.state));
  return {State::cancelled, "TAE-JOBAFTER",
          fmt::format("it was to follow job {}, {}", earlier.id, fate)};
}

void Outcome::end(Job& job) const {
  job.state = state;
  // A sweep has left its count of rows there.
  if (job.kind != Kind::sweep || !detail.empty()) job.detail = detail;
  if (job.ended == 0) job.ended = sys::seconds_now();
  if (skey.empty()) return;
  job.sfi = -1;
  job.skey = skey;
}

void end_pause(Job& job) {
  if (job.state != State::paused) return;
  job.state = State::running;
  job.detail.clear();
}

std::string to_json(const Job& job, Fields fields) {
  nlohmann::json record = fields_of(job);
  if (fields == Fields::filled) {
    const nlohmann::json defaults = fields_of({});
    for (const auto& [key, unchanged] : defaults.items()) {
      if (record[key] == unchanged) record.erase(key);
    }
    spell_out_bytes(record);
  }
  record["format"] = record_format;
  return record.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

Job job_from_json(std::string_view text) {
  try {
    auto record = nlohmann::json::parse(text);
    if (record.at("format") != record_format)
      throw Error("TAE-BADJOBFILE", "a later release of tae wrote it");
    Job job;
    for_each_field(job, [&]<class Field>(const char* key, Field& field) {
      const auto value = record.find(key);
      if (value == record.end()) return;
      if constexpr (std::is_same_v<Field, State>) {
        field = named<State>(state_names, *value);
      } else if constexpr (std::is_same_v<Field, Kind>) {
        field = named<Kind>(kind_names, *value);
      } else {
        gather_bytes(*value);
        if (value->is_array()) std::for_each(value->begin(), value->end(), gather_bytes);
        value->get_to(field);
      }
    });
    return job;
  } catch (const nlohmann::json::exception& fault) {
    throw Error("TAE-BADJOBFILE", fault.what());
  }
}

}  // namespace tae::jobs
