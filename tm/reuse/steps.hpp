#pragma once

#include <list>
#include <map>
#include <memory>

#include "system/watcher.hpp"
#include "tm/reuse/step.hpp"
#include "tm/tracing/footprint.hpp"
#include "tm/tracing/records.hpp"
#include "tm/tracing/tracer.hpp"

namespace tae::reuse {

/// Runs the steps of one session, or skips those whose records show that they would change nothing.
class Steps final : public sys::Watcher {
 public:
  explicit Steps(Session& session);
  Steps(const Steps&) = delete;
  Steps& operator=(const Steps&) = delete;
  ~Steps() override { sys::watcher = sys::watcher == this ? nullptr : sys::watcher; }

  /// Does `body` and records what it did, or else gives its output, results and status again.
  /// Returns whether it was skipped.
  bool run(const Step& step, const std::function<void()>& body);
  /// The same for a bound call, unless it is too slight to be worth a record.
  void call(Frame& frame, const std::function<void()>& body);
  /// Does `body` without watching it, for OPTIONS=NOREUSE. Its callers then always run too.
  void run_unwatched(const std::function<void()>& body);

  // A parallel round runs in a copy of the monitor, which reports to the original.

  /// In the original: the record of a round that need not run, whose results are its report.
  std::optional<tracing::Record> reusable(Step& round);
  /// In the copy. `body` gives the round's report, and says whether it succeeded. Returns what the
  /// original must `absorb`.
  std::string run_in_copy(const Step& round,
                          const std::function<bool(std::vector<std::string>& report)>& body);
  void absorb(std::string_view from_copy);
  void absorb(const tracing::Record& reused);
  /// Files may have changed behind our back.
  void distrust() { examiner_.forget(); }

  struct Tally {
    std::int64_t ran = 0;
    std::int64_t reused = 0;
    double saved = 0;

    [[nodiscard]] std::string text() const;
  };
  /// Of the last top-level step.
  [[nodiscard]] const Tally& tally() const { return tally_; }

  void note(sys::Use use, const std::string& path) override;
  void note_unrepeatable(std::string_view what) override;
  void while_removing(const std::function<void()>& removal) override;
  bool attach(pid_t child) override;
  void admit_tracer() const override;
  [[nodiscard]] bool start_filter() const override;
  void order_output() override;

 private:
  /// A step that is running.
  struct Open {
    tracing::Record record;
    tracing::Footprint footprint;
    std::size_t printed = 0;
    double started = 0;
    std::int64_t redirected_from = 0;
    std::size_t logged_from = 0;
    bool has_started_program = false;
  };

  [[nodiscard]] std::string key_of(const Step& step) const;
  std::optional<tracing::Record> look_up(const Step& step, const std::string& key);
  std::string why_it_runs(const Step& step, tracing::Record& record, const std::string& key);
  void replay(const tracing::Record& record);
  void begin(const Step& step);
  /// Writes the record, and adds it to the step around.
  tracing::Record end(const Step& step, const std::string& key, std::vector<std::string> results);
  void add_to_outer(const tracing::Record& record);
  void start_top_level();
  void catch_up();
  void object(const std::string& what);
  void say(const std::string& line);

  Session& session_;
  tracing::Records records_;
  tracing::Examiner examiner_{records_.hashes()};
  std::unique_ptr<tracing::Tracer> tracer_;
  std::list<Open> open_;
  std::list<Open> originals_;  // In a copy. Freeing them would take longer than most rounds.
  std::string environment_;
  std::string top_level_name_;
  Tally tally_;
  std::map<const Proc*, int> slight_calls_;
  std::size_t unwatched_depth_ = 0;  // How many steps were open when watching was put off.
  bool is_removing_ = false;
  bool explains_ = false;
  bool has_processes_ = false;
  bool cannot_trace_ = false;
};

inline Steps& steps_of(Session& session) { return session.state<Steps>(); }

/// `TAE_REUSE`: on, or explain.
bool is_asked_for();

}  // namespace tae::reuse
