#include "tm/commands/parallel_rounds.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <list>
#include <map>

#include "globals/fields.hpp"
#include "globals/number.hpp"
#include "system/file.hpp"
#include "system/frozen_processes.hpp"
#include "system/process_tree.hpp"
#include "system/signals.hpp"
#include "tm/reuse/steps.hpp"
#include "tm/tcl/executor.hpp"
#include "tm/tcl/intrinsic.hpp"
#include "tm/tcl/skipping.hpp"

namespace tae {

namespace {

/// In a round: the variables that the original has too, and what has been collected for them.
struct Collections {
  std::vector<Variable*> shared;
  std::string fields;  ///< For each COLLECT, the variable's place in `shared` and the values.
};

std::vector<Variable*> all_variables(Session& session) {
  std::vector<Variable*> all = session.globals().sorted();
  for (Frame* const frame : session.frames()) {
    std::ranges::copy(frame->scope.locals(), std::back_inserter(all));
    for (Variable& parameter : frame->scope.parameters()) all.push_back(&parameter.resolved());
  }
  return all;
}

/// What a round has left for the original.
struct RoundResult {
  std::vector<std::pair<Console::Stream, std::string>> printed;
  std::string footprint;
  std::optional<tracing::Record> reused;
  std::vector<std::string> fields;  ///< How it ended, its `$SKEY`, and its collections.
};

/// A round that is running. It is ended with this.
struct Round {
  Round(std::size_t own_index, bool mixes_streams, bool is_redirected) : index(own_index) {
    if (!mixes_streams) messages = sys::memory_file();
    if (is_redirected) redirected = sys::memory_file();
  }
  Round(const Round&) = delete;
  Round& operator=(const Round&) = delete;
  ~Round() {
    if (process != 0) sys::end_copy(process);
  }

  RoundResult finish() {
    RoundResult result{.fields = fields_in(sys::read_to_end(report.read_end.get()))};
    while (::waitpid(process, nullptr, 0) < 0 && errno == EINTR) continue;
    process = 0;
    if (result.fields.size() > 3) {
      result.footprint = std::move(result.fields[result.fields.size() - 2]);
      result.fields.erase(result.fields.end() - 2);
    }
    result.printed.emplace_back(Console::Stream::output, sys::contents_of(output));
    if (redirected)
      result.printed.emplace_back(Console::Stream::redirected, sys::contents_of(redirected));
    if (messages)
      result.printed.emplace_back(Console::Stream::messages, sys::contents_of(messages));
    return result;
  }

  std::size_t index;
  sys::Descriptor output = sys::memory_file();
  sys::Descriptor messages;
  sys::Descriptor redirected;
  sys::Pipe report = sys::make_pipe();
  pid_t process = 0;
};

class ParallelLoop {
 public:
  ParallelLoop(Session& session, TclFrame& frame, const ForLoop& loop)
      : session_(session), frame_(frame), loop_(loop), shared_(all_variables(session)) {
    if (!session.modes().reuses || sys::watcher == nullptr) return;
    steps_ = &reuse::steps_of(session);
    // A round may use any variable that its proc sees. Its own is set anew.
    std::vector<Variable*> seen = reuse::steady_globals(session);
    for (Frame* each = &frame; each != nullptr; each = each->enclosing) {
      std::ranges::copy_if(each->scope.locals(), std::back_inserter(seen),
                           [&](Variable* local) { return local != each->standard_output; });
      for (Variable& parameter : each->scope.parameters()) seen.push_back(&parameter);
    }
    std::erase(seen, frame.find(loop.slot));
    for (const Variable* variable : shared_) identity_ += variable->name() + ' ';
    identity_ = tracing::digest_of(fmt::format(
        "{}\n{}\n{}\n{}{}", frame.position(), frame.subcommand,
        join(session.library().extra_folders(), "\n"), identity_, reuse::identity_of(seen)));
    text_hash_ = tracing::digest_of(frame.script.text());
  }

