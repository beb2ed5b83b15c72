// Whatever is added to the monitor must bring its help, in procs/help.

#include <set>

#include "globals/text.hpp"
#include "tests/tm/tcl/sandbox.hpp"
#include "tm/assembly/assembly.hpp"
#include "tm/screens/session_host.hpp"
#include "tm/tcl/intrinsic.hpp"
#include "tutor/help/topics.hpp"

namespace tae {
namespace {

class HelpCoverage : public testing::Test {
 protected:
  std::vector<tutor::Topic> topics(const std::string& file) {
    return tutor::read_topics(host_, TAE_SOURCE_DIR "/procs/help/" + file);
  }

  /// The names that follow `start`, and end a string, in the sources under `folder`.
  static std::set<std::string> names_after(std::string_view start, const std::string& folder) {
    std::set<std::string> names;
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(TAE_SOURCE_DIR "/" + folder)) {
      if (!entry.is_regular_file()) continue;
      const std::string text = sys::read_file(entry.path(), limits::file_bytes);
      for (auto at = text.find(start); at != std::string::npos; at = text.find(start, at)) {
        std::string name;
        for (at += start.size(); is_name_part(text[at]); ++at) name += text[at];
        if (!name.empty() && name == upper(name)) names.insert(name);
      }
    }
    return names;
  }

  Session session_{monitor_assembly(), Settings{}};
  SessionHost host_{session_};
};

bool has_word(std::string_view text, const std::string& word) {
  for (auto at = text.find(word); at != std::string::npos; at = text.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if (end == text.size() || !is_name_part(text[end])) return true;
  }
  return false;
}

TEST_F(HelpCoverage, EveryCommandSubcommandAndParameter) {
  const auto manual = topics("tae_commands.hlp");
  for (const Intrinsic* form : intrinsics_of(session_).all()) {
    SCOPED_TRACE(form->title());
    const tutor::Topic* const topic = tutor::find_topic(manual, form->name);
    ASSERT_NE(topic, nullptr);
    EXPECT_TRUE(has_word(topic->body(), "Example:"));
    if (const std::string dashed = form->title().substr(form->name.size()); !dashed.empty()) {
      EXPECT_TRUE(has_word(topic->body(), dashed));
    }
    for (const Variable& parameter : intrinsics_of(session_).signature(*form))
      EXPECT_TRUE(has_word(topic->body(), parameter.name())) << parameter.name();
  }
}

TEST_F(HelpCoverage, EveryGlobalLocalAndFunction) {
  std::set<std::string> names;
  for (const Variable* global : session_.globals().sorted()) names.insert(global->name());
  for (const auto& name : names_after("\"$", "tm/tcl")) names.insert('$' + name);
  for (const auto& name : names_after("implicit_local(\"", "tm")) names.insert(name);
  ASSERT_TRUE(names.contains("$STRLEN") && names.contains("_ONFAIL"));
  const auto manual = topics("tae_variables.hlp");
  for (const std::string& name : names) EXPECT_NE(tutor::find_topic(manual, name), nullptr) << name;
}

TEST_F(HelpCoverage, EveryMessageKey) {
  const auto messages = topics("taefac.msg");
  EXPECT_EQ(tutor::message_file_faults("taefac.msg", messages), std::vector<std::string>{});
  for (const tutor::Topic& topic : messages)
    EXPECT_TRUE(has_word(topic.text, "What to do:")) << "line " << topic.line;
  std::set<std::string> keys;
  for (const char* folder : {"globals", "libtae", "pdf-parser", "procs", "system", "tm", "tutor"})
    keys.merge(names_after("TAE-", folder));
  ASSERT_TRUE(keys.contains("RANGE"));
  for (const std::string& key : keys) EXPECT_NE(tutor::find_topic(messages, key), nullptr) << key;
}

}  // namespace
}  // namespace tae
