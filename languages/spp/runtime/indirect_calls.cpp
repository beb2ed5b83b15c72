// Procedures held as integers.
#include "languages/spp/runtime/procedure.hpp"

namespace tae::spp::runtime {
namespace {

template <class... Arguments>
void call_address(Int address, Arguments... arguments) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): locpr made the integer.
  reinterpret_cast<void (*)(Arguments...)>(address)(arguments...);
}

}  // namespace

SPP_PROCEDURE(Int, locpr, spp_procedure* procedure) { return reinterpret_cast<Int>(procedure); }

SPP_PROCEDURE(void, zlocpr, spp_procedure* procedure, Int& address) {
  address = reinterpret_cast<Int>(procedure);
}

SPP_PROCEDURE(void, zcall1, const Int& address, void* a) { call_address(address, a); }

SPP_PROCEDURE(void, zcall2, const Int& address, void* a, void* b) { call_address(address, a, b); }

SPP_PROCEDURE(void, zcall3, const Int& address, void* a, void* b, void* c) {
  call_address(address, a, b, c);
}

SPP_PROCEDURE(void, zcall4, const Int& address, void* a, void* b, void* c, void* d) {
  call_address(address, a, b, c, d);
}

SPP_PROCEDURE(void, zcall5, const Int& address, void* a, void* b, void* c, void* d, void* e) {
  call_address(address, a, b, c, d, e);
}

SPP_PROCEDURE(void, zcall6, const Int& address, void* a, void* b, void* c, void* d, void* e,
              void* f) {
  call_address(address, a, b, c, d, e, f);
}

SPP_PROCEDURE(void, zcall7, const Int& address, void* a, void* b, void* c, void* d, void* e,
              void* f, void* g) {
  call_address(address, a, b, c, d, e, f, g);
}

SPP_PROCEDURE(void, zcall8, const Int& address, void* a, void* b, void* c, void* d, void* e,
              void* f, void* g, void* h) {
  call_address(address, a, b, c, d, e, f, g, h);
}

SPP_PROCEDURE(void, zcall9, const Int& address, void* a, void* b, void* c, void* d, void* e,
              void* f, void* g, void* h, void* i) {
  call_address(address, a, b, c, d, e, f, g, h, i);
}

}  // namespace tae::spp::runtime
