#include "languages/spp/translating/statements.hpp"

#include <fmt/core.h>

#include "globals/temporarily.hpp"
#include "languages/spp/translating/expressions.hpp"
#include "languages/spp/translating/storage.hpp"

namespace tae::spp {
namespace {

class BodyWriter {
 public:
  explicit BodyWriter(Scope& scope)
      : scope_(scope),
        file_(scope.file()),
        expressions_(scope),
        leave_(scope.result() == Type::none ? "return" : "return result"),
        escape_(leave_) {}

  void write_all() {
    statement(scope_.syntax()[4]);
    if (scope_.result() != Type::none) write(leave_ + ';');
    for (const Syntax* const label : jumps_) {
      if (!labels_.contains(label_of(*label)) && !has_gaps_)
        file_.error(*label, "SPP-FLOW", fmt::format("there is no label {}", label->text));
    }
  }

 private:
  /// C's `break` would only leave a switch, so within one a loop is left by `goto`.
  struct Loop {
    int number = 0;
    bool is_in_switch = false;
    bool needs_label = false;
  };

  static std::string label_of(const Syntax& number) {
    return fmt::format("label_{}", number.text.substr(std::min(number.text.find_first_not_of('0'),
                                                               number.text.size() - 1)));
  }

  void write(std::string_view line, const Syntax* node = nullptr) {
    file_.write(depth_, line, node);
  }

  void indented(const Syntax& node) {
    const Temporarily deeper(depth_, depth_ + 1);
    statement(node);
  }

  /// Makes the value of `c`, which was just translated, give way to an error that it raises.
  std::string checked(const std::string& c) {
    return expressions_.take_error_check() && !escape_.empty()
               ? fmt::format("CHECKED({}, {})", c, escape_)
               : c;
  }

  std::string condition(const Syntax& node) { return checked(expressions_.condition(node).c); }

  /// An assignment or call, without its `;`.
  std::string action(const Syntax& node) {
    std::string c;
    if (node.kind == Kind::call) {
      c = expressions_.subroutine_call(node);
    } else if (node.kind == Kind::assignment) {
      const Value target = expressions_.target(node[0]);
      c = fmt::format("{} = {}", target.c, expressions_.stored(node[1], target.type));
    } else if (node.kind != Kind::none) {
      file_.error(node, "SPP-FLOW", "only an assignment or a call can stand here");
    }
    return expressions_.take_error_check() && !escape_.empty()
               ? fmt::format("{}; if (spp_has_failed) {}", c, escape_)
               : c;
  }

  void statement(const Syntax& node) {
    switch (node.kind) {
      case Kind::block:
        for (const Syntax& each : node.children) statement(each);
        break;
      case Kind::assignment:
      case Kind::call: write(action(node) + ';', &node); break;
      case Kind::labelled:
        if (!labels_.insert(label_of(node[0])).second)
          file_.error(node, "SPP-FLOW", fmt::format("the label {} is used twice", node[0].text));
        write(label_of(node[0]) + ":;");
        statement(node[1]);
        break;
      case Kind::jump:
        jumps_.push_back(&node[0]);
        write(fmt::format("goto {};", label_of(node[0])), &node);
        break;
      case Kind::entry: write(fmt::format("enter_{}:;", lower(node[0].text))); break;
      case Kind::if_else: branches(node, condition(node[0])); break;
      case Kind::iferr:
      case Kind::ifnoerr: guarded(node); break;
      case Kind::while_loop:
        loop(node, fmt::format("while ({})", condition(node[0])), node[1]);
        break;
      case Kind::for_loop: for_loop(node); break;
      case Kind::do_loop: do_loop(node); break;
      case Kind::repeat: loop(node, "do", node[0]); break;
      case Kind::selection: selection(node); break;
      case Kind::leave_loop:
      case Kind::next_round: loop_control(node); break;
      case Kind::leave: leave(node); break;
      case Kind::data: read_data(scope_, node); break;
      case Kind::broken: has_gaps_ = true; break;
      default: break;
    }
  }

  void branches(const Syntax& node, const std::string& test) {
    write(fmt::format("if ({}) {{", test), &node);
    const Syntax* branch = &node;
    for (; branch->size() > 2 && (*branch)[2].kind == Kind::if_else; branch = &(*branch)[2]) {
      indented((*branch)[1]);
      write(fmt::format("}} else if ({}) {{", condition((*branch)[2][0])), &(*branch)[2]);
    }
    indented((*branch)[1]);
    if (branch->size() > 2) {
      write("} else {");
      indented((*branch)[2]);
    }
    write("}");
  }

  void guarded(const Syntax& node) {
    const bool is_block = node[0].kind == Kind::block;
    const std::string label = fmt::format("handler_{}", ++serial_);
    write("spp_post_handler();", &node);
    {
      const Temporarily inside(escape_, is_block ? "goto " + label : "");
      indented(node[0]);
    }
    if (is_block) write(label + ":;");
    branches(node, node.kind == Kind::iferr ? "spp_drop_handler()" : "!spp_drop_handler()");
  }

