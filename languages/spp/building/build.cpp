#include "languages/spp/building/build.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <initializer_list>
#include <optional>
#include <set>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "languages/spp/building/files.hpp"
#include "languages/spp/building/iraf_linking.hpp"
#include "languages/spp/building/symbols.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"

namespace tae::spp {
namespace {

Words concatenated(std::initializer_list<Words> parts) {
  Words all;
  for (const Words& part : parts) all.insert(all.end(), part.begin(), part.end());
  return all;
}

/// Nothing if there are errors.
std::optional<Translation> translate_inputs(Words inputs, const Options& options,
                                            const Listeners& listeners) {
  std::erase_if(inputs, [](const auto& path) { return kind_of_input(path) != InputKind::spp; });
  Translation translation = inputs.empty() ? Translation{} : translate(inputs, options);
  std::string text;
  for (const Diagnostic& fault : translation.faults) text += fault.formatted() + '\n';
  listeners.messages(text);
  if (std::ranges::any_of(translation.faults, &Diagnostic::is_error)) return std::nullopt;
  return translation;
}

std::string runtime_object() {
  std::string path = sys::installation_prefix() + "/lib/tae/spp_runtime.o";
  if (!sys::stamp_of(path))
    throw Error("SPP-LINK", "tae is not fully installed: there is no " + path);
  return path;
}

/// Gold, where it is installed, links in two thirds of the time. A chosen compiler is left alone.
Words linker_flags() {
  Words flags = split(TAE_SPP_LINK_FLAGS, ' ');
  const Words folders = split(sys::environment("PATH").value_or(""), ':');
  const auto has_gold = [](const std::string& folder) {
    return sys::stamp_of(folder + "/ld.gold").has_value();
  };
  if (!sys::environment(c_compiler.variable) && std::ranges::any_of(folders, has_gold))
    flags.emplace_back("-fuse-ld=gold");
  return flags;
}

/// The two runtimes differ in their names and their pointers, so that a mixture could only crash.
void refuse_other_runtime(const ForeignSymbols& symbols, bool is_for_iraf) {
  if (!symbols.defined.contains(is_for_iraf ? "spp_is_for_own_runtime" : "spp_is_for_iraf")) return;
  throw Error("SPP-LINK", fmt::format("an object was compiled {} --iraf; give it to every command "
                                      "that builds this program, or to none",
                                      is_for_iraf ? "without" : "with"));
}

class Builder {
 public:
  Builder(const Order& order, const Listeners& listeners) : order_(order), listeners_(listeners) {}

  bool make_objects(const Words& outputs) {
    const auto translation = translate_inputs(order_.inputs, order_.options, listeners_);
    Words objects = compile_foreign_sources();
    if (!translation || has_failed_) return false;
    auto text = translation->c_files.begin();
    for (std::string& object : objects) {
      if (object.empty()) object = compile_translation(saved(*text++));
    }
    for (std::size_t i = 0; i < objects.size(); ++i)
      write_output(outputs[i], read_product(objects[i]), false);
    return true;
  }

  bool make_program(const std::string& output) {
    Words objects = compile_foreign_sources();
    std::erase(objects, "");
    // An archive serves only what comes before it.
    std::ranges::stable_partition(objects, [](const auto& path) { return !path.ends_with(".a"); });
    ForeignSymbols symbols;
    Options options = order_.options;
    if (!has_failed_) {
      symbols.add_objects(workshop_, objects);
      refuse_other_runtime(symbols, iraf().has_value());
      for (const std::string& name : order_.libraries) {
        if (!iraf() || !iraf()->library(name)) symbols.add_library(workshop_, name);
      }
      options.is_defined_elsewhere = [&](const auto& name) {
        return symbols.defined.contains(name);
      };
    }
    const auto translation = translate_inputs(order_.inputs, options, listeners_);
    if (!translation || has_failed_) return false;
    if (translation->tasks.empty() && !symbols.defined.contains(iraf() ? "sysruk_" : "main")) {
      throw Error("SPP-LINK",
                  "no file has a task statement, such as `task hello = t_hello`; add one, or "
                  "compile without linking with -c");
    }
    if (symbols.needs_fortran_library) objects.emplace_back("-lgfortran");
    const auto program = link(*translation, concatenated({objects, runtime_words()}));
    if (program) write_output(output, read_product(*program), true);
    return program.has_value();
  }

 private:
  [[nodiscard]] const std::optional<InstalledIraf>& iraf() const { return order_.options.iraf; }

  [[nodiscard]] Words runtime_words() const {
    if (iraf()) return iraf_link_words(*iraf(), order_.libraries);
    Words words;
    for (const std::string& name : order_.libraries) words.push_back("-l" + name);
    return concatenated({words, {runtime_object()}, linker_flags()});
  }

  [[nodiscard]] Words common_flags() const {
    return order_.is_for_debugging ? Words{"-pipe", "-g"} : Words{"-pipe", "-O2", "-funroll-loops"};
  }

  std::string saved(const std::string& c_text) {
    std::string path = workshop_.new_file(".c");
    sys::write_all(sys::open_for_writing(path, false).get(), c_text);
    return path;
  }

