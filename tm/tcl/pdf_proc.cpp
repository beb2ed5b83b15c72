#include <fmt/format.h>

#include "system/file.hpp"
#include "tm/session/session.hpp"
#include "tm/tcl/executor.hpp"
#include "tm/tcl/premises.hpp"
#include "tm/tcl/script.hpp"

namespace tae {

namespace {

/// Changes whenever declarations that gave one result might give another.
std::uint64_t declaration_stamp(Session& session) {
  return session.globals().erasures() + session.defined_commands().generation();
}

/// Than the text of its own declarations.
bool rests_on_more(const TclFrame& frame) {
  return !frame.premises.empty() || frame.library_stamp != 0;
}

[[noreturn]] void refuse_subcommand(Session& session, const TclFrame& frame, const Error& error) {
  session.report(error);
  std::vector<std::string> names;
  for (const Subcommand& subcommand : frame.subcommands) names.push_back(subcommand.name);
  if (!names.empty()) {
    session.report(
        {"TAE-SUBAVL", fmt::format("the subcommands of {} are: {}", frame.name, listing(names))});
  }
  throw Reported{};
}

void check_subcommand(Session& session, const TclFrame& frame) {
  const std::string& wanted = frame.requested_subcommand;
  const auto matches = std::ranges::count_if(
      frame.subcommands, [&](const Subcommand& each) { return abbreviates(wanted, each.name); });
  if (wanted.empty()) {
    if (frame.subcommands.empty() || !frame.subcommand.empty() || frame.describing) return;
    refuse_subcommand(session, frame,
                      {"TAE-SUBREQ", fmt::format("{0} needs a subcommand, as in {0}-{1}",
                                                 frame.name, frame.subcommands.front().name)});
  }
  if (matches == 0) {
    refuse_subcommand(session, frame,
                      {"TAE-UNRECSUB", fmt::format("{} has no subcommand {}", frame.name, wanted)});
  }
  if (matches > 1) {
    refuse_subcommand(session, frame,
                      {"TAE-SUBTWC", fmt::format("{} is the start of several subcommands of {}",
                                                 wanted, frame.name)});
  }
}

}  // namespace

PdfProc::PdfProc(Script& script, std::size_t first_line, std::string own_name)
    : Proc(script, std::move(own_name), first_line != 0),
      script_(script),
      first_line_(first_line) {}

std::unique_ptr<Frame> PdfProc::declare(Session& session, const std::string& subcommand,
                                        Purpose purpose) {
  bool must_declare =
      purpose == Purpose::describe || session.globals().is_on(Switch::no_valid_checks);
  if (session.may_echo() && purpose == Purpose::run)
    must_declare |= session.echo_mode(session.frame().level + 1) == 'F';
  if (must_declare) return run_declarations(session, subcommand, purpose, nullptr);
  std::unique_ptr<TclFrame> frame = take_idle(session, subcommand);
  if (!frame)
    return run_declarations(session, subcommand, purpose,
                            subcommand.empty() ? &plain_pool_ : &pools_[subcommand]);
  for (Variable& parameter : frame->scope.parameters()) parameter.reset();
  feed_defaults(*frame);
  return frame;
}

std::unique_ptr<TclFrame> PdfProc::take_idle(Session& session, const std::string& subcommand) {
  FramePool& pool = subcommand.empty() ? plain_pool_ : pools_[subcommand];
  if (pool.idle.empty() || pool.stamp != declaration_stamp(session)) return nullptr;
  std::unique_ptr<TclFrame> frame = std::move(pool.idle.back());
  pool.idle.pop_back();
  frame->link_to(session.frame());
  if (const std::uint64_t stamp = is_internal ? session.names_stamp(session.frame()) : 0;
      stamp != frame->enclosing_stamp) {
    if (rests_on_more(*frame)) return nullptr;
    frame->enclosing = frame->caller;
    frame->enclosing_stamp = stamp;
    frame->forget_slots();
  }
  if (!frame->premises.empty() && !std::ranges::all_of(frame->premises, is_met)) return nullptr;
  if (frame->library_stamp != 0 && frame->library_stamp != session.library().stamp())
    return nullptr;
  frame->scope.reset_locals();
  return frame;
}

std::unique_ptr<TclFrame> PdfProc::run_declarations(Session& session, const std::string& subcommand,
                                                    Purpose purpose, FramePool* pool) {
  const std::uint64_t stamp = declaration_stamp(session);
  auto frame = std::make_unique<TclFrame>(session.globals(), script_);
  frame->begin(*this, session.frame());
  if (is_internal) frame->enclosing = frame->caller;
  if (is_internal) frame->enclosing_stamp = session.names_stamp(session.frame());
  frame->on_fail = frame->scope.find("_ONFAIL");
  frame->requested_subcommand = subcommand;
  frame->describing = purpose == Purpose::describe;

  frame->place = at_header;
  frame->next_line = first_line_;
  {
    const Session::Entered entered(session, *frame);
    run_lines(session, *frame);
  }
  if (!frame->declared) throw Reported{};
  check_subcommand(session, *frame);
  if (pool == nullptr || !frame->reusable || frame->header.kind == ProcKind::globals) return frame;
  for (Premise& premise : frame->premises) {
    Variable* const fed =
        frame->takes_in_own_values ? nullptr : frame->scope.find(premise.fed_name);
    premise.fed = fed != nullptr && fed->value() == premise.value ? fed : nullptr;
  }
  // Other premises may have given other declarations.
  if (pool->stamp != stamp || rests_on_more(*frame)) {
    *pool = {.serial = session.next_serial(),
             .stamp = stamp,

             .internals = frame->internals.size()};
  }
  frame->scope.settle();
  frame->pool = pool;
  frame->declarations = pool->serial;
  return frame;
}

// NOLINTBEGIN(*-static-cast-downcast): these get only the frames that `declare` has made.
void PdfProc::run(Session& session, Frame& frame) {
  auto& own = static_cast<TclFrame&>(frame);
  if (own.body != nullptr) own.body(session, own);
}

void PdfProc::recycle(std::unique_ptr<Frame> frame) {
  put_back(std::unique_ptr<TclFrame>(static_cast<TclFrame*>(frame.release())));
}
// NOLINTEND(*-static-cast-downcast)

void PdfProc::put_back(std::unique_ptr<TclFrame> frame) {
  FramePool* const pool = frame->pool;
  if (pool == nullptr || !frame->reusable || pool->serial != frame->declarations ||
      (frame->scope.changes() != 0 && !frame->drop_late_variables()))
    return;
  if (frame->internals.size() != pool->internals) frame->names_stamp = 0;
  frame->internals.keep(pool->internals);
  frame->blocks.clear();
  frame->for_loops.clear();
  pool->idle.push_back(std::move(frame));
}

std::string PdfProc::help_file(Session& session, const Frame& frame) {
  return help_file_beside(session, file.path(), frame.header.help);
}

std::string help_file_beside(Session& session, const std::string& path, const std::string& help) {
  if (help == "*" || path.empty()) return path;
  const std::string name = help.empty() ? std::string(file_stem(path)) : help;
  const bool has_folder = name.find('/') != std::string::npos;
  std::string file =
      session.file_names().to_read(has_folder ? name : std::string(folder_of(path)) + name, ".hlp");
  // Text after END-PROC is help that its author forgot to announce.
  return sys::stamp_of(file) ? file : path;
}

}  // namespace tae
