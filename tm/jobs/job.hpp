#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tae::jobs {

enum class State : std::uint8_t {
  queued,
  running,
  asking,  ///< Waits for REPLY.
  paused,  ///< An observing program waits to be resumed, or for its time.
  succeeded,
  failed,
  cancelled,
  timed_out,
  lost,  ///< Whatever ran it has gone, and left no result.
};

enum class Kind : std::uint8_t { async, batch, sweep };

std::string_view name_of(State state);
std::string_view name_of(Kind kind);
constexpr bool is_over(State state) { return state >= State::succeeded; }

/// Where and how a job runs.
struct Placement {
  std::string backend = "local";
  std::vector<int> after;  ///< Jobs that must succeed first.
  int time_limit = 0;      ///< Seconds for each attempt; 0 for none.
  int retries = 0;         ///< Further attempts after a failure.
  bool nice = false;
  // For a cluster only; empty or 0 leaves the choice to it.
  std::string partition;
  std::string memory;
  int cpus = 0;
  std::string account;
  std::string qos;
  std::string gpus;
  std::vector<std::string> sbatch_options;
  bool requeue = false;  ///< Start again after preemption, or the failure of a node.
};

/// What the job's monitor must know of the one that submitted it. Its variables are saved apart.
struct Origin {
  std::string folder;
  std::vector<std::string> libraries;  ///< From `-L` and `TAE_PATH`.
  std::string parent;                  ///< Its `$JOB`, for an async job.
  std::string family;                  ///< Shared by the monitors that may SENDVAR to each other.
  bool parent_is_job = false;
  bool trusts_folder = false;  ///< Logon procs may come from the folder unasked.
  int lowering = 0;            ///< A `Lowering`.
  bool host_commands = true;
  bool original_rules = false;  ///< As in `Conventions`.
};

/// How a cluster knows the job.
struct Ticket {
  std::string token;    ///< Our name for this submission; empty once the cluster has had its say.
  std::string id;       ///< The cluster's; empty until it is known.
  std::string cluster;  ///< Its name, since several may share the store; empty if it is not known.
  bool held = false;    ///< Until the jobs that it follows have ended.
};

/// The record of a job. Times are seconds since 1970, and 0 for not yet.
struct Job {
  int id = 0;
  Kind kind = Kind::batch;
  std::string name;
  std::string command;  ///< For people to read.
  std::string file;     ///< The proc's PDF.
  std::string subcommand;
  std::string log;
  Placement placement;
  Origin origin;
  Ticket ticket;

  State state = State::queued;
  int attempt = 0;  ///< How many times it has started.
  int round = 1;    ///< How many times it has been submitted.
  int sfi = 0;
  std::string skey;
  std::string detail;  ///< Why it waits or ended as it did, or how far it has got.
  std::string host;
  double submitted = 0;
  double started = 0;
  double ended = 0;
};

/// How a job ended.
struct Outcome {
  State state = State::failed;
  std::string skey;  ///< Empty if the proc ended by itself, and so has recorded its own status.
  std::string detail;

  static Outcome cancelled() { return {State::cancelled, "ABORTED", ""}; }
  /// For a SIGTERM that the user did not order.
  static Outcome terminated();
  /// For a job that was to follow one which has not succeeded.
  static Outcome barred_by(const Job& earlier);

  void end(Job& job) const;
};

/// Lets a job that is paused run again, and leaves any other as it is.
void end_pause(Job& job);

/// The store leaves out what has its default, which halves the time of a long listing, and
/// keeps the bytes of text that is not UTF-8.
enum class Fields : std::uint8_t { all, filled };

/// One line of JSON, with its format's version.
std::string to_json(const Job& job, Fields fields = Fields::all);
/// Throws TAE-BADJOBFILE.
Job job_from_json(std::string_view text);

}  // namespace tae::jobs