  void run(std::size_t jobs) {
    const bool mixes_streams = session_.console().mixes_streams();
    for (std::size_t next = 0; !running_.empty() || (next < loop_.size() && !is_broken_off_);) {
      while (running_.size() < jobs && next < loop_.size() && !is_broken_off_) {
        session_.console().flush();
        reuse::Step step = step_of_round(next);
        if (auto record = steps_ != nullptr ? steps_->reusable(step) : std::nullopt) {
          ended_[next++] = result_of(std::move(*record));
          deliver_in_order();
          continue;
        }
        Round& round = running_.emplace_back(next++, mixes_streams,
                                             session_.console().redirection() != nullptr);
        round.process = sys::start_copy([&] { return be_round(round, step); });
        round.report.write_end.close();
      }
      if (!running_.empty()) await_rounds();
      deliver_in_order();
    }
    session_.library().distrust();
  }

  [[nodiscard]] const std::vector<std::string>& failures() const { return failures_; }
  [[nodiscard]] bool is_stopped() const { return is_stopped_; }

 private:
  [[nodiscard]] reuse::Step step_of_round(std::size_t index) const {
    if (steps_ == nullptr) return {};
    const Value value = loop_.at(index);
    return {.command = fmt::format("the round for {} = {}", frame_.script.name_in(loop_.slot),
                                   argument_text(value)),
            .identity = identity_ + value_field(value),
            .text_hash = text_hash_};
  }

  static RoundResult result_of(tracing::Record record) {
    RoundResult result{.fields = fields_in(record.results.at(0))};
    for (const std::string& piece : record.printed) {
      if (upper(piece.front()) == piece.front()) continue;  // A note of the session log.
      const bool is_message = piece.front() == tracing::on_errors;
      result.printed.emplace_back(
          piece.front() == tracing::on_output
              ? Console::Stream::output
              : (is_message ? Console::Stream::messages : Console::Stream::redirected),
          piece.substr(1));
    }
    result.reused = std::move(record);
    return result;
  }

  void deliver_in_order() {
    for (; ended_.contains(delivered_); ++delivered_) deliver(ended_.extract(delivered_).mapped());
  }

  /// In the copy.
  int be_round(const Round& round, const reuse::Step& step) {
    sys::watcher = nullptr;
    session_.console().divert(round.output.get(),
                              (round.messages ? round.messages : round.output).get());
    session_.modes().attended = false;
    session_.modes().is_round = true;
    std::optional<Console::Redirection> redirection;
    if (round.redirected)
      redirection.emplace(session_.console(),
                          fmt::format("/proc/{}/fd/{}", ::getpid(), round.redirected.get()));
    const Collections& collections = session_.state<Collections>() = {shared_};
    std::string report;
    const auto body = [&](std::vector<std::string>& kept) {
      const std::string_view ending = run_body(round.index);
      append_field(report, ending);
      append_field(report, session_.skey());
      kept = {report += collections.fields};
      return ending == "done";
    };
    std::string footprint;
    if (std::vector<std::string> unused; steps_ == nullptr) {
      session_.modes().reuses = false;
      body(unused);
    } else {
      footprint = steps_->run_in_copy(step, body);
    }
    session_.console().flush();
    append_field(report, footprint);
    sys::write_all(round.report.write_end.get(), report);
    return 0;
  }

  std::string_view run_body(std::size_t index) {
    const auto misuse = [&] {
      session_.report(
          {"TAE-ROUND",
           "a round of FOR-PARALLEL can end only at END-FOR, or by NEXT, BREAK or a failure"});
      return "failed";
    };
    try {
      frame_.variable(loop_.slot).assign(loop_.at(index), session_.checks(Source::assignment));
      frame_.for_loops.push_back({.is_round = true});
      frame_.blocks.push_back({Block::Kind::for_loop, frame_.next_line});
      session_.reset_status();
      run_lines(session_, frame_);
      return session_.sfi() < 0 ? "failed" : misuse();
    } catch (const RoundOver& end) {
      if (end.command != nullptr && end.command->name == "BREAK") return "break";
      if (end.by_handler) return "failed";
      return end.command != nullptr && end.command->name == "GOTO" ? misuse() : "done";
    } catch (const Error& fault) {
      session_.report(fault);
    } catch (const Stop&) {
      return "stop";
    } catch (...) {
      session_.set_status(-1, session_.skey());
    }
    return "failed";
  }

