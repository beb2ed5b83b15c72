#include <cstdio>

#include "system/environment.hpp"
#include "tm/session/session.hpp"

int main(int count, char** words) {
  if (count != 3 || std::string_view(words[1]) != "-c") return 2;
  const std::string bin(tae::folder_of(tae::sys::executable_path()));
  tae::Session session({.stock_library = bin + "../share/tae/procs"});
  try {
    session.execute(words[2]);
  } catch (const tae::SessionEnd& end) {
    return end.status;
  }
  if (session.sfi() <= 0 && !session.status_is_explained())
    std::fputs("tae: the command failed\n", stderr);
  return session.sfi() > 0 ? 0 : 1;
}
