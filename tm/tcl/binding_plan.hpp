#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "tm/tcl/command.hpp"
#include "tm/tcl/tcl_frame.hpp"

namespace tae {

/// How the arguments of one statement reach the parameters of one proc or command. It only ever
/// succeeds or declines: the ordinary binding then finds the fault and words the message.
class BindingPlan {
 public:
  /// The arguments must just have been bound to the parameters without a fault.
  BindingPlan(const TclFrame& caller, const std::vector<Argument>& items, bool has_holes,
              std::span<Variable> parameters);

  /// Whether each hole is a whole value, which can be taken straight from its variable.
  [[nodiscard]] bool can_do_without_fillings() const { return usable_ && !has_patterns_; }
  /// Gives the parameters that get no argument their defaults.
  void reset_others(std::span<Variable> parameters) const {
    for (const std::size_t index : others_) parameters[index].reset();
  }
  bool bind(TclFrame& caller, std::span<Variable> parameters, bool has_fillings);

 private:
  struct Step {
    enum Kind : std::uint8_t { constant, pattern, hole, reference, name };

    Kind kind = constant;
    std::size_t parameter = 0;
    const Argument* argument = nullptr;
    Value value;
    std::size_t slot = 0;
    std::unique_ptr<BindingPlan> qualifiers;
  };

  void add_step(const TclFrame& caller, const Argument& argument, const Variable& parameter,
                std::size_t index, bool varies);
  bool take(Step& step, TclFrame& caller, Variable& parameter, bool has_fillings);
  void fill(Step& step, const TclFrame& caller, Variable& parameter);

  std::vector<Step> steps_;
  std::vector<std::size_t> others_;
  std::string word_;
  bool usable_ = true;
  bool has_patterns_ = false;
};

}  // namespace tae
