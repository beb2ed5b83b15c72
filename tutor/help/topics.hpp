#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tutor/help/page.hpp"
#include "tutor/host.hpp"

namespace tae::tutor {

/// The text under one `.KEY`, which may give several names.
struct Topic {
  std::vector<std::string> names;  ///< In capitals.
  std::string text;
  std::size_t line = 0;

  /// In the manuals, the first line is a title.
  [[nodiscard]] std::string_view title() const;
  [[nodiscard]] std::string_view body() const;
};

/// The `.KEY` blocks of a message file or a manual. None if `path` is empty.
std::vector<Topic> read_topics(Host& host, const std::string& path);
const Topic* find_topic(const std::vector<Topic>& topics, std::string_view name);

/// What a message key such as TAE-RANGE means. Throws if nothing explains it.
Page message_page(Host& host, const std::string& key);
/// The keys of a facility such as TAE that are explained, with their prefix.
std::vector<std::string> message_keys(Host& host, std::string_view facility);
/// What would keep the keys of a message file from being explained, a line for each fault.
std::vector<std::string> message_file_faults(const std::string& path,
                                             const std::vector<Topic>& topics);

}  // namespace tae::tutor
