#include "languages/observing/slips.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "globals/text.hpp"

namespace tae::observing {
namespace {

/// A pattern is a row of tokens, each with its other spellings after commas. NAME is a word that
/// is no keyword, VALUE the last token of an operand, END the end of the statement, and ANY any
/// token. `~` before one means all but it.
struct Habit {
  std::string_view pattern;
  std::string_view advice;
  Kind meant = Kind::broken;
};

constexpr std::string_view on_comments = "a comment starts with //, or stands between /* and */";
constexpr std::string_view on_show = "write show to print, as in show 'gain', g";
constexpr std::string_view on_for = "write a loop as for i = 1, n ... endfor; a step may follow n";
constexpr std::string_view on_waiting =
    "to wait, write finish = elapsed + 10s and then pause until (elapsed >= finish)";
constexpr std::string_view on_truth = "there is no true or false; use an int, as in if (ok = 1)";
constexpr std::string_view on_both = "write & between two conditions; and(a, b) works on bits";
constexpr std::string_view on_either = "write | between two conditions; or(a, b) works on bits";
constexpr std::string_view on_denial = "write !(condition), with its parentheses";
constexpr std::string_view on_procedures =
    "write procedure p(inputs; outputs), with its parentheses even if they are empty, and "
    "declare the types on the lines below";
constexpr std::string_view on_functions =
    "write a function with the type of its result, as in real function f(x), and declare x below";

// clang-format off
constexpr auto opening_habits = std::to_array<Habit>({
    {"else if", "write elseif, as one word", Kind::elseif_line},
    {"elif,elsif ~=", "write elseif (condition)", Kind::elseif_line},
    {"end if", "write endif, as one word", Kind::end_if},
    {"fi END", "write endif", Kind::end_if},
    {"end while", "write endwhile, as one word", Kind::end_while},
    {"end for", "write endfor, as one word", Kind::end_for},
    {"end program,pgm", "write endprogram, as one word", Kind::end_program},
    {"end procedure,proc,subroutine", "write endprocedure, as one word", Kind::end_procedure},
    {"end function,func", "write endfunction, as one word", Kind::end_function},
    {"end system", "write endsystem, as one word", Kind::end_system},
    {"end default,def", "write enddefault, as one word", Kind::end_defaults},
    {"end,enddo,done ~=", "end each block with its own word, such as endif, endfor or endwhile"},
    {"endprogram,endprocedure,endfunction NAME", "write the end of a block without its name"},
    {"pause until ~(", "write pause until (condition), with its parentheses"},
    {"pause ~until,END", on_waiting},
    {"sleep,wait,delay ~=,(", on_waiting},
    {"if ~(", "write if (condition), with its parentheses"},
    {"elseif ~(", "write elseif (condition), with its parentheses"},
    {"while ~(", "write while (condition), with its parentheses"},
    {"until ~(", "write until (condition), with its parentheses"},
    {"for (", on_for},
    {"for NAME in", on_for},
    {"do while", "write while (condition) ... endwhile", Kind::while_line},
    {"do {,END", "write repeat ... until (condition)"},
    {"do,foreach ~=,(", on_for},
    {"call NAME", "write the call without the word call, as in p(inputs; outputs)"},
    {"print,printf,write,puts,echo ~=", on_show},
    {"def,subroutine,void NAME (", on_procedures},
    {"subroutine NAME", on_procedures},
    {"procedure,proc NAME END", on_procedures},
    {"procedure,proc NAME ( int,short,real,double,angle,time,date,string", on_procedures},
    {"function,func NAME", on_functions},
    {"int,short,real,double,angle,time,date NAME ( ),int,short,real,double,angle,time,date", on_functions},
    {"ANY function,func NAME ( int,short,real,double,angle,time,date", on_functions},
    {"program,pgm NAME (", "write program and its name, without parentheses"},
    {"integer,long,unsigned,bool,boolean,logical NAME,::,*,int", "write int for this type"},
    {"float NAME", "write real or double for this type"},
    {"double precision NAME,::", "write double alone"},
    {"real *", "write real for 4 bytes and double for 8"},
    {"char,character,str NAME,::,*", "declare a string with its length, as in string name(20)"},
    {"let,var,const,auto NAME,int,real,double", "declare with a type, as in int n; then assign, as in n = 0"},
    {"implicit none", "leave this line out; every name must be declared in any case"},
    {"import,include,use NAME,'", "a program is one file; declare other procs with external procedure"},
    {"continue,cycle,next END", "no statement skips to the next pass; put the rest of the loop in an if"},
    {"exit,stop,quit END", "write break to leave a loop, or return to leave the block"},
    {"pass END", "leave this line out; a block may be empty"},
    {"goto ~=", "there is no goto; use a loop, break or return"},
    {"switch,select,case ~=", "write if (condition) ... elseif (condition) ... endif"}});

constexpr auto inner_habits = std::to_array<Habit>({
    {"||,.or.", on_either},
    {"&&,.and.", on_both},
    {"VALUE or", on_either},
    {"VALUE and", on_both},
    {"not NAME", on_denial},
    {".not.", on_denial},
    {"VALUE is", "write x = null or x != null"},
    {"==,.eq.", "there is no ==; a condition compares with ="},
    {"<>,~=,.ne.", "write != for unequal"},
    {"/=", "write != for unequal, or x = x / 2 to divide a variable"},
    {".lt.,.le.,.gt.,.ge.,=<,=>", "write the comparison as <, <=, > or >="},
    {".true.,.false.", on_truth},
    {"**,^", "write pow(x, y) for a power"},
    {"%", "write mod(x, y) for a remainder"},
    {"VALUE mod", "write mod(x, y) for a remainder"},
    {"<<,>>", "write lshift(x, n) or rshift(x, n)"},
    {"++,+=", "write the assignment in full, as in n = n + 1"},
    {"--,-=,*=", "write the assignment in full, as in n = n - 1 or n = n * 2"},
    {":=", "write = to assign"},
    {"::", "write a declaration without ::, as in real x"},
    {"=,show [,{", "an array is assigned an element at a time, as in a(1) = 5"},
    {"[", "write subscripts and extents in parentheses, as in a(i) or a(i, j); they count from 1"},
    {"{,}", "there are no braces; end a block with its own word, such as endif or endwhile"},
    {") then,do,:", "write nothing after the condition; the block starts on the next line"},
    {"else :", "write else without a colon"},
    {"VALUE to", on_for},
    {"VALUE ?", "there is no ?:; write if (condition) ... else ... endif"},
    {"(,&,| ! ~(", on_denial}});

constexpr auto foreign_names = std::to_array<Habit>({
    {"true,false", on_truth},
    {"elif,elsif", "write elseif (condition)"},
    {"none,nil,nan,nullptr", "write null"},
    {"pi,m_pi", "write 3.141592653589793, or 180d for the angle"},
    {"print,printf,write,puts", on_show},
    {"sleep,wait,delay", on_waiting},
    {"exit,stop,quit", "write return to leave the block"},
    {"len,size,sizeof", "write dim(a) for the extent of an array"},
    {"ln,alog", "write log(x)"},
    {"log2", "write log(x) / log(2)"},
    {"exp2,exp10", "write pow(2, x) or pow(10, x)"},
    {"fabs", "write abs(x)"},
    {"fmod", "write mod(x, y), which has the sign of y"},
    {"float,dble", "write real(x) or double(x)"},
    {"sind,cosd,tand", "give sin, cos or tan an angle, as in sin(x * 1d)"},
    {"atan2", "write atan(y / x), and choose the quadrant with if"},
    {"asinh,acosh,atanh", "write it with log and sqrt"},
    {"min,max", "choose between two values with if"}});
// clang-format on

struct Token {
  std::string text;  // In lower case; a string is its opening quote.
  std::size_t offset = 0;
};

std::size_t token_length(std::string_view text) {
  static const std::vector<std::string> long_signs = split(
      "|| && == <> /= ~= =< => ** << >> ++ += -- -= *= := :: != <= >= .or. .and. .not. .eq. .ne. "
      ".lt. .le. .gt. .ge. .true. .false.",
      ' ');
  for (const std::string& sign : long_signs) {
    if (abbreviates(sign, text)) return sign.size();
  }
  const auto is_part = is_digit(text.front()) ? is_digit : is_name_part;
  return std::max<std::size_t>(
      1, static_cast<std::size_t>(std::ranges::find_if_not(text, is_part) - text.begin()));
}

/// Those up to `stop`, and enough beyond it for any pattern. The last is empty.
std::vector<Token> tokens_of(std::string_view text, std::size_t stop) {
  constexpr int most_beyond = 6;
  std::vector<Token> tokens;
  std::size_t at = 0;
  const auto pass = [&](std::string_view closer, std::size_t from) {
    at = std::min(text.find(closer, from), text.size()) + closer.size();
  };
  for (int beyond = 0; at < text.size() && beyond < most_beyond;) {
    const std::string_view rest = text.substr(at);
    if (at >= stop && rest.starts_with(';')) break;
    if (rest.starts_with("/*") || rest.starts_with("//")) {
      pass(rest[1] == '*' ? "*/" : "\n", at + 2);
    } else if (is_blank(rest.front()) || rest.front() == '\\') {
      ++at;
    } else {
      const std::size_t length = token_length(rest);
      tokens.push_back({lower(rest.substr(0, length)), at});
      beyond += at > stop ? 1 : 0;
      // After a digit, a quote marks minutes of arc.
      const bool opens_string = rest.front() == '\'' && (at == 0 || !is_digit(text[at - 1]));
      at += length;
      if (!opens_string) continue;
      do pass("'", at);
      while (at < text.size() && text[at - 2] == '\\');
    }
  }
  tokens.push_back({"", std::min(at, text.size())});
  return tokens;
}

bool is_spelt(const std::string& token, std::string_view spellings) {
  if (spellings.starts_with('~')) return !is_spelt(token, spellings.substr(1));
  const bool is_word = !token.empty() && is_name_start(token.front()) && !is_keyword(token);
  return std::ranges::any_of(split(spellings, ','), [&](const std::string& spelling) {
    if (spelling == "NAME") return is_word;
    if (spelling == "VALUE")
      return is_word || token == "null" || token.find_first_of("0123456789)'\"") == 0;
    return spelling == "ANY" || token == (spelling == "END" ? "" : spelling);
  });
}

const Habit* habit_at(std::span<const Token> tokens, std::span<const Habit> habits) {
  const auto found = std::ranges::find_if(habits, [&](const Habit& habit) {
    const std::vector<std::string> pattern = split(habit.pattern, ' ');
    return pattern.size() <= tokens.size() &&
           std::ranges::equal(tokens.first(pattern.size()), pattern, is_spelt, &Token::text);
  });
  return found != habits.end() ? &*found : nullptr;
}

/// `#` may also start a name, and `!` a condition.
bool starts_comment(std::span<const Token> tokens, std::size_t at, std::size_t stop) {
  const Token& token = tokens[at];
  if (token.text != "#" && token.text != "!") return false;
  if (at > 0)
    return (token.text == "!" || token.offset == stop) && is_spelt(tokens[at - 1].text, "~(,&,|,=");
  return token.text == "!" || tokens[1].offset > 1 || tokens.size() < 3 ||
         is_spelt(tokens[2].text, "~=,(");
}

/// For a statement that is right up to its last tokens.
std::string_view advice_on_rest(std::span<const Token> tokens, std::size_t stop) {
  const auto rest = std::ranges::lower_bound(tokens, stop, {}, &Token::offset);
  if (rest == tokens.begin() || rest == tokens.end()) return {};
  const std::string& first = tokens.front().text;
  if (is_spelt(first, "int,short,real,double,angle,time,date,string,external") && rest->text == "=")
    return "a declaration gives no value; declare first and then assign, as in int n; n = 0";
  if (is_spelt(first, "if,elseif,while") && rest->text == ")" && is_name(rest[1].text))
    return "put the statement on the next line or after a ;, and end the block with its own word";
  if (tokens.size() == 2 && is_spelt(first, "NAME"))
    return "the statement is incomplete; write a call with its parentheses, as in p()";
  if (first == "show" && tokens[1].text == "(" && rest->text == ",")
    return "write the items of show without parentheses, as in show a, b";
  if (rest->text == "(" && rest[-1].text == ")" && is_spelt(first, "NAME,show"))
    return "write all subscripts in one pair of parentheses, as in a(i, j)";
  return {};
}

}  // namespace

std::optional<Slip> find_slip(std::string_view statement, std::size_t stop) {
  const std::vector<Token> all = tokens_of(statement, stop);
  const std::span<const Token> tokens = all;
  if (const Habit* const habit = habit_at(tokens, opening_habits))
    return Slip{habit->advice, habit->meant};
  // A slip stops the parser within a few tokens.
  constexpr std::size_t reach = 5;
  const auto end = static_cast<std::size_t>(
      std::ranges::upper_bound(tokens, stop, {}, &Token::offset) - tokens.begin());
  for (std::size_t at = end - std::min(end, reach); at < end; ++at) {
    if (starts_comment(tokens, at, stop))
      return Slip{.advice = on_comments, .is_comment = true, .offset = tokens[at].offset};
    if (const Habit* const habit = habit_at(tokens.subspan(at), inner_habits)) {
      const bool is_second = habit->pattern.find(' ') != std::string_view::npos;
      return Slip{.advice = habit->advice, .offset = tokens[is_second ? at + 1 : at].offset};
    }
  }
  const std::string_view advice = advice_on_rest(tokens, stop);
  return advice.empty() ? std::nullopt : std::optional(Slip{.advice = advice, .offset = stop});
}

std::string advice_on_name(std::string_view name) {
  if (name.starts_with('#')) return std::string("; ").append(on_comments);
  const Habit* const habit = habit_at(std::array{Token{lower(name)}}, foreign_names);
  return habit != nullptr ? std::string("; ").append(habit->advice) : "";
}

}  // namespace tae::observing
