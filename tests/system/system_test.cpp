#include <gmock/gmock.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <system_error>

#include "system/environment.hpp"
#include "system/file.hpp"
#include "system/process.hpp"
#include "system/signals.hpp"
#include "tests/scratch_folder.hpp"

namespace tae::sys {
namespace {

using testing::ElementsAre;

template <class Action>
int errno_from(Action action) {
  try {
    action();
  } catch (const std::system_error& fault) {
    return fault.code().value();
  }
  return 0;
}

Launch shell(const std::string& script) { return {.arguments = {"/bin/sh", "-c", script}}; }

std::string output_of(Launch launch) {
  Pipe pipe = make_pipe();
  launch.output = pipe.write_end.get();
  Process process(launch);
  pipe.write_end.close();
  std::string text(4096, '\0');
  text.resize(read_up_to(pipe.read_end.get(), text.data(), text.size()));
  process.wait();
  return text;
}

TEST(File, ReadsUpToTheLimitAndNoFurther) {
  const ScratchFolder folder;
  write_file(folder / "a", "12345");
  EXPECT_EQ(read_file(folder / "a", 5), "12345");
  EXPECT_EQ(errno_from([&] { read_file(folder / "a", 4); }), EFBIG);
  EXPECT_EQ(errno_from([] { read_file("/dev/zero", 100'000); }), EFBIG);
  EXPECT_EQ(errno_from([&] { read_file(folder.path(), 100'000); }), EISDIR);
  EXPECT_EQ(errno_from([&] { read_file(folder / "b", 5); }), ENOENT);
}

TEST(File, ReplacementKeepsModeAndLinksAndLeavesNothingElse) {
  const ScratchFolder folder;
  ASSERT_EQ(::symlink("target", (folder / "link").c_str()), 0);
  write_file(folder / "link", "old");
  ASSERT_EQ(::chmod((folder / "target").c_str(), 0640), 0);
  const auto before = stamp_of(folder / "target");
  write_file(folder / "link", "new");

  struct stat status{};
  ASSERT_EQ(::stat((folder / "target").c_str(), &status), 0);
  EXPECT_EQ(status.st_mode & 0777, 0640U);
  EXPECT_EQ(read_file(folder / "target", 10), "new");
  EXPECT_NE(stamp_of(folder / "target"), before);
  EXPECT_THAT(list_folder(folder.path()), ElementsAre("link", "target"));
}

TEST(File, WritesThroughAPipeInsteadOfReplacingIt) {
  Pipe pipe = make_pipe();
  write_file("/proc/self/fd/" + std::to_string(pipe.write_end.get()), "through");
  pipe.write_end.close();
  EXPECT_EQ(read_file("/proc/self/fd/" + std::to_string(pipe.read_end.get()), 100), "through");
}

TEST(File, MakesFoldersAndNamesAFileInTheWay) {
  const ScratchFolder folder;
  make_folders(folder / "a/b/", 0700);
  make_folders(folder / "a/b", 0700);
  EXPECT_FALSE(stamp_of(folder / "a/b"));
  write_file(folder / "a/b/c", "");
  EXPECT_EQ(errno_from([&] { make_folders(folder / "a/b/c/d", 0700); }), ENOTDIR);
}

TEST(Environment, ExpandsWhatIsSetAndKeepsTheRest) {
  ::setenv("HOME", "/h", 1);
  ::setenv("TAE_TEST_SET", "$HOME", 1);
  EXPECT_EQ(expand_path("~/a/$TAE_TEST_SET/${TAE_TEST_SET}x.pdf"), "/h/a/$HOME/$HOMEx.pdf");
  for (const char* text : {"$TAE_TEST_UNSET/a", "a$", "$$", "${HOME", "~x/~", ""})
    EXPECT_EQ(expand_path(text), text);
}

TEST(Process, ReportsHowItEnded) {
  EXPECT_TRUE(Process(shell(":")).wait().succeeded());
  EXPECT_EQ(Process(shell("exit 3")).wait().code, 3);
  EXPECT_EQ(Process(shell("kill -TERM $$")).wait().signal, SIGTERM);
  EXPECT_EQ(errno_from([] { Process({.arguments = {"sh"}}).wait(); }), ENOENT);
  EXPECT_EQ(output_of({.arguments = {"echo", "a  b"}, .search_path = true}), "a  b\n");
}

TEST(Process, KeepsItsIdFromOthersAfterItHasEnded) {
  Process process(shell(":"));
  process.wait();
  EXPECT_EQ(::kill(process.id(), 0), 0);
}

TEST(Signals, AnInterruptDuringTheStartOfAChildIsNotLost) {
  catch_interrupts();
  {
    const InterruptsIgnoredIfCaught inherited;
    EXPECT_TRUE(Process(shell("kill -INT $PPID $$")).wait().succeeded());
  }
  EXPECT_TRUE(take_interrupt());
  std::signal(SIGINT, SIG_DFL);
}

TEST(Process, EditsTheEnvironment) {
  ::setenv("TAE_TEST_A", "old", 1);
  ::setenv("TAE_TEST_B", "old", 1);
  Launch launch = shell("echo $TAE_TEST_A ${TAE_TEST_B-unset}");
  launch.environment = {{"TAE_TEST_A", "new"}, {"TAE_TEST_B", std::nullopt}};
  EXPECT_EQ(output_of(launch), "new unset\n");
}

TEST(Process, InheritsOnlyTheDescriptorsNamed) {
  const Pipe pipe = make_pipe();
  Launch launch = shell("test -e /proc/self/fd/" + std::to_string(pipe.read_end.get()));
  EXPECT_EQ(Process(launch).wait().code, 1);
  launch.inherited = {pipe.read_end.get()};
  EXPECT_EQ(Process(launch).wait().code, 0);
}

TEST(Process, GivesWhatWasWrittenBeforeTheEndThoughThePipeStaysOpen) {
  const Pipe pipe = make_pipe();
  Launch launch = shell("printf x");
  launch.output = pipe.write_end.get();
  Process process(launch);
  EXPECT_EQ(process.wait_for(), Process::Event::ended);
  EXPECT_EQ(process.wait_for(pipe.read_end.get()), Process::Event::ready);
  char byte = 0;
  read_up_to(pipe.read_end.get(), &byte, 1);
  EXPECT_EQ(process.wait_for(pipe.read_end.get()), Process::Event::ended);
}

TEST(Process, AnInterruptEndsTheWaitAndDestructionEndsTheChild) {
  catch_interrupts();
  pid_t id = 0;
  {
    Process process(shell("kill -INT $PPID; exec sleep 60"));
    id = process.id();
    EXPECT_EQ(process.wait_for(), Process::Event::interrupted);
    EXPECT_TRUE(take_interrupt());
    EXPECT_FALSE(interrupt_pending());
  }
  EXPECT_EQ(::kill(id, 0), -1);
  std::signal(SIGINT, SIG_DFL);
}

}  // namespace
}  // namespace tae::sys