  void loop(const Syntax& node, const std::string& head, const Syntax& body) {
    Loop state{++serial_};
    write(head + " {", &node);
    {
      const Temporarily inside(loop_, &state);
      indented(body);
    }
    if (node.kind != Kind::repeat) {
      write("}");
    } else {
      write(node.size() > 1 ? fmt::format("}} while (!({}));", condition(node[1])) : "} while (1);",
            &node.children.back());
    }
    if (state.needs_label) write(fmt::format("after_loop_{}:;", state.number));
  }

  void for_loop(const Syntax& node) {
    const auto part = [&](const Syntax& each) {
      const std::string c = action(each);
      return c.ends_with(escape_) && !escape_.empty() ? fmt::format("({{ {}; }})", c) : c;
    };
    const std::string start = part(node[0]);
    const std::string test = node[1].kind == Kind::none ? "" : condition(node[1]);
    loop(node, fmt::format("for ({}; {}; {})", start, test, part(node[2])), node[3]);
  }

  /// The limit and the step are worked out once.
  void do_loop(const Syntax& node) {
    const Value index = expressions_.target(node[0]);
    if (index.type == Type::boolean || index.type == Type::complex)
      file_.error(node[0], "SPP-TYPE",
                  fmt::format("a do loop cannot count in {}", name_of(index.type)));
    const auto fixed = [&](const Syntax& each, std::string_view role) {
      Value value = expressions_.number(each);
      if (value.integer) return value;
      const std::string name = fmt::format("{}_{}", role, ++serial_);
      write(fmt::format("const {} {} = {};", c_type(index.type), name, checked(value.c)), &node);
      return Value{index.type, name};
    };
    const Value last = fixed(node[2], "last");
    const Value step = node[3].kind == Kind::none ? Value::of_integer(1) : fixed(node[3], "step");
    if (step.integer == 0) file_.error(node[3], "SPP-FLOW", "the step cannot be 0");
    const std::string test =
        step.integer ? fmt::format("{} {} {}", index.c, step.integer < 0 ? ">=" : "<=", last.c)
                     : fmt::format("{0} < 0 ? {1} >= {2} : {1} <= {2}", step.c, index.c, last.c);
    loop(node,
         fmt::format("for ({0} = {1}; {2}; {0} += {3})", index.c,
                     checked(expressions_.number(node[1]).c), test, step.c),
         node[4]);
  }

  void loop_control(const Syntax& node) {
    const bool leaves = node.kind == Kind::leave_loop;
    if (loop_ == nullptr) {
      file_.error(node, "SPP-FLOW",
                  fmt::format("{} stands outside any loop", leaves ? "break" : "next"));
    } else if (leaves && loop_->is_in_switch) {
      loop_->needs_label = true;
      write(fmt::format("goto after_loop_{};", loop_->number), &node);
    } else {
      write(leaves ? "break;" : "continue;", &node);
    }
  }

  /// `taken` has the last value of each range so far, by its first.
  void write_case(const Syntax& label, std::map<std::int64_t, std::int64_t>& taken) {
    const auto first = expressions_.constant_integer(label.kind == Kind::range ? label[0] : label);
    const auto last = label.kind == Kind::range ? expressions_.constant_integer(label[1]) : first;
    if (!first || !last) return;
    const auto after = taken.upper_bound(*last);
    if (*last < *first) {
      file_.error(label, "SPP-FLOW", "this range of cases is empty");
    } else if (after != taken.begin() && std::prev(after)->second >= *first) {
      file_.error(label, "SPP-FLOW",
                  fmt::format("{} is a case twice", std::max(*first, std::prev(after)->first)));
    } else {
      taken[*first] = *last;
      write(first == last ? fmt::format("case {}:;", *first)
                          : fmt::format("case {} ... {}:;", *first, *last));
    }
  }

  void selection(const Syntax& node) {
    Loop none;
    const Temporarily inside((loop_ != nullptr ? *loop_ : none).is_in_switch, true);
    write(fmt::format("switch ({}) {{", checked(expressions_.number(node[0]).as(Type::integer))),
          &node);
    std::map<std::int64_t, std::int64_t> taken;
    bool has_default = false;
    for (const Syntax& choice : std::span(node.children).subspan(1)) {
      if (choice.kind != Kind::choice) continue;
      for (const Syntax& label : choice[0].children) write_case(label, taken);
      if (choice[0].size() == 0) {
        if (std::exchange(has_default, true))
          file_.error(choice, "SPP-FLOW", "a switch has only one default");
        write("default:;");
      }
      indented(choice[1]);
      write("  break;");
    }
    write("}");
  }

  void leave(const Syntax& node) {
    if (node.size() == 0) return write(leave_ + ';', &node);
    if (scope_.result() == Type::none) {
      file_.error(node, "SPP-TYPE",
                  fmt::format("{} has no type, and so returns no value", scope_.syntax()[1].text));
    } else {
      write(fmt::format("return {};", checked(expressions_.stored(node[0], scope_.result()))),
            &node);
    }
  }

  Scope& scope_;
  TranslatedFile& file_;
  Expressions expressions_;
  std::string leave_;
  std::string escape_;  // What a failed call leads to. Nothing in `iferr (statement)`.
  int depth_ = 1;
  int serial_ = 0;
  Loop* loop_ = nullptr;
  std::set<std::string> labels_;
  std::vector<const Syntax*> jumps_;
  bool has_gaps_ = false;
};

}  // namespace

void write_body(Scope& scope) { BodyWriter(scope).write_all(); }

}  // namespace tae::spp
