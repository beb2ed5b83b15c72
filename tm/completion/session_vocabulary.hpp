#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tm/completion/lines.hpp"
#include "tm/session/session.hpp"

namespace tae {

/// The words that a session knows. Asking prints nothing, and changes none of its variables.
class SessionVocabulary final : public Vocabulary {
 public:
  explicit SessionVocabulary(Session& session) : session_(session) {}

  std::vector<std::string> command_names() override;
  std::vector<std::string> variable_names() override;
  bool is_proc_file(const std::string& path) override;
  std::optional<Interface> interface_of(const std::string& command,
                                        const std::string& subcommand) override;

 private:
  Session& session_;
};

/// Nothing if the word is no intrinsic command.
std::optional<Interface> intrinsic_interface(Session& session, const std::string& command,
                                             const std::string& subcommand);

}  // namespace tae
