#include "languages/spp/building/build.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>
#include <optional>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "languages/spp/building/files.hpp"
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
      for (const std::string& name : order_.libraries) symbols.add_library(workshop_, name);
      options.is_defined_elsewhere = [&](const auto& name) {
        return symbols.defined.contains(name);
      };
    }
    const auto translation = translate_inputs(order_.inputs, options, listeners_);
    if (!translation || has_failed_) return false;
    if (translation->tasks.empty() && !symbols.defined.contains("main")) {
      throw Error("SPP-LINK",
                  "no file has a task statement, such as `task hello = t_hello`; add one, or "
                  "compile without linking with -c");
    }
    for (const std::string& name : order_.libraries) objects.push_back("-l" + name);
    if (symbols.needs_fortran_library) objects.emplace_back("-lgfortran");
    write_output(output, read_product(link(translation->c_files, objects)), true);
    return true;
  }

 private:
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
      Words words = concatenated({common_flags(), {"-c", as_operand(input), "-o", objects.back()}});
      for (const std::string& folder : order_.options.include_folders)
        words.insert(words.end(), {"-I", as_operand(folder)});
      if (kind == InputKind::fortran)
        words.insert(words.end(), {"-fdefault-integer-8", "-J", workshop_.folder()});
      const auto outcome =
          workshop_.run(kind == InputKind::c ? c_compiler : fortran_compiler, words);
      listeners_.messages(outcome.words);
      if (!outcome.succeeded && outcome.words.empty())
        throw Error("SPP-TOOL", "the compiler of " + input + " failed, and gave no reason");
      has_failed_ = has_failed_ || !outcome.succeeded;
    }
    return objects;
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
  std::string link(const Words& c_texts, const Words& objects) {
    Words c_files;
    for (const std::string& text : c_texts) c_files.push_back(saved(text));
    std::string program = workshop_.new_file("");
    const auto [succeeded, words] = run_on_translations(
        concatenated({c_files, objects, {runtime_object(), "-o", program}, linker_flags()}));
    if (succeeded) return program;
    for (const std::string& file : c_files) compile_translation(file);
    throw Error("SPP-LINK", explain_link_failure(words));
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
