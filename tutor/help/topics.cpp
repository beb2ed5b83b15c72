#include "tutor/help/topics.hpp"

#include <fmt/core.h>

#include <map>

#include "globals/text.hpp"

namespace tae::tutor {
namespace {

constexpr std::string_view message_file_ending = "fac.msg";

std::vector<Topic> message_topics(Host& host, std::string_view facility) {
  std::vector<Topic> topics;
  if (!is_name(facility)) return topics;
  for (const std::string_view folder : {"", "$TAEHELPMSG/"}) {
    const std::string name = fmt::format("{}{}{}", folder, lower(facility), message_file_ending);
    for (Topic& topic : read_topics(host, host.find_file(name, ".msg")))
      topics.push_back(std::move(topic));
  }
  return topics;
}

}  // namespace

std::string_view Topic::title() const { return std::string_view(text).substr(0, text.find('\n')); }

std::string_view Topic::body() const {
  return std::string_view(text).substr(std::min(title().size() + 1, text.size()));
}

std::vector<Topic> read_topics(Host& host, const std::string& path) {
  std::vector<Topic> topics;
  if (path.empty()) return topics;
  std::size_t number = 0;
  for (const std::string& line : split(host.read_text(path), '\n')) {
    ++number;
    if (abbreviates(".KEY ", on_one_line(line) + ' ') && line.starts_with('.')) {
      std::vector<std::string> names = split(upper(on_one_line(line)), ' ');
      names.erase(names.begin());
      topics.push_back({.names = std::move(names), .line = number});
    } else if (!topics.empty()) {
      topics.back().text.append(line).push_back('\n');
    }
  }
  const HelpContext context = help_context(host, path);
  for (Topic& topic : topics) {
    const HelpText help = parse_help(".HELP\n" + topic.text, context);
    topic.text.clear();
    for (const HelpBlock& block : help.blocks)
      topic.text += topic.text.empty() ? block.text : '\n' + block.text;
  }
  return topics;
}

const Topic* find_topic(const std::vector<Topic>& topics, std::string_view name) {
  const std::string wanted = upper(name);
  const auto found = std::ranges::find_if(
      topics, [&](const Topic& topic) { return std::ranges::count(topic.names, wanted) > 0; });
  return found == topics.end() ? nullptr : &*found;
}

std::vector<std::string> message_keys(Host& host, std::string_view facility) {
  std::vector<std::string> keys;
  for (const Topic& topic : message_topics(host, facility)) {
    for (const std::string& name : topic.names) keys.push_back(upper(facility) + '-' + name);
  }
  return keys;
}

Page message_page(Host& host, const std::string& key) {
  if (key.empty()) throw Error("TAE-NOMSG", "no message has been shown yet");
  const std::size_t dash = key.find('-');
  const std::string facility = dash == std::string::npos ? "TAE" : key.substr(0, dash);
  const std::string name = dash == std::string::npos ? key : key.substr(dash + 1);
  Page page{.name = upper(facility + '-' + name)};
  const std::vector<Topic> topics = message_topics(host, facility);
  if (const Topic* const topic = find_topic(topics, name)) {
    page.add_text(topic->text);
    return page;
  }
  const std::string cause = topics.empty()
                                ? fmt::format("; no library, nor $TAEHELPMSG, has a {}{} with keys",
                                              shortened(lower(facility)), message_file_ending)
                                : suggestion(page.name, message_keys(host, facility));
  const char* const lack = topics.empty() ? "TAE-NOFAC" : "TAE-NOKEY";
  throw Error(dash == std::string::npos ? "TAE-BADKEY" : lack,
              fmt::format("nothing explains {}{}", shortened(page.name), cause));
}

std::vector<std::string> message_file_faults(const std::string& path,
                                             const std::vector<Topic>& topics) {
  std::vector<std::string> faults;
  if (!path.ends_with(message_file_ending))
    faults.push_back(path + " will not be found; the keys ABC-... belong in abcfac.msg");
  if (topics.empty()) faults.push_back(path + " has no line that starts with .KEY");
  std::map<std::string, std::size_t> first_lines;
  for (const Topic& topic : topics) {
    const std::string place = fmt::format("{}:{}: ", path, topic.line);
    if (topic.names.empty()) faults.push_back(place + ".KEY needs a name");
    if (topic.text.empty()) faults.push_back(place + "no text follows this .KEY");
    for (const std::string& name : topic.names) {
      if (const auto [first, is_new] = first_lines.emplace(name, topic.line); !is_new)
        faults.push_back(fmt::format("{}line {} already explains {}", place, first->second, name));
    }
  }
  return faults;
}

}  // namespace tae::tutor
