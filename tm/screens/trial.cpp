#include "tm/screens/trial.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstdlib>

#include "globals/fields.hpp"
#include "system/clock.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"
#include "system/process_tree.hpp"
#include "tm/running/user_call.hpp"
#include "tm/screens/forms.hpp"

namespace tae {

namespace {

class TrialInCopy final : public Trial {
 public:
  TrialInCopy(Session& session, const std::string& call, std::span<const Variable> values) {
    constexpr std::size_t most_watched = 2000;
    for (const Variable& each : values) {
      for (const std::string& word : each.type() == Type::string && !each.value().is_unset()
                                         ? each.words()
                                         : std::vector<std::string>{}) {
        const std::string path = sys::expand_path(word);
        if (named_.size() >= most_watched) break;
        // With reuse, a declared output may be as it was. IRAF's tasks add a suffix.
        named_.emplace_back(
            path, each.declaration().access == Access::out ? std::nullopt : sys::stamp_of(path));
        named_.emplace_back(path + ".fits", sys::stamp_of(path + ".fits"));
      }
    }
    session.console().flush();
    copy_ = sys::start_copy([&] { return run(session, call); });
    printed_.write_end.close();
  }
  TrialInCopy(const TrialInCopy&) = delete;
  TrialInCopy& operator=(const TrialInCopy&) = delete;
  ~TrialInCopy() override {
    if (copy_ != 0) sys::end_copy(copy_);
  }

  void poll() override {
    if (is_over) return;
    int status = 0;
    const bool has_ended = ::waitpid(copy_, &status, WNOHANG) == copy_;
    take_output();
    seconds = sys::seconds_now() - started_;
    if (!has_ended) return;
    copy_ = 0;
    is_over = true;
    has_succeeded = status == 0;
    std::vector<std::string> lines = fields_in(sys::contents_of(report_));
    std::erase(lines, "");
    for (const std::string& line : lines)
      results.emplace_back(line.substr(0, line.find('=')), line.substr(line.find('=') + 1));
    for (const auto& [path, before] : named_) {
      if (const auto now = sys::stamp_of(path); now && now != before) files.push_back(path);
    }
  }

  void stop() override {
    if (is_over) return;
    take_output();
    sys::end_copy(std::exchange(copy_, 0));
    output += "\n! Stopped.\n";
    is_over = true;
  }

 private:
  int run(Session& session, const std::string& call) {
    constexpr winsize pane{.ws_row = 24, .ws_col = 56};
    session.state<tutor::Terminal>().disown();
    ::ioctl(printed_.write_end.get(), TIOCSWINSZ, &pane);
    session.console().divert(printed_.write_end.get(), printed_.write_end.get());
    ::dup2(sys::open_for_reading("/dev/null").get(), STDIN_FILENO);
    ::setenv("TERM", "dumb", 1);
    session.modes().attended = false;
    session.reset_status();
    std::string report;
    session.attempt([&] {
      with_bound_call(session, call, [&](Call& bound, const RunOptions& options) {
        keep_as_last(bound);
        for (const Variable& result : run_for_results(session, bound, options))
          append_field(report, result_line(result));
      });
    });
    session.explain_failure();
    session.console().flush();
    sys::write_all(report_.get(), report);
    return session.sfi() > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
  }

  void take_output() {
    constexpr std::size_t most_kept = 1U << 20U;
    const double end = sys::seconds_now() + 0.05;
    std::array<char, 1U << 14U> bytes{};
    for (pollfd waiting{printed_.read_end.get(), POLLIN, 0};
         sys::seconds_now() < end && ::poll(&waiting, 1, 2) > 0;) {
      const ssize_t count = ::read(waiting.fd, bytes.data(), bytes.size());
      if (count <= 0) break;
      output.append(bytes.data(), static_cast<std::size_t>(count));
    }
    std::erase(output, '\a');
    if (output.size() > 2 * most_kept) output.erase(0, output.size() - most_kept);
  }

  sys::Pipe printed_ = sys::make_pipe_like(STDOUT_FILENO);
  sys::Descriptor report_ = sys::memory_file();
  std::vector<std::pair<std::string, std::optional<sys::FileStamp>>> named_;
  double started_ = sys::seconds_now();
  pid_t copy_ = 0;
};

}  // namespace

std::unique_ptr<Trial> start_in_copy(Session& session, const std::string& call,
                                     std::span<const Variable> values) {
  return std::make_unique<TrialInCopy>(session, call, values);
}

}  // namespace tae
