#include "tm/screens/value_request.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "libtae/wire/conversation.hpp"
#include "libtae/wire/restored.hpp"
#include "tm/programs/exchange.hpp"
#include "tm/running/call.hpp"
#include "tm/running/named_procs.hpp"
#include "tm/screens/value_prompt.hpp"

namespace tae {
namespace {

/// What `_PROC` says: `name`, `name-subcommand`, or either without the name.
struct RequestedProc {
  std::string name;
  std::string subcommand;
  bool user_chooses = false;  ///< A dash with nothing after it.
};

RequestedProc requested_proc(const std::string& text) {
  const std::size_t dash = text.find('-', text.rfind('/') + 1);
  if (dash == std::string::npos) return {text};
  return {text.substr(0, dash), text.substr(dash + 1), dash + 1 == text.size()};
}

std::vector<std::string> lines_in(const wire::Block& request, std::string_view name) {
  const Variable* const lines = find_variable(std::span(request.variables), name);
  if (lines == nullptr || lines->type() != Type::string) return {};
  return lines->value().strings();
}

/// The parameters to ask for, holding the values that the program suggests.
std::vector<Variable> starting_values(Session& session, Call& call, const wire::Block& request) {
  for (const Variable& given : request.variables) {
    if (given.name().starts_with('_') || find_variable(call.parameters(), given.name()) != nullptr)
      continue;
    session.notify("TAE-NOTUSED",
                   fmt::format("the program asks for {}, which is no parameter of {}", given.name(),
                               call.frame().name));
  }
  std::vector<Variable> asked;
  for (Variable parameter : call.parameters()) {
    const Variable* const given = find_variable(std::span(request.variables), parameter.name());
    if (given == nullptr && request.type == wire::MessageType::ask_some) continue;
    if (given != nullptr && !given->value().is_unset() && parameter.type() != Type::name) {
      copy_value(parameter, *given, session.checks(Source::argument));
      parameter = wire::restored(parameter.declaration(), parameter.value(), given->is_default(),
                                 parameter.qualifiers());
    }
    asked.push_back(std::move(parameter));
  }
  return asked;
}

/// Nothing if the user leaves.
std::optional<std::vector<Variable>> requested_values(Session& session, Frame& frame,
                                                      const wire::Block& request) {
  if (session.globals().text("$RUNTYPE") == "BATCH")
    throw Error("TAE-NOBATCHCMD", fmt::format("{} asks for values, but runs in a job", frame.name));
  const RequestedProc proc = requested_proc(wire::text_of(request.variables, "_PROC"));
  Proc& definition = proc.name.empty() ? *frame.proc : find_proc(session, proc.name);
  ValueRequest question{.proc = definition.name,
                        .preface = lines_in(request, "_PREFACE"),
                        .prompt = lines_in(request, "_PROMPT")};

  std::optional<Call> call;
  call.emplace(session, definition, proc.subcommand, Purpose::describe);
  if (!call->frame().subcommands.empty() &&
      (proc.user_chooses || call->frame().subcommand.empty())) {
    const auto choice = ask_for_subcommand(session, call->interface(), question);
    if (!choice) return std::nullopt;
    call.emplace(session, definition, choice->subcommand, Purpose::describe);
    question.first_answer = choice->arguments;
  }

  question.help_file = help_file_of(session, call->frame());
  std::vector<Variable> values = starting_values(session, *call, request);
  if (!ask_for_values(session, values, question)) return std::nullopt;
  std::ranges::transform(values, values.begin(), as_sent);
  if (!call->frame().subcommand.empty())
    values.push_back(wire::field("_SUBCMD", Value(call->frame().subcommand)));
  return values;
}

}  // namespace

std::string answer_value_request(Session& session, Frame& frame, const wire::Block& request) {
  std::string answer = wire::encode(wire::MessageType::refused, {});
  session.attempt([&] {
    const auto values = requested_values(session, frame, request);
    // VICAR has only a few kilobytes for the answer, so the VALID lists stay here.
    answer = values ? wire::encode(wire::MessageType::reply, *values, {.valid_lists = false})
                    : wire::encode(wire::MessageType::user_left, {});
  });
  return answer;
}

}  // namespace tae
