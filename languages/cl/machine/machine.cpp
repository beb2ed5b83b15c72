#include "languages/cl/machine/machine.hpp"

#include "globals/number.hpp"
#include "languages/cl/machine/builtin.hpp"
#include "languages/cl/values/par_file.hpp"

namespace tae::cl {
namespace {

constexpr std::string_view own_parameters = R"(
i,i,h
j,i,h
k,i,h
x,r,h
y,r,h
z,r,h
b1,b,h
b2,b,h
b3,b,h
s1,s,h
s2,s,h
s3,s,h
line,struct,h,*
list,*s,h
args,s,h
gcur,*gcur,a,,,,Graphics cursor
imcur,*imcur,a,,,,Image cursor
ukey,*ukey,a,,,,Key
mode,s,h,ql,,,The mode of tasks that leave it open
auto,s,h,a
query,s,h,q
hidden,s,h,h
learn,s,h,l
menu,s,h,m
menus,b,h,yes,,,List the tasks of a package when it is loaded?
showtype,b,h,no,,,Mark packages and psets in such lists?
keeplog,b,h,no,,,Add typed commands to the log file?
logfile,f,h,home$logfile.cl
szprcache,i,h,4,1,,How many processes are kept
version,s,h,tae
$errno,i,h,0
$errmsg,s,h,""
$errtask,s,h,""
$err_dzvalue,i,h,1,,,What division by zero gives inside iferr
# Scripts set these, and they change nothing here.
abbreviate,b,h,yes
echo,b,h,no
lexmodes,b,h,yes
notify,b,h,yes
ehinit,s,h,""
epinit,s,h,""
logmode,s,h,""
logver,s,h,""
logregen,b,h,no
release,s,h,2.17
)";

}  // namespace

ParameterSet own_variables() { return parse_par_file(own_parameters); }

Machine::Machine(LanguageHost& own_host) : host(own_host), variables(own_variables()) {
  dictionary.add_package("language", "bin$", nullptr);
  for (const auto group :
       {definition_builtins, parameter_builtins, text_builtins, system_builtins, job_builtins}) {
    for (const Builtin& builtin : group())
      dictionary.add_task({.name = std::string(builtin.name),
                           .builtin = &builtin,
                           .is_hidden = builtin.name.front() < 'a'});
  }
  for (const char* package : {"language", "clpackage"})
    dictionary.add_task({.name = package, .defines_package = true, .is_hidden = true});
  dictionary.add_package("clpackage", "bin$", nullptr);
}

void Machine::flush() const {
  for (const Frame* each = frame; each != nullptr; each = each->caller) {
    for (Stream* const stream :
         {each->streams.output, each->streams.errors, each->streams.graphics[0]}) {
      if (stream != nullptr) stream->flush();
    }
  }
  outermost.output->flush();
}

std::size_t Machine::columns() {
  constexpr int usual = 80;
  return static_cast<std::size_t>(
      std::max(parse_integer(environment().find("ttyncols").value_or("")).value_or(usual), 2));
}

}  // namespace tae::cl