  void await_rounds() {
    std::vector<pollfd> reports;
    for (const Round& round : running_) reports.push_back({round.report.read_end.get(), POLLIN, 0});
    {
      const sys::HeldInterrupts held;
      if (!sys::interrupt_pending())
        ::ppoll(reports.data(), reports.size(), nullptr, held.earlier_mask());
    }
    if (sys::interrupt_pending()) {
      std::list<sys::FrozenProcesses> frozen;
      for (const Round& round : running_) frozen.emplace_back(round.process);
      session_.handle_interrupt();
      for (sys::FrozenProcesses& round : frozen) round.resume();
    }
    auto round = running_.begin();
    for (const pollfd& report : reports) {
      const auto own = round++;
      if (report.revents == 0) continue;
      const std::vector<std::string>& fields = (ended_[own->index] = own->finish()).fields;
      is_broken_off_ |= !fields.empty() && (fields.front() == "break" || fields.front() == "stop");
      running_.erase(own);
      if (steps_ != nullptr) steps_->distrust();
    }
  }

  void deliver(const RoundResult& result) {
    for (const auto& [stream, text] : result.printed) session_.console().pass_on(stream, text);
    if (steps_ != nullptr)
      result.reused ? steps_->absorb(*result.reused) : steps_->absorb(result.footprint);
    const std::vector<std::string>& fields = result.fields;
    std::string fault = fields.size() < 3 ? "killed" : "";
    if (fault.empty() && fields[0] == "failed") fault = fields[1].empty() ? "failed" : fields[1];
    is_stopped_ |= fault.empty() && fields[0] == "stop";
    try {
      for (std::size_t i = 2; i + 2 < fields.size(); i += 2)
        collect(session_,
                *shared_.at(static_cast<std::size_t>(parse_integer(fields[i]).value_or(0))),
                value_in_field(fields[i + 1]));
    } catch (const Error& error) {
      fault = error.text();
    }
    if (!fault.empty())
      failures_.push_back(fmt::format("{} ({})", argument_text(loop_.at(delivered_)), fault));
  }

  Session& session_;
  TclFrame& frame_;
  const ForLoop& loop_;
  std::vector<Variable*> shared_;
  reuse::Steps* steps_ = nullptr;
  std::string identity_;
  std::string text_hash_;
  std::list<Round> running_;
  std::map<std::size_t, RoundResult> ended_;
  std::size_t delivered_ = 0;
  std::vector<std::string> failures_;
  bool is_broken_off_ = false;
  bool is_stopped_ = false;
};

}  // namespace

Flow run_in_parallel(Session& session, TclFrame& frame, const ForLoop& loop, int jobs) {
  // A loop without an end is found out before any round runs.
  const std::size_t start = frame.next_line;
  skip(session, frame, Goal::end_of_loop);
  if (pass_line_unless(session, frame) != Role::end_for)
    throw Error("TAE-UNBALCON", "this FOR has no END-FOR");
  const std::size_t after = std::exchange(frame.next_line, start);
  ParallelLoop rounds(session, frame, loop);
  rounds.run(static_cast<std::size_t>(jobs));
  frame.next_line = after;
  session.reset_status();
  if (const auto& failures = rounds.failures(); !failures.empty()) {
    session.report({"TAE-ROUND", fmt::format("{} of {} failed: {} = {}", failures.size(),
                                             counted(loop.size(), "round"),
                                             frame.script.name_in(loop.slot), listing(failures))});
  }
  if (rounds.is_stopped()) throw Stop{};
  return Flow::check;
}

void collect(Session& session, Variable& list, const Value& values) {
  const int before = std::max(list.value().count(), 0);
  if (before + values.count() > list.declaration().max_count)
    throw Error("TAE-TOOMANY", fmt::format("{} is full: it takes {}; COUNT=0:* has no limit",
                                           list.name(), describe_count(list.declaration())));
  for (const Scalar& element : values.elements())
    list.assign_element(static_cast<std::size_t>(std::max(list.value().count(), 0)), element,
                        session.checks(Source::assignment));
  if (!session.modes().is_round) return;
  auto& collections = session.state<Collections>();
  const auto place = std::ranges::find(collections.shared, &list);
  if (place == collections.shared.end()) return;
  append_field(collections.fields, std::to_string(place - collections.shared.begin()));
  append_field(collections.fields, value_field(values));
}

}  // namespace tae
