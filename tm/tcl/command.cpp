#include "tm/tcl/command.hpp"

#include <fmt/core.h>

#include "globals/text.hpp"
#include "pdf-parser/substitution.hpp"
#include "tm/session/session.hpp"
#include "tm/tcl/intrinsic.hpp"
#include "tm/tcl/shortcut_builder.hpp"

namespace tae {
namespace {

constexpr std::uint8_t every_place = at_prompt | at_header | in_declarations | in_body;

class NoCommand final : public Command {
 public:
  Flow run(Session& /*session*/, TclFrame& /*frame*/) override { return Flow::next; }
  void build_shortcut(ShortcutBuilder& builder) const override {
    builder.shortcut.action = Shortcut::Action::nothing;
  }
};

/// A line that does not parse is a fault only when it is reached.
class FaultyCommand final : public Command {
 public:
  explicit FaultyCommand(Error fault) : fault_(std::move(fault)) {}
  Flow run(Session& /*session*/, TclFrame& /*frame*/) override { throw Error(fault_); }

 private:
  Error fault_;
};

/// A command of ours that the original lacks, and that a user's proc of the same name hides.
class AddedCommand final : public Command {
 public:
  AddedCommand(const CommandSource& source, std::unique_ptr<Command> ours)
      : verb_(source.head.verb),
        ours_(std::move(ours)),
        theirs_(intrinsics_of(source.compilation.session).compile_call(source)) {}

  Flow run(Session& session, TclFrame& frame) override {
    const bool is_out_of_place =
        intrinsic->has(for_typing) && (frame.level > 0 || session.conventions().original_dialogue);
    if (const std::uint64_t stamp = session.library().stamp();
        frame.place != in_declarations && !is_out_of_place &&
        std::exchange(asked_at_, stamp) != stamp)
      is_in_library_ = session.library().has_proc(verb_);
    const bool hidden = frame.place != in_declarations && (is_out_of_place || is_in_library_ ||
                                                           frame.find_internal(verb_) != nullptr);
    is_fatal = !hidden && ours_->is_fatal;
    return (hidden ? theirs_ : ours_)->run(session, frame);
  }

 private:
  std::string verb_;
  std::unique_ptr<Command> ours_;
  std::unique_ptr<Command> theirs_;
  std::uint64_t asked_at_ = 0;
  bool is_in_library_ = false;
};

std::unique_ptr<Command> faulty(Compilation& compilation, const Error& fault, bool is_fatal) {
  compilation.is_fillable = false;
  auto command = std::make_unique<FaultyCommand>(fault);
  command->is_fatal = is_fatal;
  return command;
}

std::unique_ptr<Command> compile_own(const CommandSource& source) {
  const Intrinsic& intrinsic = *source.intrinsic;
  if (has_command_qualifiers(source.text, source.head.end) && !intrinsic.has(added) &&
      !intrinsic.has(takes_qualifiers)) {
    return faulty(source.compilation,
                  {"TAE-NOQUAL", fmt::format("{} is an intrinsic command, and takes no qualifiers",
                                             intrinsic.title())},
                  true);
  }
  try {
    auto command = intrinsic.compile(source);
    command->is_fatal = intrinsic.has(fatal);
    return command;
  } catch (const Error& fault) {
    return faulty(source.compilation, fault, intrinsic.has(fatal));
  }
}

std::unique_ptr<Command> compile_intrinsic(const CommandSource& source) {
  auto command = compile_own(source);
  return source.intrinsic->has(added) ? std::make_unique<AddedCommand>(source, std::move(command))
                                      : std::move(command);
}

std::unique_ptr<Command> compile_statement(Compilation& compilation, std::string& text) {
  CommandSource source{.compilation = compilation, .head = resolve_head(compilation.session, text)};
  source.text = text;
  if (compilation.marks == Marks::present && text.find(mark::lead) <= source.head.end) {
    compilation.is_fillable = false;
  }
  if (source.head.verb.empty() && trim(source.text.substr(source.head.verb_begin)).empty()) {
    text.clear();
    auto nothing = std::make_unique<NoCommand>();
    nothing->places = every_place;
    return nothing;
  }
  const Intrinsics& intrinsics = intrinsics_of(compilation.session);
  source.intrinsic = intrinsics.find(source.head);
  auto command =
      source.intrinsic != nullptr ? compile_intrinsic(source) : intrinsics.compile_call(source);
  command->intrinsic = source.intrinsic;
  command->places = source.intrinsic != nullptr ? source.intrinsic->places
                                                : static_cast<std::uint8_t>(at_prompt | in_body);
  return command;
}

template <class Items, class Visit>
void for_each_argument(Items& items, Visit visit) {
  for (auto& argument : items) {
    visit(argument);
    for_each_argument(argument.qualifiers, visit);
  }
}

void fill_words(const std::vector<Argument>& marked, std::vector<Argument>& filled,
                const TclFrame& frame) {
  for (std::size_t i = 0; i < marked.size(); ++i) {
    for (std::size_t word = 0; word < marked[i].words.size(); ++word) {
      filled[i].words[word].clear();
      mark::append_filled(filled[i].words[word], marked[i].words[word], frame.fillings);
    }
    fill_words(marked[i].qualifiers, filled[i].qualifiers, frame);
  }
}

}  // namespace

std::string Command::shown_text(const TclFrame& frame, std::size_t length) const {
  const std::string_view start = std::string_view(text).substr(0, length);
  if (marks == Marks::absent) return std::string(start);
  std::string shown;
  mark::append_filled(shown, start, frame.fillings);
  return shown;
}

Head resolve_head(Session& session, std::string& text) {
  Head head = parse_head(text);
  if (head.word_end == 0) return head;
  const std::string_view word =
      std::string_view(text).substr(head.verb_begin, head.word_end - head.verb_begin);
  const auto replacement = session.defined_commands().replacement(word);
  if (!replacement) return head;
  text.replace(0, head.word_end, *replacement);
  Head replaced = parse_head(text);
  replaced.label = std::move(head.label);
  return replaced;
}

std::unique_ptr<Command> compile(Compilation& compilation, std::string text) {
  std::unique_ptr<Command> command;
  try {
    command = compile_statement(compilation, text);
  } catch (const Error& fault) {
    command = faulty(compilation, fault, true);
    command->places = every_place;
  }
  command->text = std::move(text);
  command->marks = compilation.marks;
  return command;
}

ArgumentTemplate::ArgumentTemplate(Compilation& compilation, Arguments arguments)
    : marked_(std::move(arguments)) {
  if (marked_.fault) compilation.is_fillable = false;
  for_each_argument(marked_.items, [&](const Argument& argument) {
    for (const std::string& word : argument.words) {
      has_holes_ |=
          compilation.marks == Marks::present && word.find(mark::lead) != std::string::npos;
    }
    has_references_ |= argument.kind == Argument::Kind::reference;
  });
  if (has_holes_) filled_ = marked_;
}

const Arguments& ArgumentTemplate::filled(const TclFrame& frame) {
  if (!has_holes_) return marked_;
  fill_words(marked_.items, filled_.items, frame);
  return filled_;
}

}  // namespace tae
