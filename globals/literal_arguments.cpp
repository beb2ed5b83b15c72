#include "globals/literal_arguments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "globals/binding.hpp"
#include "globals/text.hpp"

namespace tae {
namespace {

/// `p` or `p.q`.
bool is_parameter_path(std::string_view text) {
  return std::ranges::all_of(split(text, '.'), [](const auto& part) { return is_name(part); });
}

bool takes_several(const Variable* parameter) {
  return parameter != nullptr && parameter->declaration().max_count > 1;
}

std::vector<std::string> literal_words(std::string_view text, const Variable* parameter) {
  std::vector<std::string> words{std::string(text)};
  if (text.starts_with(exact_mark)) {
    words = split(text.substr(1), exact_mark);
  } else if (takes_several(parameter) && !text.empty()) {
    if (text.starts_with('(') && text.ends_with(')')) text = text.substr(1, text.size() - 2);
    words = split(text, ',');
  }
  if (parameter == nullptr) return words;
  if (parameter->type() == Type::integer || parameter->type() == Type::real) {
    for (std::string& word : words) {
      word = std::string(trim(word));
      // TCL would take a gap as 0; here it is most likely a shell variable that was not set.
      if (!word.empty()) continue;
      throw Error(
          parameter->type() == Type::integer ? "TAE-INVINT" : "TAE-INVREAL",
          fmt::format("{} has an empty value; a number is needed", upper(parameter->name())));
    }
  }
  return words;
}

/// Takes the list that opens in `first` and may go on in `rest`, and gives it as `(a,b)`.
std::string take_list(std::string first, std::span<const std::string>& rest) {
  for (; !first.ends_with(')') && !rest.empty(); rest = rest.subspan(1))
    first += ' ' + rest.front();
  if (!first.ends_with(')')) return first;
  std::ranges::replace(first, ',', ' ');
  std::vector<std::string> elements = split(first.substr(1, first.size() - 2), ' ');
  std::erase(elements, "");
  return elements.size() == 1 ? elements.front() : '(' + join(elements, ",") + ')';
}

/// Makes one word of each argument that is spread over several.
std::vector<std::string> gathered(std::span<const std::string> rest) {
  const auto take = [&] { return std::exchange(rest, rest.subspan(1)).front(); };
  std::vector<std::string> words;
  while (!rest.empty()) {
    std::string word = take();
    if (!rest.empty() && rest.front().starts_with('=') && is_parameter_path(word)) word += take();
    const std::size_t value = literal_name(word) ? word.find('=') + 1 : 0;
    if (value > 0 && value == word.size() && !rest.empty() && !literal_name(rest.front()))
      word += take();
    if (word.substr(value).starts_with('('))
      word = word.substr(0, value) + take_list(word.substr(value), rest);
    words.push_back(std::move(word));
  }
  return words;
}

/// Gives the first parameter that takes several values all the positional words that the required
/// ones after it do not need, as a shell's pattern leaves them.
std::vector<std::string> with_filled_list(std::span<const std::string> words,
                                          std::span<const Variable> parameters) {
  const auto is_named = [&](const std::string& word) { return literal_name(word).has_value(); };
  const auto given =
      static_cast<std::size_t>(std::ranges::find_if(words, is_named) - words.begin());
  const auto list = static_cast<std::size_t>(
      std::ranges::find_if(parameters, [](const Variable& each) { return takes_several(&each); }) -
      parameters.begin());
  const auto is_needed = [&](const Variable& each) {
    return each.is_missing() && each.type() != Type::name &&
           std::ranges::none_of(words.subspan(given), [&](const std::string& word) {
             return abbreviated_parameter(parameters, literal_name(word).value_or("?")) == &each;
           });
  };
  std::size_t after = 0;
  while (list + after + 1 < parameters.size() && is_needed(parameters[list + after + 1])) ++after;
  std::vector<std::string> filled;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const bool is_in_list =
        list < parameters.size() && given > list + after + 1 && i >= list && i + after < given;
    if (!is_in_list || i == list) filled.emplace_back();
    filled.back() += is_in_list ? exact_mark + words[i] : words[i];
  }
  return filled;
}

bool is_refused(std::span<const std::string> words, std::span<const Variable> parameters) {
  std::vector<Variable> trial(parameters.begin(), parameters.end());
  try {
    bind_arguments(trial, literal_arguments(words, parameters));
    return false;
  } catch (const Error&) {
    return true;
  }
}

}  // namespace

std::optional<std::string_view> literal_name(std::string_view word) {
  const std::string_view name = word.substr(0, word.find('='));
  return name != word && is_parameter_path(name) ? std::optional(name) : std::nullopt;
}

const Variable* abbreviated_parameter(std::span<const Variable> among, std::string_view path) {
  const Variable* found = nullptr;
  for (const std::string& part : split(path, '.')) {
    const Match match = match_abbreviation(part, among, &Variable::name);
    if (!match.unique()) return nullptr;
    found = &among[match.index()];
    among = found->qualifiers();
  }
  return found;
}

Arguments literal_arguments(std::span<const std::string> words,
                            std::span<const Variable> parameters) {
  Arguments arguments;
  std::map<const Variable*, std::size_t> named_lists;
  for (std::string_view text : words) {
    Argument argument;
    const Variable* parameter = nullptr;
    if (const auto name = literal_name(text)) {
      argument.form = Argument::Form::named;
      argument.name = *name;
      text.remove_prefix(name->size() + 1);
      parameter = abbreviated_parameter(parameters, argument.name);
    } else if (arguments.items.size() < parameters.size()) {
      parameter = &parameters[arguments.items.size()];
    }

    if (text == "--") {
      argument.kind = Argument::Kind::null;
      named_lists.erase(parameter);
    } else {
      argument.kind = Argument::Kind::words;
      argument.words = literal_words(text, parameter);
      if (argument.form == Argument::Form::named && takes_several(parameter)) {
        const auto [earlier, is_first] = named_lists.emplace(parameter, arguments.items.size());
        if (!is_first) {
          auto& list = arguments.items[earlier->second].words;
          list.insert(list.end(), argument.words.begin(), argument.words.end());
          continue;
        }
      }
    }
    arguments.items.push_back(std::move(argument));
  }
  return arguments;
}

Arguments shell_arguments(std::span<const std::string> words,
                          std::span<const Variable> parameters) {
  const std::vector<std::string> whole = gathered(words);
  const bool is_spread = !std::ranges::equal(whole, words);
  const std::vector<std::string> other = is_spread ? whole : with_filled_list(words, parameters);
  const bool differs = !std::ranges::equal(other, words);
  // A value that is merely wrong keeps its own message.
  const bool is_better =
      differs && is_refused(words, parameters) &&
      (is_spread || words.size() > parameters.size() || !is_refused(other, parameters));
  return literal_arguments(is_better ? other : words, parameters);
}

}  // namespace tae
