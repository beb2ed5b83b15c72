#include "tm/check/flow.hpp"

#include <fmt/core.h>

#include <map>

#include "globals/text.hpp"
#include "tm/tcl/executor.hpp"
#include "tm/tcl/skipping.hpp"

namespace tae::check {
namespace {

std::string_view block_word(Role role) {
  if (role == Role::loop || role == Role::end_loop) return "LOOP";
  return role == Role::for_loop || role == Role::end_for ? "FOR" : "IF";
}

/// The label that a GOTO names; empty if `&` hides it.
std::string target_of(const Step& step) {
  const Arguments arguments = parse_arguments(step.text, step.head.end);
  if (arguments.items.empty() || arguments.items.front().kind != Argument::Kind::words) return "";
  const std::string& label = arguments.items.front().words.front();
  return has_mark(label) ? "" : label;
}

/// What `LET _ONFAIL="..."` makes the handler.
std::optional<Step> handler_in(const Step& step) {
  if (!step.is("LET")) return std::nullopt;
  const Assignment let = parse_assignment(step.text, step.head.end, Marks::present);
  if (!equal_folded(let.target, "_ONFAIL") || let.fault || let.values.size() != 1 ||
      let.values.front().op != Expression::Op::string)
    return std::nullopt;
  return step.quoted(let.values.front().text);
}

class FlowChecker {
 public:
  FlowChecker(std::span<const Step> body, Report& report)
      : body_(body),
        report_(report),
        is_hidden_(std::ranges::any_of(body, &Step::could_be_anything)) {
    for (const Step& step : body) {
      if (!step.head.label.empty()) last_lines_[upper(step.head.label)] = step.statement.line;
      has_hidden_label_ |= step.has_hidden_verb && step.text.find('>') != std::string::npos;
    }
  }

  void run() {
    for (const Step& step : body_) {
      check_reach(step);
      if (!is_hidden_) check_block(step);
      if (step.role != Role::if_line) {
        can_be_reached_ &= !check_jump(step);
        continue;
      }
      Step inner = step.consequence();
      for (int depth = 0; inner.role == Role::if_line && depth < limits::nesting; ++depth)
        inner = inner.consequence();
      check_jump(inner);
      // A skip does not see it, but when the condition holds it does open or close a block.
      is_hidden_ |= inner.role != Role::other || inner.could_be_anything();
    }
    if (is_hidden_) return;
    for (const OpenBlock& block : open_) report_unclosed(*block.step);
  }

 private:
  struct OpenBlock {
    const Step* step = nullptr;
    bool past_else = false;
  };

  void check_reach(const Step& step) {
    if (!can_be_reached_ && step.head.label.empty() && !step.has_hidden_verb &&
        (step.role == Role::other || step.role == Role::if_block || step.role == Role::if_line ||
         step.role == Role::loop || step.role == Role::for_loop))
      report_.warn(step, "this line can never run");
    can_be_reached_ = true;
  }

  void report_unclosed(const Step& step) {
    report_.error(step,
                  {"TAE-UNBALCON", fmt::format("this {0} has no END-{0}", block_word(step.role))});
  }

  void check_block(const Step& step) {
    switch (step.role) {
      case Role::if_block:
      case Role::loop:
      case Role::for_loop: return open_.push_back({&step});
      case Role::else_if:
      case Role::else_branch:
        if (open_.empty() || open_.back().step->role != Role::if_block || open_.back().past_else)
          return report_.error(step, stray_branch(step.role));
        open_.back().past_else = step.role == Role::else_branch;
        return;
      case Role::end_if: return close(step, "TAE-XTRENDIF");
      case Role::end_loop: return close(step, "TAE-XTRAENDLP");
      case Role::end_for: return close(step, "TAE-XTRAENDFOR");
      default: return;
    }
  }

  void close(const Step& end, const char* key) {
    const auto matches = [&](const OpenBlock& block) {
      return block_word(block.step->role) == block_word(end.role);
    };
    if (std::none_of(open_.rbegin(), open_.rend(), matches))
      return report_.error(end,
                           {key, fmt::format("this END-{0} closes no {0}", block_word(end.role))});
    for (; !matches(open_.back()); open_.pop_back()) report_unclosed(*open_.back().step);
    open_.pop_back();
  }

  /// Returns whether the step never goes on to the next line.
  bool check_jump(const Step& step) {
    if (const auto handler = handler_in(step)) check_handler(step, *handler);
    if (step.is("GOTO")) return check_label(step, target_of(step), "TAE-UNDLABEL");
    if (!step.is("BREAK") && !step.is("NEXT")) return step.is("RETURN") || step.is("STOP");
    const auto is_loop = [](const OpenBlock& block) { return block.step->role != Role::if_block; };
    if (is_hidden_ || std::any_of(open_.rbegin(), open_.rend(), is_loop)) return true;
    report_.error(step, {"TAE-BADESC", "BREAK and NEXT must stand inside a LOOP or FOR"});
    return false;
  }

  void check_handler(const Step& step, const Step& handler) {
    if (handler.has_hidden_verb) return;
    if (handler.is("GOTO")) check_label(step, target_of(handler), "TAE-BADONFAIL");
    if (handler.intrinsic == nullptr || !handler.intrinsic->has(in_onfail))
      report_.error(step, bad_handler(handler.text));
  }

  /// Returns whether the jump may succeed.
  bool check_label(const Step& step, const std::string& label, const char* key) {
    const auto is_below = [&](const std::string& name) {
      return last_lines_.contains(name) && last_lines_.at(name) > step.statement.line;
    };
    if (label.empty() || is_hidden_ || has_hidden_label_ || is_below(upper(label)) ||
        is_below("_DEFAULT"))
      return true;
    std::vector<std::string> labels;
    constexpr std::size_t most_compared = 1000;
    for (const auto& [name, line] : last_lines_) {
      if (labels.size() == most_compared) break;
      labels.push_back(name);
    }
    report_.error(
        step,
        {key, last_lines_.contains(upper(label))
                  ? fmt::format("the label {}> is above; GOTO only jumps forwards", label)
                  : fmt::format("there is no label {}>{}", label, suggestion(label, labels))});
    return false;
  }

  std::span<const Step> body_;
  Report& report_;
  bool is_hidden_;
  bool has_hidden_label_ = false;
  bool can_be_reached_ = true;
  std::map<std::string, int> last_lines_;  // By label.
  std::vector<OpenBlock> open_;
};

}  // namespace

void check_flow(std::span<const Step> body, Report& report) { FlowChecker(body, report).run(); }

}  // namespace tae::check
