#include "tm/session/global_table.hpp"

#include <unistd.h>

#include <algorithm>

#include "globals/text.hpp"
#include "system/environment.hpp"

namespace tae {
namespace {

/// Spells out the monitor's own globals. Nothing is parsed here, since every start pays for it.
class Own {
 public:
  explicit Own(const char* name, Type type = Type::string)
      : declaration_{.name = name,
                     .type = type,
                     .variable_class = VariableClass::global,
                     .intrinsic = true} {}

  Own& is(Scalar initial) {
    declaration_.initial.append(std::move(initial));
    return *this;
  }
  Own& up_to(int count) {
    declaration_.max_count = count;
    return *this;
  }
  /// Null at first, unless a value is added.
  Own& null_or_up_to(int count) {
    declaration_.nullable = true;
    declaration_.initial = Value::null();
    return up_to(count);
  }
  Own& of(std::initializer_list<const char*> valid) {
    declaration_.valid_strings.assign(valid.begin(), valid.end());
    return *this;
  }
  Own& implicit() {
    declaration_.implicit = true;
    return *this;
  }
  Variable* add_to(Scope& scope) { return &scope.add_local(Variable(std::move(declaration_))); }

 private:
  Declaration declaration_;
};

Variable* add_echo(Scope& scope, const char* name) {
  return Own(name)
      .up_to(limits::proc_levels)
      .of({"YES", "NO", "BODY", "FULL", "TRACE"})
      .is("NO")
      .add_to(scope);
}

void add_identity(Scope& scope) {
  const std::string process = std::to_string(getpid());
  Own("$RUNTYPE").implicit().is("INTERACTIVE").add_to(scope);
  Own("$SESSION").implicit().is(process).add_to(scope);
  Own("$JOB").is(process).add_to(scope);
  Own("$PARENT").null_or_up_to(1).add_to(scope);
  Own("$SYSCHAR").null_or_up_to(limits::values).is("UNIX").is("BSD").add_to(scope);
}

void add_user_interface(Scope& scope) {
  constexpr int remembered_commands = 20;
  Own("$PROMPT").is("TAE").add_to(scope);
  Own("$LASTCMD").null_or_up_to(remembered_commands).is("slogon").add_to(scope);
  Own("$MESSAGE").of({"SILENT", "BELL", "PAUSE", "ATTN"}).is("SILENT").add_to(scope);
  Own("$LOG").is("session.tsl").add_to(scope);
  Own("$TUTOR").of({"SCREEN", "NOSCREEN"}).is("SCREEN").add_to(scope);
  Own("$DYNTUT").of({"SCREEN", "NOSCREEN"}).is("NOSCREEN").add_to(scope);
  Own("$DYNAMIC").of({"STANDARD", "PROMPT"}).is("PROMPT").add_to(scope);
  Own("$TUTSELE").of({"YES", "NO"}).is("YES").add_to(scope);
  Own("$TUTOPT")
      .null_or_up_to(5)
      .of({"NO_TAG", "NO_NAME", "NO_LIBRARY", "NO_SELFTUTOR", "COMPRESS"})
      .add_to(scope);
  Own("$MENUOPT")
      .null_or_up_to(4)
      .of({"NO_TAG", "NO_NAME", "NO_LIBRARY", "NO_PRESS_FOR_MENU"})
      .add_to(scope);
  Own("$MENUS").null_or_up_to(limits::values).add_to(scope);
}

void add_scratch_and_tapes(Scope& scope) {
  constexpr int scratch_values = 10;
  constexpr int tapes = 15;  // VICAR's programs keep them in arrays of this size.
  Own("$IR", Type::integer).null_or_up_to(scratch_values).add_to(scope);
  Own("$SR").null_or_up_to(scratch_values).add_to(scope);
  Own("$TAPES").implicit().null_or_up_to(tapes).add_to(scope);
  Own("$TFILE", Type::integer).implicit().null_or_up_to(tapes).add_to(scope);
  Own("$TREC", Type::integer).implicit().null_or_up_to(tapes).add_to(scope);
}

}  // namespace

GlobalTable::GlobalTable(const std::string& system_library)
    : sfi_(Own("$SFI", Type::integer).implicit().is(1).add_to(variables_)),
      skey_(Own("$SKEY").implicit().is("").add_to(variables_)),
      switches_(Own("$SWITCH", Type::integer).implicit().is(0).add_to(variables_)),
      interactive_echo_(add_echo(variables_, "$ECHO")),
      echo_(interactive_echo_),
      file_verification_(Own("$FILEVER").of({"YES", "NO"}).is("NO").add_to(variables_)),
      auto_usage_(Own("$AUTOUSAGE").of({"ALL", "NONE", "BATCH"}).is("BATCH").add_to(variables_)),
      user_library_(Own("$USERLIB")
                        .null_or_up_to(1)
                        .is(sys::environment("ULIB").value_or("."))
                        .add_to(variables_)),
      application_libraries_(Own("$APLIB").null_or_up_to(limits::values).add_to(variables_)),
      system_library_(Own("$SYSLIB").null_or_up_to(1).is(system_library).add_to(variables_)) {
  add_echo(variables_, "$AECHO");
  add_echo(variables_, "$BECHO");
  add_identity(variables_);
  add_user_interface(variables_);
  add_scratch_and_tapes(variables_);
}

std::string GlobalTable::text(std::string_view name) {
  const Value& value = (*this)[name].value();
  return value.count() > 0 ? value.string() : "";
}

void GlobalTable::set_run_type(const std::string& run_type) {
  (*this)["$RUNTYPE"].store(Value(run_type));
  usual_revision_ = UINT64_MAX;
  echo_ = find(run_type == "ASYNC" ? "$AECHO" : "$BECHO");
}

void GlobalTable::erase(const Variable& global) {
  ++erasures_;
  variables_.erase_local(global);
}

std::vector<Variable*> GlobalTable::sorted() const {
  std::vector<Variable*> all = variables_.locals();
  std::ranges::sort(all, {}, [](const Variable* global) { return upper(global->name()); });
  return all;
}

std::vector<Variable*> GlobalTable::implicit() const {
  std::vector<Variable*> all = variables_.locals();
  std::erase_if(all, [](const Variable* global) { return !global->declaration().implicit; });
  std::ranges::sort(all, {}, &Variable::name);
  return all;
}

Variable* GlobalTable::task_result(std::string_view name) {
  const std::size_t dot = name.find('.');
  const auto task = task_results_.find(upper(name.substr(0, dot)));
  return task != task_results_.end() ? find_variable(task->second, name.substr(dot + 1)) : nullptr;
}

}  // namespace tae
