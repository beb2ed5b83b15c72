// PARM, LOCAL, DEFGBL and REFGBL.

#include <fmt/core.h>

#include <array>

#include "globals/text.hpp"
#include "pdf-parser/attributes.hpp"
#include "pdf-parser/substitution.hpp"
#include "tm/commands/commands.hpp"
#include "tm/running/call.hpp"
#include "tm/running/named_procs.hpp"
#include "tm/tcl/global_definitions.hpp"
#include "tm/tcl/intrinsic.hpp"
#include "tm/tcl/premises.hpp"
#include "tm/tcl/script.hpp"
#include "tm/tcl/tcl_rules.hpp"

namespace tae {
namespace {

void declare_parameter(Session& session, TclFrame& frame, Variable parameter,
                       const std::string& default_target) {
  const bool of_globals = frame.header.kind == ProcKind::globals;
  if (parameter.type() == Type::name && of_globals) {
    throw Error("TAE-TYPERRN", fmt::format("{} will be a global, and so cannot have the type NAME",
                                           parameter.name()));
  }
  if (!parameter.declaration().keywords().empty() &&
      frame.scope.find(parameter.name()) == nullptr) {
    frame.keywords.check_new(frame.scope.parameters(), parameter.declaration());
  }
  if (!default_target.empty()) {
    Variable* const target = frame.find(default_target);
    if (target == nullptr) {
      throw Error("TAE-BADREF",
                  fmt::format("the DEFAULT of {} is {}, which is not declared above it",
                              parameter.name(), default_target));
    }
    frame.reusable &= frame.scope.find(default_target) == target;
    parameter.set_default_target(*target);
  }
  frame.takes_in_own_values |= parameter.declaration().is_conditional();
  if (parameter.declaration().is_conditional())
    add_condition(session, frame, parameter.name(), parameter.declaration().notes().when);
  frame.declare(of_globals ? with_global_default(session, std::move(parameter))
                           : std::move(parameter));
}

template <VariableClass Class>
class DeclareCommand final : public Command {
 public:
  explicit DeclareCommand(const CommandSource& source)
      : starts_page_(source.intrinsic->subcommand == "PAGE"),
        arguments_(source.compilation, parse_declaration(source.text, source.head.end)) {}

  Flow run(Session& session, TclFrame& frame) override {
    if (frame.place == in_body && declare_as_before(frame)) return Flow::next;
    if (!attributes_ || !arguments_.is_constant()) {
      const Caller caller = session.caller(frame);
      std::vector<Variable> given;
      try {
        given = bind_attributes(arguments_.filled(frame), Class, caller);
      } catch (const Error& error) {
        // Bad arguments run _ONFAIL, as for any command; other faults here end the proc.
        session.report(error);
        return Flow::check;
      }
      attributes_ = read_attributes(given, Class, caller.checks);
    }
    const Attributes attributes = *attributes_;  // Reading QUALS may lead back to this line.
    if (frame.place != in_body) note_references(frame);
    const std::vector<Variable> qualifiers = qualifiers_from(session, frame, attributes);
    for (const std::string& name : attributes.names) {
      Declaration declaration = attributes.declaration;
      declaration.name = name;
      declaration.starts_page = starts_page_ && &name == attributes.names.data();
      declaration.in_subcommand = frame.in_subcommand;
      if (Class == VariableClass::global) declaration.defining_file = frame.file;
      add(session, frame, Variable(std::move(declaration), qualifiers), attributes.default_target);
    }
    if (Class == VariableClass::local && frame.place == in_body && std::exchange(has_run_, true) &&
        attributes.qualifier_proc.empty())
      remember(frame, attributes.names);
    return Flow::next;
  }

  [[nodiscard]] std::string fed_variable() const override {
    return whole_default() != nullptr ? arguments_.marked().items.front().words.front() : "";
  }

 private:
  static bool is_reference(const Argument& each) { return each.kind == Argument::Kind::reference; }

  /// The default, if it is one `&` or `@`, and the line has no other and declares one variable.
  [[nodiscard]] const Argument* whole_default() const {
    const std::vector<Argument>& items = arguments_.marked().items;
    const auto found = std::ranges::find_if(items, [&](const Argument& each) {
      return (equal_folded(each.name, "DEFAULT") || equal_folded(each.name, "INITIAL")) &&
             each.words.size() == 1 &&
             (is_reference(each) ||
              (marks == Marks::present && each.words.front().size() == mark::size &&
               each.words.front().front() == mark::lead));
    });
    const auto holes = marks == Marks::present ? std::ranges::count(text, mark::lead) : 0;
    const bool feeds =
        found != items.end() && holes + std::ranges::count_if(items, is_reference) == 1 &&
        items.front().form == Argument::Form::positional && items.front().words.size() == 1;
    return feeds ? &*found : nullptr;
  }

  void note_references(TclFrame& frame) {
    frame.reusable &= Class != VariableClass::global;
    if (!arguments_.has_references()) return;
    for (const Argument& each : arguments_.filled(frame).items) {
      frame.reusable &= each.qualifiers.empty();
      if (is_reference(each)) note_premise(frame, each.words.front(), fed_variable());
    }
  }

  /// Of a LOCAL in a body, which runs in each call of its proc.
  void remember(TclFrame& frame, const std::vector<std::string>& names) {
    const Argument* const fed = whole_default();
    if (!arguments_.is_constant() && fed == nullptr) return;
    if (fed != nullptr) {
      source_ = is_reference(*fed) ? frame.script.slot_for(fed->words.front())
                                   : frame.line->pattern->slot_of(mark::hole(fed->words.front()));
    }
    locals_.clear();
    for (const std::string& name : names)
      locals_.emplace_back(frame.script.slot_for(name), *frame.scope.find(name));
  }

