#include "tm/programs/json_process.hpp"

#include <fmt/core.h>

#include <array>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "globals/text.hpp"
#include "libtae/wire/conversation.hpp"
#include "libtae/wire/json.hpp"
#include "pdf-parser/decoding.hpp"
#include "system/environment.hpp"
#include "system/private_folder.hpp"
#include "system/signals.hpp"
#include "tm/programs/exchange.hpp"
#include "tm/programs/failures.hpp"

namespace tae {
namespace {

/// The parameters, the subcommand if there is one, and the globals that REFGBL names.
std::vector<Variable> json_inputs(Frame& frame) {
  std::vector<Variable> inputs;
  for (const Variable& parameter : frame.scope.parameters()) inputs.push_back(as_sent(parameter));
  if (!frame.subcommand.empty()) inputs.push_back(wire::field("_SUBCMD", Value(frame.subcommand)));
  for (const Variable* global : frame.scope.globals()) inputs.push_back(*global);
  return inputs;
}

/// Our module comes last, so that the user's own path keeps its meaning.
std::string python_path() {
  const std::string ours = sys::installation_prefix() + "/share/tae/python";
  const std::string theirs = sys::environment("PYTHONPATH").value_or("");
  return theirs.empty() ? ours : theirs + ":" + ours;
}

/// What a program left in its file of results.
class JsonResults {
 public:
  JsonResults(const Frame& frame, const std::string& path) {
    try {
      if (!sys::stamp_of(path)) return;
      const std::string text = decode_text(sys::read_file(path, limits::file_bytes));
      if (!trim(text).empty()) values_ = wire::decode_json(text);
      message_ = wire::text_of(values_, "_message");
      std::erase_if(values_,
                    [](const Variable& each) { return equal_folded(each.name(), "_message"); });
    } catch (const std::exception& fault) {
      fault_.emplace("TAE-BADJSON", fmt::format("cannot read what {} wrote to $TAE_RESULTS: {}",
                                                frame.name, fault.what()));
    }
  }

  /// Whether the program has put its own words to its status.
  [[nodiscard]] bool has_status() const {
    return find_variable(std::span(values_), "$SFI") != nullptr ||
           find_variable(std::span(values_), "$SKEY") != nullptr;
  }

  [[nodiscard]] const std::string& message() const { return message_; }

  /// Assigns every value, or none.
  void assign(Session& session, Frame& frame) const {
    if (fault_) throw Error(*fault_);
    std::vector<std::pair<Variable*, Value>> checked;
    for (const Variable& result : values_) {
      Variable& target = target_of(frame, result.name());
      Value value = target.type() == Type::real ? wire::as_reals(result.value()) : result.value();
      try {
        conform(target.declaration(), value, session.checks(Source::assignment));
      } catch (const Error& error) {
        throw misfit_output(frame, result.name(), error);
      }
      checked.emplace_back(&target, std::move(value));
    }
    for (auto& [target, value] : checked)
      target->assign(std::move(value), session.checks(Source::assignment));
  }

 private:
  static Variable& target_of(Frame& frame, const std::string& key) {
    if (Variable* const own = frame.find(key); own != nullptr && takes_output(*own))
      return own->resolved();
    std::vector<std::string> names;
    for (const Variable& parameter : frame.scope.parameters())
      if (takes_output(parameter)) names.push_back(lower(parameter.name()));
    throw Error(
        "TAE-INVOUT",
        fmt::format("{} returned {}, which is no NAME parameter or global; {}{}", frame.name,
                    in_quotes(shortened(key)),
                    names.empty() ? "it declares no NAME parameter" : "allowed: " + listing(names),
                    suggestion(key, names)));
  }

  std::vector<Variable> values_;
  std::string message_;
  std::optional<Error> fault_;
};

/// Where Ctrl-C brings up a prompt, the program must live to be continued.
sys::Process start_json_program(const sys::Launch& launch) {
  const sys::InterruptsIgnoredIfCaught inherited;
  try {
    return sys::Process(launch);
  } catch (const std::system_error& fault) {
    throw start_failure(launch, fault);
  }
}

}  // namespace

void run_json_process(Session& session, Frame& frame, sys::Launch launch,
                      const std::function<void(sys::Process&)>& on_interrupt) {
  const std::vector<Variable> inputs = json_inputs(frame);
  const std::string text = wire::encode_json(inputs);
  session.console().flush();
  sys::HeldTermination held;
  std::optional<sys::PrivateFolder> folder;
  try {
    folder.emplace();
    sys::write_all(sys::open_for_writing(folder->path() + "/parameters.json", false).get(), text);
  } catch (const std::system_error& fault) {
    throw Error("TAE-PRCSINI", fmt::format("cannot write the parameters of {}: {}; set TMPDIR to "
                                           "another folder",
                                           frame.name, fault.what()));
  }
  const std::array paths{folder->path() + "/parameters.json", folder->path() + "/results.json",
                         folder->path()};
  launch.environment = {{wire::parameters_variable, paths[0]},
                        {wire::results_variable, paths[1]},
                        {wire::defaulted_variable, wire::defaulted_keys(inputs)},
                        {"PYTHONPATH", python_path()}};
  hide_outer_link(launch);
  if (const auto* const redirection = session.console().redirection())
    launch.output = redirection->descriptor();

  sys::Process process = start_json_program(launch);
  const sys::KillOnTermination guard(held, process.id(), paths);
  while (process.wait_for() == sys::Process::Event::interrupted) on_interrupt(process);
  const sys::Ending ending = process.wait();

  const JsonResults results(frame, paths[1]);
  if (ending.signal != 0 || (ending.code != 0 && !results.has_status()))
    throw run_failure(frame.name, launch.arguments.back(), ending);
  const int plain_sfi = ending.succeeded() ? 1 : -1;
  session.set_status(plain_sfi, ending.succeeded() ? "" : "TAE-PRCSTRM");
  results.assign(session, frame);
  if ((session.sfi() > 0) != ending.succeeded()) session.set_status(plain_sfi, session.skey());
  if (!results.message().empty()) session.show_message(session.skey(), results.message(), false);
}

}  // namespace tae
