#include "tm/languages/pauses.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <thread>
#include <utility>

#include "globals/text.hpp"
#include "system/environment.hpp"
#include "system/local_time.hpp"
#include "tm/jobs/store.hpp"
#include "tm/running/async_jobs.hpp"
#include "tm/running/job_context.hpp"
#include "tm/session/session.hpp"

namespace tae {
namespace {

using std::chrono::milliseconds;

/// Waits in short turns, between which it heeds Ctrl-C and the limit.
class PauseInTurns : public Pause {
 public:
  explicit PauseInTurns(Session& session) : session_(session) {}

  Wake wait(std::optional<milliseconds> limit) final {
    using Clock = std::chrono::steady_clock;
    constexpr milliseconds longest_turn{100};
    const Clock::time_point start = Clock::now();
    const auto time_left = [&] {
      return limit ? *limit - std::chrono::floor<milliseconds>(Clock::now() - start) : longest_turn;
    };
    do {
      jobs::heed_interrupt(session_);
      if (!limit && !can_be_resumed()) return Wake::no_more_input;
      if (is_resumed_within(std::clamp(time_left(), milliseconds{0}, longest_turn)))
        return Wake::resumed;
    } while (time_left() > milliseconds{0});
    return Wake::timed_out;
  }

 protected:
  void tell(const std::string& text) { session_.console().message(printable(text), false); }

 private:
  /// Asked only by a wait that nothing else would end.
  virtual bool can_be_resumed() = 0;
  /// May give up early.
  virtual bool is_resumed_within(milliseconds turn) = 0;

  Session& session_;
};

class InputPause final : public PauseInTurns {
 public:
  InputPause(Session& session, std::string place, std::string& line)
      : PauseInTurns(session), place_(std::move(place)), line_(line) {
    prompt();
  }

 private:
  void prompt() {
    if (sys::is_terminal(STDIN_FILENO))
      tell(fmt::format("Paused at {}. Type resume to go on.", place_));
  }

  bool can_be_resumed() override { return !has_ended_; }

  bool is_resumed_within(milliseconds turn) override {
    if (has_ended_) {
      std::this_thread::sleep_for(turn);
      return false;
    }
    // Byte by byte, since what follows the line is for whoever reads next.
    constexpr int most_bytes_a_turn = 4096;
    for (int count = 0; count < most_bytes_a_turn && !has_ended_; ++count) {
      pollfd input{.fd = STDIN_FILENO, .events = POLLIN, .revents = 0};
      if (::poll(&input, 1, count == 0 ? static_cast<int>(turn.count()) : 0) <= 0) break;
      char byte = 0;
      has_ended_ = (input.revents & POLLNVAL) != 0 || sys::read_up_to(STDIN_FILENO, &byte, 1) == 0;
      if (!has_ended_ && byte != '\n') {
        keep(byte);
      } else if (equal_folded(trim(std::exchange(line_, {})), "resume")) {
        return true;
      } else if (!has_ended_) {
        prompt();
      }
    }
    return false;
  }

  /// Keeps enough of a line of any length to tell whether it is the word.
  void keep(char byte) {
    constexpr std::size_t enough = 16;
    if (is_blank(byte) || byte == '\r') {
      if (!line_.empty() && !line_.ends_with(' ')) line_ += ' ';
    } else if (line_.size() < enough) {
      line_ += byte;
    }
    if (line_ == "\xEF\xBB\xBF") line_.clear();
  }

  std::string place_;
  std::string& line_;
  bool has_ended_ = false;
};

/// The job's record is the only sign of the pause, and is changed under its lock. So no order to
/// resume can lie in wait for a later pause.
class JobPause final : public PauseInTurns {
 public:
  JobPause(Session& session, int id, std::string place)
      : PauseInTurns(session), id_(id), place_(std::move(place)) {
    store_.update(id_, [&](jobs::Job& job) {
      job.state = jobs::State::paused;
      job.detail = "at " + place_;
    });
  }
  JobPause(const JobPause&) = delete;
  JobPause& operator=(const JobPause&) = delete;

  ~JobPause() override {
    try {
      if (is_paused()) store_.update(id_, jobs::end_pause);
    } catch (const std::exception&) {
      return;  // The night goes on, and the job's end will put its record right.
    }
  }

 private:
  [[nodiscard]] bool is_paused() const {
    const std::optional<jobs::Job> job = store_.read(id_);
    if (!job) throw Error("TAE-NOJOB", fmt::format("the record of job {} has gone", id_));
    return job->state != jobs::State::running;
  }

  bool can_be_resumed() override {
    if (!std::exchange(is_logged_, true)) {
      tell(fmt::format("! {0} job {1} is paused at {2}; to go on: tae jobs resume {1}",
                       sys::local_time(std::chrono::system_clock::now(), "%F %T"), id_, place_));
    }
    return true;
  }

  bool is_resumed_within(milliseconds turn) override {
    std::this_thread::sleep_for(turn);
    return !is_paused();
  }

  jobs::Store store_;
  int id_;
  std::string place_;
  bool is_logged_ = false;
};

/// Many rows share one job, and so its id cannot say which of them is to go on.
class RowPause final : public PauseInTurns {
 public:
  using PauseInTurns::PauseInTurns;

 private:
  bool can_be_resumed() override {
    throw Error("TAE-NOBATCHCMD",
                "a row of a sweep cannot be resumed; use pause until, or tae submit");
  }

  bool is_resumed_within(milliseconds turn) override {
    std::this_thread::sleep_for(turn);
    return false;
  }
};

}  // namespace

std::unique_ptr<Pause> start_pause(Session& session, const std::string& place,
                                   std::string& unfinished_line) {
  session.console().flush();
  session.library().distrust();
  if (const jobs::Job* const job = jobs::context_of(session).own_job())
    return std::make_unique<JobPause>(session, job->id, place);
  if (session.globals().text("$RUNTYPE") == "BATCH") return std::make_unique<RowPause>(session);
  return std::make_unique<InputPause>(session, place, unfinished_line);
}

}  // namespace tae