  bool declare_as_before(TclFrame& frame) {
    const auto is_free = [&](const auto& local) { return frame.is_absent(local.first); };
    if (locals_.empty() || !std::ranges::all_of(locals_, is_free)) return false;
    if (source_) {
      const Variable* const source = frame.find(*source_);
      Variable& fed = locals_.front().second;
      if (source == nullptr || !can_feed(source->resolved().value(), fed.declaration()))
        return false;
      fed.start_with(source->resolved().value());
    }
    for (const auto& [slot, local] : locals_)
      frame.note_late_variable(slot, frame.scope.add_local(local));
    return true;
  }

  static std::vector<Variable> qualifiers_from(Session& session, TclFrame& frame,
                                               const Attributes& attributes) {
    if (attributes.qualifier_proc.empty()) return {};
    if (Class == VariableClass::global)
      throw Error("TAE-NOQUAL", "DEFGBL takes no QUALS; use a GLOBALS proc");
    Call call(session, find_proc(session, attributes.qualifier_proc), "", Purpose::describe);
    if (frame.place != in_body) {
      const auto* const described = dynamic_cast<const TclFrame*>(&call.frame());
      frame.reusable &= described != nullptr && described->reusable && described->premises.empty();
      frame.library_stamp = session.library().stamp();
    }
    return call.interface().parameters;
  }

  static void add(Session& session, TclFrame& frame, Variable variable,
                  const std::string& default_target) {
    if (Class == VariableClass::parameter) {
      declare_parameter(session, frame, std::move(variable), default_target);
    } else if (Class == VariableClass::local) {
      frame.declare(std::move(variable));
    } else if (session.globals().find(variable.name()) == nullptr) {
      session.globals().add(std::move(variable));
    }
  }

  bool starts_page_;
  ArgumentTemplate arguments_;
  std::optional<Attributes> attributes_;
  bool has_run_ = false;
  std::vector<std::pair<std::size_t, Variable>> locals_;  // With their slots.
  std::optional<std::size_t> source_;  // The slot of what gives the one local its first value.
};

class RequireCommand final : public Command {
 public:
  explicit RequireCommand(const CommandSource& source)
      : rule_(parse_requirement(source.text, source.head.end)) {
    source.compilation.is_fillable = false;
    if (source.compilation.marks == Marks::absent)
      parse_expression(source.text.substr(0, rule_.condition_end), source.head.end, Marks::absent);
  }

  Flow run(Session& session, TclFrame& frame) override {
    if (frame.place != in_declarations)
      throw Error("TAE-NOTINBODY", "REQUIRE must stand before BODY");
    frame.takes_in_own_values = true;
    add_requirement(session, frame, rule_.condition, rule_.text);
    return Flow::next;
  }

 private:
  Requirement rule_;
};

void refer_to_globals(Invocation& call) {
  TclFrame& frame = call.frame;
  for (const std::string& name : call.texts("NAME")) {
    Variable* const global = call.session.globals().find(name);
    if (frame.scope.find(name) != nullptr)
      throw Error("TAE-REFEX", fmt::format("{} is already declared here", name));
    if (global == nullptr) {
      // A proc can be described without the logon proc that would have defined its globals.
      if (frame.describing) continue;
      std::vector<std::string> known;
      for (const Variable* each : call.session.globals().sorted()) known.push_back(each->name());
      throw Error("TAE-UNDEFGBL",
                  fmt::format("there is no global {}{}", name, suggestion(name, known)));
    }
    if (global->declaration().implicit) continue;
    if (frame.level == 0) throw Error("TAE-REFEX", "the prompt sees every global without REFGBL");
    const std::size_t slot = frame.script.slot_for(name);
    const bool is_late = frame.place == in_body && frame.is_absent(slot);
    frame.scope.add_global(*global);
    is_late ? frame.note_late_variable(slot, *global) : frame.forget_slots();
  }
}

/// A view is a layout for the X11 tutor. The proc works without it.
void refer_to_view(Invocation& /*call*/) {}

constexpr Intrinsic declaring(std::string_view name, std::string_view subcommand,
                              std::uint8_t places,
                              std::unique_ptr<Command> (*compiler)(const CommandSource&)) {
  return {.name = name,
          .subcommand = subcommand,
          .places = places,
          .traits = fatal,
          .compiler = compiler};
}

}  // namespace

std::span<const Intrinsic> declaration_commands() {
  constexpr std::uint8_t also_in_declarations = anywhere | in_declarations;
  static constexpr std::array commands{
      declaring("PARM", "", in_declarations,
                make_command<DeclareCommand<VariableClass::parameter>>),
      declaring("PARM", "PAGE", in_declarations,
                make_command<DeclareCommand<VariableClass::parameter>>),
      declaring("LOCAL", "", also_in_declarations,
                make_command<DeclareCommand<VariableClass::local>>),
      declaring("DEFGBL", "", also_in_declarations,
                make_command<DeclareCommand<VariableClass::global>>),
      Intrinsic{"REFGBL", "", also_in_declarations, keeps_status | fatal, "NAME string 1:*",
                refer_to_globals},
      Intrinsic{.name = "REQUIRE",
                .places = also_in_declarations,
                .traits = added | fatal,
                .compiler = make_command<RequireCommand>},
      Intrinsic{"REFView", "", in_declarations, keeps_status, "NAME", refer_to_view},
  };
  return commands;
}

}  // namespace tae
