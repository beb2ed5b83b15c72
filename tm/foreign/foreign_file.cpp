#include "tm/foreign/foreign_file.hpp"

#include <fmt/format.h>

#include "globals/diagnostic.hpp"
#include "tm/session/session.hpp"

namespace tae {

namespace {

class ForeignFile final : public ProcFile, public Proc {
 public:
  ForeignFile(const std::string& path, std::string text, std::unique_ptr<ForeignProc> body)
      : ProcFile(path, std::move(text)),
        Proc(*this, std::string(file_stem(path))),
        body_(std::move(body)) {}

  Proc& proc(std::string_view /*called*/) override { return *this; }
  std::string help_text() override { return body_->help(); }
  std::string help_file(Session& /*session*/, const Frame& /*frame*/) override {
    return Library::help_of(path());
  }

  // Its defaults are whatever was last learned, so no frame is kept.
  std::unique_ptr<Frame> declare(Session& session, const std::string& subcommand,
                                 Purpose /*purpose*/) override {
    if (!subcommand.empty())
      throw Error("TAE-UNRECSUB", fmt::format("{} has no subcommand {}", name, subcommand));
    auto frame = std::make_unique<Frame>(session.globals(), path());
    frame->begin(*this, session.frame());
    frame->header = {.never_reused = body_->acts_on_the_world(), .is_foreign = true};
    for (Variable& parameter : body_->parameters())
      frame->scope.add_parameter(std::move(parameter));
    return frame;
  }

  void run(Session& session, Frame& frame) override {
    session.library().distrust();
    try {
      frame.assigned = body_->run(frame.scope.parameters(), frame.level > 1);
      session.reset_status();
    } catch (const Error& error) {
      session.report(error);
    } catch (const Diagnostics& faults) {
      session.report_all(faults);
    }
    session.globals().set_task_results(name, frame.assigned);
    session.library().distrust();
  }

 private:
  std::unique_ptr<ForeignProc> body_;
};

}  // namespace

std::shared_ptr<ProcFile> foreign_file(const std::string& path, std::string text,
                                       std::unique_ptr<ForeignProc> body) {
  return body ? std::make_shared<ForeignFile>(path, std::move(text), std::move(body)) : nullptr;
}

}  // namespace tae
