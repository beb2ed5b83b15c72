#include "tm/programs/tools.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <list>

#include "globals/number.hpp"
#include "pdf-parser/output_pattern.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"
#include "system/signals.hpp"
#include "tm/programs/exchange.hpp"
#include "tm/programs/failures.hpp"

namespace tae {

namespace {

/// As in a shell, Ctrl-C is the child's to act on. The monitor does so once the child has ended.
sys::Ending run_and_read(sys::Launch& launch, const std::function<void(std::string_view)>& take) {
  std::optional<sys::Pipe> pipe;
  if (take) launch.output = pipe.emplace(sys::make_pipe()).write_end.get();
  std::optional<sys::Process> process;
  try {
    process.emplace(launch);
  } catch (const std::system_error& fault) {
    throw start_failure(launch, fault);
  }
  if (pipe) pipe->write_end.close();
  for (std::array<char, 1U << 14U> bytes{}; pipe;) {
    const ssize_t size = ::read(pipe->read_end.get(), bytes.data(), bytes.size());
    if (size > 0) take({bytes.data(), static_cast<std::size_t>(size)});
    if (size == 0 || (size < 0 && errno != EINTR)) break;
  }
  return process->wait();
}

std::vector<std::string> program_words(const Frame& frame) {
  const Header& header = frame.header;
  std::vector<std::string> words = header.execute;
  if (words.empty())
    words.push_back(header.name.empty() ? std::string(file_stem(frame.file)) : header.name);
  words.front() = sys::expand_path(words.front());
  for (std::string& word : words) {
    const std::string beside = with_folder(std::string(folder_of(frame.file))) + word;
    if (!word.starts_with('/') && sys::stamp_of(beside)) word = beside;
  }
  return words;
}

void add_words(std::vector<std::string>& words, const Variable& parameter) {
  const Declaration& declaration = parameter.declaration();
  const std::string& flag = declaration.notes().flag;
  if (declaration.type == Type::name || parameter.value().count() < 1) return;
  if (declaration.boolean && !flag.empty()) {
    if (parameter.value().integer() != 0) words.push_back(flag);
    return;
  }
  const bool is_joined = flag.ends_with('=');
  if (!flag.empty() && !is_joined) words.push_back(flag);
  for (std::string word : plain_texts(parameter.value())) {
    if (declaration.file) word = sys::expand_home(word);
    if (declaration.file && !is_joined && word.starts_with('-') && word != "-")
      word.insert(0, "./");
    words.push_back(is_joined ? flag + word : word);
  }
}

/// A NAME parameter that takes its value from the tool's output.
struct Sought {
  explicit Sought(Variable& own) : parameter(own), pattern(own.declaration().notes().pattern) {}

  void assign(Session& session, const Frame& frame) const {
    if (!found) {
      throw Error(
          "TAE-INVOUT",
          fmt::format("no line that {} printed matches {}, the pattern of {}", frame.name,
                      in_quotes(parameter.declaration().notes().pattern), parameter.name()));
    }
    Variable& target = parameter.resolved();
    try {
      target.assign(Value(scalar_for(target)), session.checks(Source::assignment));
    } catch (const Error& fault) {
      throw misfit_output(frame, parameter.name(), fault);
    }
  }

  [[nodiscard]] Scalar scalar_for(const Variable& target) const {
    std::string text = found.value_or("");
    if (target.type() != Type::open)
      return text.empty() ? Scalar(text) : convert_word(target.declaration(), text);
    if (const auto integer = text.find_first_of(".eE") == std::string::npos
                                 ? parse_integer(trim(text))
                                 : std::nullopt)
      return *integer;
    if (const auto number = parse_number(trim(text))) return number->value;
    return text;
  }

  Variable& parameter;
  OutputPattern pattern;
  std::optional<std::string> found;
};

}  // namespace

void run_words(Session& session, sys::Launch launch,
               const std::function<void(std::string_view)>& take) {
  for (const std::string& argument : launch.arguments) {
    if (argument.find('\0') != std::string::npos)
      throw Error("TAE-INVSTR", "an argument holds a NUL character, which no program can be given");
  }
  launch.search_path = true;
  hide_outer_link(launch);
  if (const auto* const redirection = session.console().redirection();
      redirection != nullptr && !launch.output)
    launch.output = redirection->descriptor();
  session.console().flush();
  const sys::Ending ending = run_and_read(launch, take);
  if (sys::interrupt_pending()) session.handle_interrupt();
  if (!ending.succeeded())
    throw Error("TAE-PRCSTRM", describe_ending(launch.arguments.front(), ending));
}

void run_tool(Session& session, Frame& frame) {
  sys::Launch launch{.arguments = program_words(frame)};
  std::list<Sought> results;
  const std::span<Variable> parameters = frame.scope.parameters();
  for (std::size_t i = 0; i <= parameters.size(); ++i) {
    if (i == frame.subcommand_at && !frame.subcommand.empty())
      launch.arguments.push_back(frame.subcommand);
    if (i == parameters.size()) break;
    add_words(launch.arguments, parameters[i]);
    if (!parameters[i].declaration().notes().pattern.empty()) results.emplace_back(parameters[i]);
  }
  if (session.globals().is_on(Switch::syntax_check)) return;
  if (results.empty()) return run_words(session, std::move(launch));
  // Python would hold back what it prints, now that a pipe stands in for the terminal.
  launch.environment.push_back({"PYTHONUNBUFFERED", "1"});
  std::string line;
  const auto end_line = [&] {
    for (Sought& result : results) {
      if (auto found = result.pattern.find_in(line)) result.found = std::move(found);
    }
    line.clear();
  };
  run_words(session, std::move(launch), [&](std::string_view text) {
    session.console().pass_on(Console::Stream::redirected, text);
    for (const char c : text) {
      if (c != '\n' && c != '\r' && line.size() < limits::text_bytes) line += c;
      if ((c == '\n' || c == '\r') && !line.empty()) end_line();
    }
  });
  if (!line.empty()) end_line();
  for (const Sought& result : results) result.assign(session, frame);
}

}  // namespace tae
