#include "tutor/help/topics.hpp"

namespace tae::tutor {

Page message_page(Host& /*host*/, const std::string& key) {
  throw Error("TAE-NOKEYHELP", "nothing explains " + key);
}

}  // namespace tae::tutor
