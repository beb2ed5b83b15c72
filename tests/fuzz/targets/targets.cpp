#include "tests/fuzz/targets/targets.hpp"

#include <array>
#include <stdexcept>
#include <system_error>
#include <tuple>

#include "globals/fields.hpp"
#include "globals/text.hpp"
#include "languages/cl/interpreter.hpp"
#include "languages/cl/machine/task_interface.hpp"
#include "languages/cl/syntax/parser.hpp"
#include "languages/cl/values/par_file.hpp"
#include "languages/common/lroff.hpp"
#include "libtae/wire/block.hpp"
#include "libtae/wire/iraf_ipc.hpp"
#include "libtae/wire/json.hpp"
#include "libtae/wire/save_file.hpp"
#include "libtae/wire/wide_record.hpp"
#include "pdf-parser/attributes.hpp"
#include "pdf-parser/command_syntax.hpp"
#include "pdf-parser/decoding.hpp"
#include "pdf-parser/expression.hpp"
#include "pdf-parser/output_pattern.hpp"
#include "pdf-parser/statements.hpp"
#include "pdf-parser/substitution.hpp"
#include "pictures/metacode.hpp"
#include "pictures/plot_cells.hpp"
#include "pictures/plot_raster.hpp"
#include "tests/fuzz/targets/seeds.hpp"
#include "tm/assembly/assembly.hpp"
#include "tm/check/checker.hpp"
#include "tm/screens/session_host.hpp"
#include "tm/tables/combinations.hpp"
#include "tm/tables/table.hpp"
#include "tutor/help/topics.hpp"
#include "viewer/formats/image.hpp"

namespace tae::fuzz {
namespace {

template <class Work>
void refusable(const Work& work) {
  try {
    work();
  } catch (const Error&) {  // NOLINT(bugprone-empty-catch): a message is what bad input deserves.
  }
}

void require(bool holds, const char* claim) {
  if (!holds) throw std::logic_error(claim);
}

/// A new session that prints nothing.
struct QuietSession {
  explicit QuietSession(const Input& input)
      : session(monitor_assembly(),
                {.stock_library = input.folder, .output = sink.get(), .messages = sink.get()}) {}

