// The calls that talk to the monitor.
#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>

#include "globals/text.hpp"
#include "libtae/classic/operations.hpp"
#include "libtae/classic/records.hpp"
#include "libtae/classic/session.hpp"
#include "libtae/wire/conversation.hpp"

namespace tae::classic {
namespace {

/// A failure to send is returned in either mode, so that a program can go on with no monitor.
template <class MakeVariables>
CODE send_to_monitor(int type, MakeVariables variables) {
  return guarded(
      P_CONT, [&] { Session::instance().send(static_cast<wire::MessageType>(type), variables()); });
}

}  // namespace

void receive_into(CallerBlock& block) {
  block.write<CODE>(offsetof(PARBLK, hostcode), FAIL);
  const wire::Block received = Session::instance().receive();
  block.clear();
  block.write<CODE>(offsetof(PARBLK, hostcode), SUCCESS);
  block.write(offsetof(PARBLK, msgtyp), received.type);
  if (received.type == wire::MessageType::refused || received.type == wire::MessageType::user_left)
    throw Fault(P_KILLED, "TAE-KILLED", "the program got no answer to its request for parameters");
  block.append(received.variables);
}

std::FILE* open_output(void* block) noexcept {
  std::FILE* file = stdout;
  with_block(block, [&](CallerBlock& view) {
    const std::vector<std::string> words = value_of(view.require("_STDOUT", V_STRING)).strings();
    if (words.size() == 2)
      file = Session::instance().open_output(words[0], equal_folded(words[1], "CREATE"));
  });
  return file;
}

extern "C" {

CODE p_inim(PARBLK* block, FUNINT bytes, FUNINT mode) {
  CallerBlock(block).start_in_pool(bytes, mode);
  return with_block(block, receive_into);
}

[[gnu::weak]] void z_call(PARBLK* /*block*/) {}

std::FILE* z_init(void* block, FUNINT mode) {
  if (p_inim(static_cast<PARBLK*>(block), sizeof(LARGE_PARBLK), mode) != SUCCESS) return nullptr;
  z_call(static_cast<PARBLK*>(block));
  return open_output(block);
}

void z_exit(FUNINT sfi, const TEXT* key) {
  const CODE code = send_to_monitor(M_OUTPUT, [&] {
    const std::string skey = *key != EOS ? key : Session::instance().last_key();
    return std::array{wire::field("$SFI", Value(sfi)), wire::field("$SKEY", Value(skey))};
  });
  std::exit(code == SUCCESS ? EXIT_SUCCESS : EXIT_FAILURE);
}

CODE m_msg(const TEXT* text, const TEXT* key) {
  return guarded(P_CONT, [&] { Session::instance().message(text, key, true); });
}

CODE p_mput(const TEXT* text, const TEXT* key) {
  return guarded(P_CONT, [&] { Session::instance().message(text, key, false); });
}

CODE q_sndp(PARBLK* block, FUNINT type) {
  CallerBlock view(block);
  const CODE code = send_to_monitor(type, [&] { return variables_from(view.first()); });
  view.write(offsetof(PARBLK, msgtyp), type);
  view.write(offsetof(PARBLK, hostcode), code);
  return code;
}

CODE q_out(PARBLK* block) { return q_sndp(block, M_OUTPUT); }

CODE q_dynp(PARBLK* block, const TEXT* pdf, FUNINT kind) {
  const int how = p_fvar(block, "_PROC") != nullptr ? P_UPDATE : P_ADD;
  const CODE code = q_string(block, "_PROC", 1, &pdf, how);
  return code == SUCCESS ? q_sndp(block, kind) : code;
}

CODE q_cmd(const TEXT* line) {
  PARBLK block;
  q_init(&block, P_BYTES, P_ABORT);
  q_string(&block, "_COMMAND", 1, &line, P_ADD);
  return q_sndp(&block, M_COMMAND);
}

CODE q_cmdwait(const TEXT* line) {
  CODE result = q_cmd(line);
  if (result != SUCCESS) return result;
  guarded(P_ABORT, [&] {
    const wire::Block reply = Session::instance().receive();
    const Variable* const sfi = find_variable(reply.variables, "$SFI");
    result = sfi != nullptr && sfi->value().count() > 0 ? sfi->value().integer() : P_BADNAME;
  });
  return result;
}

CODE q_setnextmenu(PARBLK* block, const TEXT* menu) {
  if (*menu == EOS) return P_BADNAME;
  const CODE code = with_block(block, [&](CallerBlock& view) {
    std::vector<std::string> menus = value_of(view.require("$MENUS", V_STRING)).strings();
    std::filesystem::path path(menu);
    if (!path.has_extension()) path += ".mdf";
    menus.push_back(path);
    set_variable(view, "$MENUS", V_STRING, Value::of_strings(menus), P_UPDATE);
  });
  return code == SUCCESS ? q_out(block) : code;
}
}

}  // namespace tae::classic
