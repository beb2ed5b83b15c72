#include <fmt/core.h>

#include "tm/cli/commands.hpp"
#include "tm/cli/output.hpp"

namespace tae::cli {
namespace {

constexpr std::string_view manual_outline = R"(.TH TAE 1 "" "tae {version}" "User Commands"
.nh
.ad l
.SH NAME
tae, taetm \- checked arguments, forms, menus, scripts and jobs for scientific programs
.SH SYNOPSIS
\fBtae\fR [\fIFLAG\fR...] [\fICOMMAND\fR ...]
.br
\fBtaetm\fR [\fB\-s\fR] [\fITCL\fR]
.SH DESCRIPTION
A proc is a program or a procedure whose parameters are declared in a text file, NAME.pdf.
\fBtae\fR checks every call against that file, and makes help, a form and completion from it.
With no command, it reads the command language TCL from the terminal or from standard input.
.PP
\fBtaetm\fR has the conventions of the original TAE monitor:
\fB\-s\fR runs the logon procs first, and messages go to standard output.
.SH OPTIONS
In place of a command:
{program_flags}.PP
Before or after any command:
{common_flags}.SH COMMANDS
{commands}.SH ENVIRONMENT
.TP
.B TAE_PATH
Folders of procs, separated by colons. They are searched after the current folder and \fB\-L\fR.
.TP
.B TAE_ON
Where jobs run by default: local or slurm.
.TP
.B TAE_JOBS
The folder of the job store.
.TP
.B XDG_STATE_HOME
History, last values and jobs are kept in its folder tae; by default, in ~/.local/state/tae.
.SH EXIT STATUS
0 for success, 1 if a proc failed or its arguments were refused, 2 for a wrong flag or command.
.SH SEE ALSO
\fBtae help\fR explains TCL, procs and messages.
The manual is in share/doc/tae under the install prefix; start with docs/tutorial.md.
)";

std::string roff_text(std::string_view text) {
  std::string written;
  for (const char c : text) {
    switch (c) {
      case '\\': written += "\\e"; break;
      case '-': written += "\\-"; break;
      case '`': written += "\\(ga"; break;
      case '\'': written += "\\(aq"; break;
      default: written += c;
    }
  }
  return written;
}

std::string roff_flags(std::span<const Flag> flags) {
  std::string text;
  for (const Flag& flag : flags) {
    text += fmt::format(".TP\n\\fB{}{}{}\\fR \\fI{}\\fR\n\\&{}.\n", roff_text(flag.name),
                        flag.alias.empty() ? "" : ", ", roff_text(flag.alias),
                        roff_text(flag.value), roff_text(flag.help));
  }
  return text;
}

int print_manual(const Invocation& /*invocation*/) {
  std::string sections;
  for (const Command& command : commands()) {
    sections += fmt::format(".SS tae {} {}\n\\&{}.\n{}", command.name, roff_text(command.operands),
                            roff_text(command.summary), roff_flags(command.flags));
  }
  print(fmt::format(manual_outline, fmt::arg("version", TAE_VERSION),
                    fmt::arg("program_flags", roff_flags(program_flags())),
                    fmt::arg("common_flags", roff_flags(common_flags())),
                    fmt::arg("commands", sections)));
  return exit_success;
}

}  // namespace

Command manual_command() {
  return {.name = "manual", .summary = "Print the man page, in roff", .run = print_manual};
}

}  // namespace tae::cli