  /// The object for each input, which is empty for SPP.
  Words compile_foreign_sources() {
    Words objects;
    for (const std::string& input : order_.inputs) {
      const InputKind kind = kind_of_input(input);
      if (kind == InputKind::spp || kind == InputKind::object) {
        objects.push_back(kind == InputKind::spp ? "" : as_operand(input));
        continue;
      }
      objects.push_back(workshop_.new_file(".o"));
      if (kind == InputKind::c) {
        compile_c(input, objects.back(), {});
      } else if (iraf() && input.ends_with(".f")) {
        compile_with_f2c(input, objects.back());
      } else {
        run_on_source(fortran_compiler, input,
                      concatenated({common_flags(),
                                    {"-fdefault-integer-8", "-J", workshop_.folder(), "-c", "-o",
                                     objects.back()}}));
      }
    }
    return objects;
  }

  void compile_c(const std::string& input, const std::string& object, const Words& flags) {
    run_on_source(c_compiler, input,
                  concatenated({common_flags(),
                                flags,
                                iraf() ? iraf_c_flags(*iraf()) : Words{},
                                {"-c", "-o", object}}));
  }

  /// IRAF's libraries were made by its f2c, whose calls differ from gfortran's.
  void compile_with_f2c(const std::string& input, const std::string& object) {
    const std::string f2c = iraf()->path_of("unix/bin/f2c.e");
    const Tool translator{"IRAF's Fortran translator", "F2C", f2c.c_str()};
    if (!run_on_source(translator, input, {"-KRw8", "-Nn802", "-d" + workshop_.folder()}, false))
      return;
    // It names the C after the source.
    const std::string c_file = workshop_.new_file(".f.c");
    std::filesystem::rename(
        workshop_.folder() / std::filesystem::path(input).filename().replace_extension("c"),
        c_file);
    compile_c(c_file, object, {"-w", "-fno-strict-aliasing"});
  }

  bool run_on_source(const Tool& tool, const std::string& input, Words words,
                     bool shows_success = true) {
    for (const std::string& folder : order_.options.include_folders)
      words.push_back("-I" + as_operand(folder));
    words.push_back(as_operand(input));
    const auto outcome = workshop_.run(tool, words);
    if (shows_success || !outcome.succeeded) listeners_.messages(outcome.words);
    if (!outcome.succeeded && outcome.words.empty())
      throw Error("SPP-TOOL", "the compiler of " + input + " failed, and gave no reason");
    has_failed_ = has_failed_ || !outcome.succeeded;
    return outcome.succeeded;
  }

  Workshop::Outcome run_on_translations(const Words& words) {
    return workshop_.run(c_compiler, concatenated({common_flags(), split(c_flags, ' '), words}));
  }

  std::string compile_translation(const std::string& c_file) {
    std::string object = workshop_.new_file(".o");
    if (run_on_translations({"-c", c_file, "-o", object}).succeeded) return object;
    const auto trial = run_on_translations({"-c", saved("int trial;\n"), "-o", object});
    if (!trial.succeeded) {
      throw Error("SPP-TOOL", fmt::format("the C compiler fails even on one line of C; see $CC\n{}",
                                          trim(trial.words)));
    }
    throw Error("SPP-INTERNAL",
                "the C compiler refused the translation. This is a fault in tae, not in your "
                "program; please report it with the source. --emit-c shows the C");
  }

  /// One call compiles and links. Only if that fails are the steps taken apart, to find the cause.
  /// Nothing if the cause lies in the sources, and has been reported.
  std::optional<std::string> link(const Translation& translation, const Words& objects) {
    Words c_files;
    for (const std::string& text : translation.c_files) c_files.push_back(saved(text));
    std::string program = workshop_.new_file("");
    const auto [succeeded, words] =
        run_on_translations(concatenated({c_files, objects, {"-o", program}}));
    if (succeeded) return program;
    if (const Words missing = missing_symbols(words); iraf() && !missing.empty()) {
      report_missing(missing, translation, words);
      return std::nullopt;
    }
    for (const std::string& file : c_files) compile_translation(file);
    throw Error("SPP-LINK", explain_link_failure(words));
  }

  /// Names the calls that IRAF's linked libraries lack, and the libraries that have them.
  void report_missing(const Words& symbols, const Translation& translation,
                      const std::string& linker_words) {
    const auto libraries = iraf_libraries_with(symbols, *iraf(), workshop_);
    std::set<std::string> flags;
    bool is_all_placed = true;
    for (const std::string& symbol : symbols) {
      const auto library = libraries.find(symbol);
      if (library != libraries.end()) flags.insert("-l" + library->second);
      const auto placed = translation.faults_if_absent.find(symbol);
      if (placed == translation.faults_if_absent.end()) {
        is_all_placed = false;
        continue;
      }
      Diagnostic fault = placed->second;
      if (library != libraries.end()) fault.text += "; add -l" + library->second;
      listeners_.messages(fault.formatted() + '\n');
    }
    if (is_all_placed) return;
    throw Error("SPP-LINK",
                explain_link_failure(linker_words) +
                    (flags.empty() ? "" : "; add " + join(Words(flags.begin(), flags.end()), " ")));
  }

  const Order& order_;
  const Listeners& listeners_;
  Workshop workshop_;
  bool has_failed_ = false;  // A C or Fortran source has errors.
};

}  // namespace

bool build(const Order& order, const Listeners& listeners) {
  const Words outputs = plan_outputs(order);
  if (order.product == Order::Product::program)
    return Builder(order, listeners).make_program(outputs.front());
  if (order.product == Order::Product::objects)
    return Builder(order, listeners).make_objects(outputs);

  const auto translation = translate_inputs(order.inputs, order.options, listeners);
  if (!translation) return false;
  const std::string text = join(translation->c_files, "\n");
  if (outputs.empty()) {
    listeners.output(text);
  } else {
    write_output(outputs.front(), text, false);
  }
  return true;
}

}  // namespace tae::spp
