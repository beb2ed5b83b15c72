#include "languages/cl/syntax/syntax.hpp"

#include <array>

#include "globals/text.hpp"

namespace tae::cl {

Reference::Reference(std::string_view dotted) {
  static constexpr std::array<std::pair<std::string_view, Field>, 11> fields{
      {{"p_name", Field::name},
       {"p_type", Field::type},
       {"p_xtype", Field::full_type},
       {"p_mode", Field::mode},
       {"p_value", Field::value},
       {"p_default", Field::value},
       {"p_filename", Field::value},
       {"p_length", Field::length},
       {"p_minimum", Field::minimum},
       {"p_maximum", Field::maximum},
       {"p_prompt", Field::prompt}}};
  std::size_t dot = dotted.rfind('.');
  if (dot != std::string_view::npos && dotted.substr(dot).starts_with(".p_")) {
    const Match match =
        match_abbreviation(dotted.substr(dot + 1), fields, &decltype(fields)::value_type::first);
    if (match.unique()) {
      field = fields.at(match.index()).second;
      dotted = dotted.substr(0, dot);
      dot = dotted.rfind('.');
    }
  }
  name = dotted.substr(dot + 1);
  if (dot != std::string_view::npos) task = dot == 0 ? "_" : dotted.substr(0, dot);
}

}  // namespace tae::cl
