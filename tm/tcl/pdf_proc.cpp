#include <fmt/format.h>

#include "system/file.hpp"
#include "tm/session/session.hpp"
#include "tm/tcl/executor.hpp"
#include "tm/tcl/script.hpp"

namespace tae {

namespace {

/// Changes whenever declarations that gave one result might give another.
std::uint64_t declaration_stamp(Session& session) {
  return session.globals().erasures() + session.defined_commands().generation();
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
  FramePool& pool = subcommand.empty() ? plain_pool_ : pools_[subcommand];
  if (pool.idle.empty() || pool.stamp != declaration_stamp(session))
    return run_declarations(session, subcommand, purpose, &pool);
  std::unique_ptr<TclFrame> frame = std::move(pool.idle.back());
  pool.idle.pop_back();
  frame->scope.reset();
  frame->link_to(session.frame());
  if (is_internal) {
    frame->enclosing = frame->caller;
    frame->forget_slots();
  }
  return frame;
}

std::unique_ptr<TclFrame> PdfProc::run_declarations(Session& session, const std::string& subcommand,
                                                    Purpose purpose, FramePool* pool) {
  const std::uint64_t stamp = declaration_stamp(session);
  auto frame = std::make_unique<TclFrame>(session.globals(), script_);
  frame->begin(*this, session.frame());
  if (is_internal) frame->enclosing = frame->caller;
  frame->on_fail = frame->scope.find("_ONFAIL");
  frame->requested_subcommand = subcommand;
  frame->describing = purpose == Purpose::describe;
  frame->reusable = pool != nullptr;
  frame->place = at_header;
  frame->next_line = first_line_;
  {
    const Session::Entered entered(session, *frame);
    run_lines(session, *frame);
  }
  if (!frame->declared) throw Reported{};
  check_subcommand(session, *frame);
  if (pool == nullptr || !frame->reusable || frame->header.kind == ProcKind::globals) return frame;
  if (pool->stamp != stamp) {
    *pool = {.serial = session.next_serial(),
             .stamp = stamp,
             .scope_changes = frame->scope.changes(),
             .internals = frame->internals.size()};
  }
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
  std::unique_ptr<TclFrame> own(static_cast<TclFrame*>(frame.release()));
  FramePool* const pool = own->pool;
  if (pool == nullptr || !own->reusable || pool->serial != own->declarations ||
      own->scope.changes() != pool->scope_changes)
    return;
  own->internals.keep(pool->internals);
  own->blocks.clear();
  own->for_loops.clear();
  pool->idle.push_back(std::move(own));
}
// NOLINTEND(*-static-cast-downcast)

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