  sys::Descriptor sink = sys::open_for_writing("/dev/null", true);
  Session session;
};

/// As `tae check` does.
void check_as(const Input& input, const std::string& name) {
  QuietSession quiet(input);
  const std::array paths{input.saved_as(name)};
  refusable([&] {
    for (const auto& [fault, repeats] : check::check_paths(quiet.session, paths).faults) {
      require(fault.line >= 1 && fault.column >= 1, "a fault has a place");
      require(!fault.text.empty() && !fault.formatted().empty(), "a fault has a text");
    }
  });
}

void read_statement(const std::string& statement) {
  const std::size_t start = parse_head(statement).end;
  refusable([&] { parse_call(statement, start); });
  refusable(
      [&] { parse_attributes(parse_declaration(statement, start), VariableClass::parameter); });
  refusable([&] { parse_requirement(statement, start); });
  refusable([&] { parse_collection(statement, start, Marks::absent); });
  refusable([&] { parse_expression(statement, start, Marks::absent); });
  if (const auto marked = mark::marked_text(parse_template(statement)))
    parse_assignment(*marked, parse_head(*marked).end, Marks::present);
}

void read_tcl(const Input& input) {
  check_as(input, "input.pdf");
  const std::string text = decode_text(input.bytes);
  for (StatementReader reader(text); const auto statement = reader.next();)
    refusable([&] { read_statement(statement->text); });
  QuietSession quiet(input);
  SessionHost host(quiet.session);
  refusable([&] { tutor::proc_page(host.describe(input.folder + "/input.pdf", ""), {}); });
}

void read_help(const Input& input) {
  QuietSession quiet(input);
  SessionHost host(quiet.session);
  const std::string path = input.saved_as("input.hlp");
  const std::string text = decode_text(input.bytes);
  const Interface proc{.name = "input", .parameters = declare_variables("INP; SIZE INTEGER")};
  std::ignore = tutor::proc_page(proc, tutor::read_help(host, path)).plain_text();
  refusable([&] { parse_help_title(text); });
  refusable([&] { tutor::message_file_faults(path, tutor::read_topics(host, path)); });
  iraf::read_manual(text);
}

void pass_on(const std::vector<Variable>& variables) {
  refusable([&] { wire::encode_json(variables); });
  std::string block;
  refusable([&] { block = wire::encode(wire::MessageType::outputs, variables); });
  require(block.empty() || wire::decode(block).variables.size() == variables.size(),
          "a block can be read back");
  for (const Variable& variable : variables) wire::decode_wide(wire::encode_wide(variable));
}

void read_blocks(const Input& input) {
  std::vector<Variable> variables;
  refusable([&] { variables = wire::decode(input.bytes).variables; });
  refusable([&] { variables = {wire::decode_wide(input.bytes)}; });
  refusable([&] { variables = wire::decode_json(input.bytes); });
  refusable([&] { variables = wire::read_save_file(input.saved_as("input.par")); });
  pass_on(variables);
}

std::vector<std::string> block_seeds() {
  std::vector<std::string> seeds = project_files({".bin", ".par"});
  for (const std::string& block : project_files({".bin"})) {
    refusable([&] {
      const std::vector<Variable> variables = wire::decode(block).variables;
      seeds.push_back(wire::encode_json(variables));
      for (const Variable& variable : variables) seeds.push_back(wire::encode_wide(variable));
    });
  }
  return seeds;
}

void read_cl(const Input& input) {
  check_as(input, "input.cl");
  cl::LineParser typed;
  for (const std::string& line : split(decode_text(input.bytes), '\n')) typed.add(line);
  typed.finish();
}

void read_par(const Input& input) {
  const std::string text = decode_text(input.bytes);
  cl::check_par_file(text);
  refusable([&] {
    const cl::ParameterSet set = cl::parse_par_file(text);
    cl::variables_for(set);
    cl::parse_par_file(cl::par_file_text(set));
  });
}

/// What a task says in its records is CL.
void read_ipc(const Input& input) {
  const sys::Descriptor file = sys::open_for_reading(input.saved_as("records"));
  std::string said;
  try {
    for (wire::ipc::Reader reader(file.get()); const auto record = reader.next();)
      said += wire::ipc::narrowed(*record);
  } catch (const std::system_error& fault) {
    require(fault.code() == std::errc::protocol_error, "bad records are a fault of protocol");
  }
  for (const std::string& line : split(said, '\n')) cl::parse_script(line, true);
}

std::vector<std::string> ipc_seeds() {
  std::vector<std::string> seeds;
  for (const char* const said :
       {"=input\n=imstat.nclip.p_maximum\nbye\n", "xmit(4,3)\nabc", "xfer(3,1024)\n",
        "mean = 1.5e3\nname = \"a b\"\n", "set imdir = \"HDR$\"\n", "ERROR (741, \"no file\")\n"})
    wire::ipc::append_records(seeds.emplace_back(), wire::ipc::widened(said));
  return seeds;
}

void read_table(const Input& input) {
  static const std::vector<Variable> parameters =
      declare_variables("NAME; N INTEGER; X REAL; SIZE REAL COUNT=1:4; OUT TYPE=NAME");
  refusable([&] {
    const sweep::Table table = sweep::parse_table(input.bytes, parameters);
    for (const sweep::Row& row : table.rows) {
      require(row.cells.size() <= table.columns.size(), "each cell has a column");
      sweep::table_line(row.cells, ',');
    }
  });
}

/// Formats, patterns, templates and fields: the same text is given to each.
void read_small_languages(const Input& input) {
  const std::string& text = input.bytes;
  refusable([&] { std::ignore = OutputPattern(text).find_in("mean: 12.5 aaaaaaaaaaaaaaaa"); });
  refusable([&] {
    sweep::combine({}, std::array{sweep::Each{"inp", {"a/b.c"}}},
                   std::array{sweep::Setting{"out", text}}, {});
  });
  require(value_in_field(value_field(Value(text))) == Value(text), "a field keeps every byte");
  QuietSession quiet(input);
  quiet.session.execute("local (f, s)");
  quiet.session.frame().variable("f").store(Value(text));
  for (const char* const values : {"1", "2.5, \"a\"", "1, 2, 3"})
    quiet.session.execute(std::string("let s = $format(f, ") + values + ')');
}

/// Only our own readers: CFITSIO and libpng are fuzzed by their makers.
void read_image(const Input& input) {
  if (!input.bytes.starts_with("LBLSIZE") && !input.bytes.starts_with('P')) return;
  refusable([&] {
    const auto image = viewer::open_image(input.saved_as("input"));
    if (!image) return;
    std::vector<double> values(static_cast<std::size_t>(image->width));
    image->read(0, 0, 0, values);
    image->read(image->bands - 1, image->height - 1, image->width - 1, std::span(values).first(1));
    image->label();
  });
}

std::vector<std::string> image_seeds() {
  const auto vicar = [](std::string label) {
    label.resize(100);
    return label + std::string(100, 'A') + "LBLSIZE=30 TASK='a b' N=(1, 2)";
  };
  return {vicar("LBLSIZE=100 FORMAT='HALF' NL=5 NS=8 NBB=4 RECSIZE=20 EOL=1 INTFMT='HIGH'"),
          vicar("LBLSIZE=100 FORMAT='DOUB' ORG='BIP' NL=2 NS=2 NB=2 NLB=1 REALFMT='VAX'"),
          "P1 2 2 0110",
          "P2 # a\n2 1 9 3 4",
          "P4 9 1 ab",
          "P6 1 1 999 abcdef"};
}

void draw_metacode(const Input& input) {
  refusable([&] {
    for (const pictures::Plot& plot : pictures::plots_in(input.bytes)) {
      require(raster_of(plot, {}, {40, 30}, pictures::Theme::screen).dots.size() == 1200,
              "a plot fills its raster");
      require(
          cells_of(plot, {{0.2, 0.2}, 0.5, 0.5}, pictures::Point{0.5, 0.5}, {20, 8}, true).size() ==
              8,
          "a plot fills its rows");
      std::ignore = plot.axes_at({0.5, 0.5}).x.value_at(0.5);
    }
  });
}

std::vector<std::string> metacode_seeds() {
  std::string bytes;
  for (const int word :
       {-1, 15, 6,  2,  100, 3,  -1, 9,    8,    2,    0,    0,  30000, 9000, -1,  18,  5,  2,
        4,  -1, 12, 10, 3,   0,  0,  9000, 0,    0,    9000, -1, 17,    12,   180, 100, 0,  3,
        1,  6,  8,  0,  1,   -1, 11, 8,    9000, 9000, 2,    72, 105,   -1,   26,  388, 384})
    bytes += {static_cast<char>(word), static_cast<char>(word >> 8)};
  return {bytes + std::string(768, '\1'), bytes.substr(0, 28), bytes.substr(0, 58)};
}

std::vector<std::string> small_language_seeds() {
  return {"%04d",        "%-8.2f %s",
          "%x%%%o %5d",  "mean: ([-+.0-9e]+)",
          "(a|b){2,5}$", "done/{inp.stem}_{row}{{"};
}

std::vector<std::string> table_seeds() {
  return {"name,n,x,size\nm31,1,2.5,\"(1,2)\"\n\"a \"\"b\"\"\",2,1e3,3\n",
          "\xEF\xBB\xBFsep=;\r\nA title\r\nN;X\r\n1;2,5\r\n;\r\n2;1.234\r\n",
          "Name\tX\n=1+1\t1,234\n", "n\n1\n"};
}

}  // namespace

std::string Input::saved_as(const std::string& name) const {
  std::string path = folder + '/' + name;
  sys::write_all(sys::open_for_writing(path, false).get(), bytes);
  return path;
}

std::vector<Target> all_targets() {
  return {
      {"tcl", read_tcl, [] { return project_files({".pdf"}); }},
      {"menu", [](const Input& input) { check_as(input, "input.mdf"); },
       [] { return project_files({".mdf"}); }},
      {"help", read_help, [] { return project_files({".hlp", ".msg", ".pdf", "colstats.x"}); }},
      {"patterns", read_small_languages, small_language_seeds},
      {"image", read_image, image_seeds},
      {"metacode", draw_metacode, metacode_seeds},
      {"blocks", read_blocks, block_seeds},
      {"cl", read_cl, [] { return project_files({".cl"}); }},
      {"par", read_par, [] { return project_files({".par"}); }},
      {"ipc", read_ipc, ipc_seeds},
      {"observing", [](const Input& input) { check_as(input, "input.obs"); },
       [] { return project_files({".obs"}); }},
      {"spp", [](const Input& input) { check_as(input, "input.x"); },
       [] { return project_files({".x"}); }},
      {"table", read_table, table_seeds},
  };
}

}  // namespace tae::fuzz
