#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "libtae/channel.hpp"
#include "libtae/hand_over.hpp"
#include "libtae/wire/conversation.hpp"
#include "libtae/wire/json.hpp"
#include "libtae/wire/restored.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"

namespace tae {
namespace {

class JsonChannel final : public Channel {
 public:
  /// Takes what the environment says, and hides it from this program's children.
  JsonChannel() {
    for (const char* name : wire::json_variables) ::unsetenv(name);
  }

  std::vector<Variable> receive_parameters() override {
    const std::string text = sys::read_file(parameters_path_, std::string().max_size());
    std::vector<Variable> parameters;
    // The keys come sorted, so a parameter comes before its qualifiers.
    for (const Variable& each : wire::decode_json(text)) {
      const std::string& key = each.name();
      const std::size_t dot = key.rfind('.');
      Variable* const owner =
          dot == std::string::npos ? nullptr : find_variable(parameters, key.substr(0, dot));
      Declaration declaration = each.declaration();
      declaration.name = key.substr(dot + 1);
      const bool defaulted = std::ranges::count(defaulted_, key) > 0;
      (owner != nullptr ? owner->qualifiers() : parameters)
          .push_back(wire::restored(std::move(declaration), each.value(), defaulted));
    }
    return parameters;
  }

  void send_outputs(std::span<const Variable> outputs) override {
    wire::encode_json(outputs);  // What JSON cannot hold is refused where it is set.
    for (const Variable& output : outputs) {
      std::erase_if(results_, [&](const Variable& old) { return old.name() == output.name(); });
      results_.push_back(output);
    }
  }

  void send_message(std::string_view key, std::string_view text) override {
    if (key.empty()) return fmt::print("{}\n", text);
    fmt::print(stderr, "[{}] {}\n", key, printable(text));
  }

  void send_failure(std::string_view key, std::string_view text) override {
    try {
      send_outputs(std::array{wire::field("_message", Value(std::string(text)))});
    } catch (const Error&) {
      send_message(key, text);  // It is not UTF-8.
    }
  }

  std::vector<Variable> run_command(std::string_view /*line*/) override {
    throw Error("TAE-PROGRAM", "a program cannot run commands under PROTOCOL=JSON");
  }

  int finish(int sfi, const std::string& key) override {
    send_outputs(std::array{wire::field("$sfi", Value(sfi)), wire::field("$skey", Value(key))});
    sys::write_file(results_path_, wire::encode_json(results_));
    return sfi > 0 ? 0 : 1;
  }

 private:
  std::string parameters_path_ = sys::environment(wire::parameters_variable).value_or("");
  std::string results_path_ = sys::environment(wire::results_variable).value_or("");
  std::vector<std::string> defaulted_ =
      split(sys::environment(wire::defaulted_variable).value_or(""), ',');
  std::vector<Variable> results_;
};

}  // namespace

std::unique_ptr<Channel> open_json_channel() {
  // A monitor gives no arguments: with some, the files are those of a script that called us.
  if (!sys::environment(wire::parameters_variable) || !sys::environment(wire::results_variable) ||
      own_command_line().size() > 1)
    return nullptr;
  return std::make_unique<JsonChannel>();
}

}  // namespace tae
