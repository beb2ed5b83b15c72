#pragma once

#include <deque>
#include <span>

#include "languages/observing/object.hpp"
#include "languages/observing/observing_host.hpp"

// Values as they pass to and from procs and globals.
namespace tae::observing {

/// Gives a proc's parameters the arguments of an external call, and takes its outputs back.
class ProcArguments {
 public:
  ProcArguments(const Routine& routine, std::span<Object> arguments);

  /// Throws if they do not fit.
  void bind(std::span<Variable> parameters);
  /// Throws if they would not fit whatever their values. Only `known` inputs have theirs.
  void check(std::span<Variable> parameters, const std::vector<const Object*>& known);
  /// A task has no NAME parameters: those that it has assigned stand in for them, in their order.
  void take_outputs(std::span<const Variable> assigned);

 private:
  template <class Give>
  void pair_with(std::span<Variable> parameters, const Give& give);

  const Routine& routine_;
  std::vector<Object*> inputs_;  // Sets are replaced by their members.
  std::vector<Object*> outputs_;
  std::deque<Variable> results_;
};

/// These act on an external variable, or on the external members of a set.
void create_global(ObservingHost& host, const Symbol& symbol);
void read_global(ObservingHost& host, Object& object);
void write_global(ObservingHost& host, const Object& object);

}  // namespace tae::observing
