#include <gmock/gmock.h>

#include <map>

#include "globals/error.hpp"
#include "tutor/jobs/jobs_screen.hpp"

namespace tae::tutor {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

struct FakeJobs final : JobHost {
  std::vector<JobSummary> list() override { return jobs; }
  std::string log_tail(int id) override { return logs[id]; }
  std::vector<FailedRow> failed_rows(int /*id*/) override { return {}; }
  std::string log_tail(const FailedRow& row) override { return row.log; }
  int submit(const std::string& /*call*/) override { return 0; }
  void cancel(int id) override { cancelled.push_back(id); }
  void resume(int id) override { resumed.push_back(id); }
  void retry(int /*id*/) override { throw Error("TAE-NOJOB", "the disk is full"); }
  void remove(int id) override {
    std::erase_if(jobs, [&](const JobSummary& job) { return job.id == id; });
  }

  std::vector<JobSummary> jobs{{2, JobSummary::Phase::running, "running"},
                               {1, JobSummary::Phase::unsuccessful, "failed"}};
  std::map<int, std::string> logs{{1, "one\n"}, {2, "two\n"}};
  std::vector<int> cancelled;
  std::vector<int> resumed;
};

struct JobsScreenTest : testing::Test {
  std::string picture(int rows = 10, int columns = 40) {
    Canvas canvas(rows, columns);
    screen.update();
    screen.draw(canvas);
    return canvas.text();
  }
  void type(std::string_view letters) {
    for (const char letter : letters) screen.press(Key::typed({letter}));
  }

  FakeJobs host;
  JobsScreen screen{host};
};

TEST_F(JobsScreenTest, AQuestionStaysWithItsJob) {
  type("cnc");
  host.jobs.insert(host.jobs.begin(), {3, JobSummary::Phase::running, "running"});
  EXPECT_THAT(picture(), HasSubstr("Cancel job 2?"));
  type("yc");
  host.remove(2);
  screen.update();
  type("y");
  EXPECT_THAT(host.cancelled, ElementsAre(2));
}

TEST_F(JobsScreenTest, ResumesOnlyAPausedJob) {
  type("r");
  host.jobs.front().is_paused = true;
  EXPECT_THAT(picture(), HasSubstr("resume"));
  type("r");
  EXPECT_THAT(host.resumed, ElementsAre(2));
}

TEST_F(JobsScreenTest, SaysWhyItCannotAct) {
  type("d");
  EXPECT_THAT(picture(), HasSubstr("Job 2 is not over yet."));
  screen.press({Key::down});
  type("r");
  EXPECT_THAT(picture(), HasSubstr("the disk is full"));
}

TEST_F(JobsScreenTest, ShowsALogAsText) {
  host.logs[2] = "10%\r90%\r\n\x1b]0;title\a\na\tb\n";
  EXPECT_THAT(picture(), HasSubstr("\n 90%\n ^[]0;title^G\n a       b\n"));
}

TEST_F(JobsScreenTest, ScrollingBackPausesTheLog) {
  host.logs[2] = "first" + std::string(50, '\n');
  screen.press({Key::enter});
  EXPECT_THAT(picture(), Not(HasSubstr("first")));
  screen.press({Key::home});
  host.logs[2] += "last";
  EXPECT_THAT(picture(), HasSubstr("first"));
  screen.press({Key::end});
  EXPECT_THAT(picture(), HasSubstr("last"));
}

TEST_F(JobsScreenTest, AnySizeLosesNothing) {
  const std::string before = picture();
  for (int rows = 1; rows < 20; ++rows) picture(rows, rows * rows);
  EXPECT_EQ(picture(), before);
}

}  // namespace
}  // namespace tae::tutor
