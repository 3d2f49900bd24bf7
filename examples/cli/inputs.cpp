#include "inputs.hpp"

#include <string>

#include "files.hpp"
#include "hintsynth/controller/flatten.hpp"
#include "hintsynth/formats/graph_statements.hpp"
#include "hintsynth/formats/read_machine.hpp"
#include "hintsynth/formats/to_graph.hpp"
#include "hintsynth/language/read_csv.hpp"
#include "hintsynth/language/read_hints.hpp"
#include "hintsynth/language/read_json_problem.hpp"
#include "hintsynth/language/read_ltl.hpp"
#include "hintsynth/language/read_tlsf.hpp"
#include "hintsynth/text/words.hpp"
#include "system.hpp"

namespace hintsynth::cli {
namespace {

// `sample` compares every pair of states, and the game for a sketch has a position for each.
constexpr Index most_table_states = 2000;

// Where `/NAME=N,...` begins in the value of --tlsf, or its length.
std::size_t tlsf_path_length(std::string_view value) {
  const std::size_t slash = value.rfind('/');
  const bool has_parameters = slash != std::string_view::npos &&
                              value.find('=', slash) != std::string_view::npos &&
                              !file_exists(value);
  return has_parameters ? slash : value.size();
}

// The extension that a file's content suggests, for standard input and unusual names.
Text kind_of(const File& file) {
  Text extension = extension_of(file.name);
  for (const char* known : {".hints", ".tlsf", ".json", ".ltl", ".hoa", ".csv"}) {
    if (extension == known) {
      return extension;
    }
  }
  switch (file_kind(file.bytes)) {
    case FileKind::json: return ".json";
    case FileKind::tlsf: return ".tlsf";
    case FileKind::hoa: return ".hoa";
    default: return ".hints";
  }
}

bool is_saved_json(FileKind kind) {
  return kind == FileKind::json_table || kind == FileKind::json_parts;
}

// The signals that --ins and --outs give one side of a machine over events: a Boolean for each of
// several symbols, or one name for the signal that has them as values.
void add_event_side(Signals& signals, Signal side, const List<Text>& names) {
  if (names.empty() || (names.size() == 1 && !side.values.contains(names[0]))) {
    side.name = names.empty() ? side.name : names[0];
    if (signals.add(side) == none) {
      fail(words::quoted(side.name) + " is listed as both an input and an output");
    }
    return;
  }
  for (const Text& name : names) {
    if (signals.add(name, side.role) == none) {
      fail(words::quoted(name) + " is listed twice");
    }
  }
}

// HOA is left out, because an automaton can be a problem.
void refuse_machine(const File& file) {
  if (const FileKind kind = file_kind(file.bytes); is_saved_json(kind) || kind == FileKind::dot) {
    fail_at({file.name}, Text("expected a problem, but this is a machine; 'hintsynth run ") +
                             file.name + "' steps it, and 'hintsynth check PROBLEM " + file.name +
                             "' checks it");
  }
}

class Loader {
 public:
  Loader(const Arguments& arguments, Watch& watch, List<File>* streams = nullptr)
      : arguments_(arguments), watch_(watch), budget_(watch.budget()), streams_(streams) {
    for (const std::string_view text : arguments.values("--define")) {
      parameters_.push_back(must(read_parameter(text)));
    }
  }

  List<Problem> problems() {
    List<Problem> all;
    if (arguments_.has("--formula") || arguments_.has("--file")) {
      refuse({"--define", "--tlsf"}, "-f and -F");
      all = formulas(partition({}));
    } else if (arguments_.has("--tlsf")) {
      for (const std::string_view value : arguments_.values("--tlsf")) {
        all.push_back(tlsf(value));
      }
    } else {
      all = from_file(arguments_.operands()[0]);
    }
    List<File> hints;
    for (const std::string_view path : arguments_.values("--hints")) {
      hints.push_back(fetch(path));
      refuse_machine(hints.back());
    }
    for (Problem& problem : all) {
      problem = with_additions(std::move(problem), hints);
    }
    return all;
  }

  Problem only_problem() {
    List<Problem> all = problems();
    if (all.size() != 1) {
      fail(Text("this command takes one problem, and there are ") + decimal(all.size()));
    }
    return std::move(all[0]);
  }

  Index hints_with(const File& draft) {
    draft_ = &draft;
    Problem problem = only_problem();
    if (draft_is_input_) {
      return problem.hints.size();
    }
    const Index others = problem.hints.size();
    try {
      return with_hints(std::move(problem), draft, extended_definitions_).hints.size() - others;
    } catch (const Failure&) {
      Result<Problem> alone = read_hints(draft.bytes, {.file = draft.name, .budget = &budget_});
      watch_.require(budget_);
      if (!alone) {
        throw;
      }
      return alone->hints.size();
    }
  }

  List<Problem> formulas(const Partition& sides) {
    List<Problem> all;
    for (const auto [flag, value] : arguments_.settings()) {
      if (flag == "--formula") {
        all.push_back(take(read_ltl(value, sides, options("<formula>"))));
      } else if (flag == "--file") {
        const File file = fetch(value);
        all.append(take(read_ltl_lines(file.bytes, sides, options(file.name))));
      }
    }
    return all;
  }

  LabelledGraph graph(const File& file) {
    if (const Text extension = extension_of(file.name);
        extension == ".hints" || extension == ".tlsf" || extension == ".ltl") {
      fail_at({file.name}, Text("expected a machine, but this is a problem; 'hintsynth ") +
                               file.name + " -o " + stem_of(file.name) +
                               ".hoa' saves its controller");
    }
    return take(read_graph(file.bytes, file.name, &budget_));
  }

  // Gives roles to the signals of a graph, where the flags ask for it.
  LabelledGraph with_roles(LabelledGraph graph) {
    const Partition sides = partition({});
    if (!sides.has_inputs && !sides.has_outputs) {
      if (!graph.has_roles) {
        throw Failure{{graph.place, "'controllable-AP:' is missing, so give --outs or --ins"}};
      }
      return graph;
    }
    if (graph.has_events) {
      Signals signals;
      add_event_side(signals, graph.signals[0], sides.inputs);
      add_event_side(signals, graph.signals[1], sides.outputs);
      return take(over_signals(std::move(graph), signals));
    }
    List<Text> names{"true"};
    for (const Signal& signal : graph.signals) {
      names.push_back(words::in_quotes(signal.name));
    }
    const Text mentions = words::separated(names, " & ");
    const Problem listed = take(read_ltl(mentions, sides, options("<signals>")));
    return take(over_signals(std::move(graph), listed.signals));
  }

  Saved saved(const File& file) {
    // Not in braces: if an initialiser throws, g++ 12 destroys an earlier braced member twice.
    Saved result;
    result.place.file = file.name;
    if (file_kind(file.bytes) == FileKind::json_parts) {
      List<Diagnostic> choices;
      const ReadOptions own{.file = file.name, .notes = &choices, .budget = &budget_};
      result.controller = take(read_json_controller(file.bytes, own));
      if (!choices.empty()) {
        result.exposed = take(read_json_controller(file.bytes, own, OpenChoices::expose));
      }
    } else {
      result.graph = graph(file);
    }
    return result;
  }

  Controller controller(const File& file, bool* has_events) {
    const FileKind kind = file_kind(file.bytes);
    if (kind == FileKind::json_parts ||
        (kind == FileKind::json_table && !arguments_.has("--ins") && !arguments_.has("--outs"))) {
      return take(read_controller(file.bytes, options(file.name)));
    }
    const LabelledGraph table = with_roles(graph(file));
    if (has_events != nullptr) {
      *has_events = table.has_events;
    }
    return Controller(take(to_machine(table, budget_, OpenChoices::settle, &notes_)));
  }

 private:
  File fetch(std::string_view path) {
    if (draft_ != nullptr &&
        is_same_file(std::string(path).c_str(), std::string(draft_->name.view()).c_str())) {
      draft_is_input_ = true;
      return {path, draft_->bytes};
    }
    if (streams_ == nullptr || !is_stream(path)) {
      return read_file(path);
    }
    for (const File& kept : *streams_) {
      if (kept.name == path) {
        return kept;
      }
    }
    streams_->push_back({path, read_file(path).bytes});
    return streams_->back();
  }

  ReadOptions options(const Text& file) {
    return {file, parameters_, &notes_, &budget_, &definitions_};
  }

  template <class T>
  T take(Result<T> result) {
    for (const Diagnostic& remark : notes_) {
      if (draft_ == nullptr) {  // The first reading has made them already.
        report(Severity::note, remark);
      }
    }
    notes_.clear();
    watch_.require(budget_);
    return must(std::move(result));
  }

  void refuse(std::initializer_list<std::string_view> flags, std::string_view source) const {
    for (const std::string_view flag : flags) {
      if (arguments_.has(flag)) {
        fail(Text(flag) + " does not go with " + source);
      }
    }
  }

  // As in ltlsynt, --ins and --outs replace what came before, and a .part file adds to it.
  // `beside` is read if no flag gives a list.
  Partition partition(std::string_view beside) {
    Partition sides;
    for (const auto [flag, value] : arguments_.settings()) {
      if (flag == "--ins" || flag == "--outs") {
        (flag == "--ins" ? sides.inputs : sides.outputs) = split_names(value);
        (flag == "--ins" ? sides.has_inputs : sides.has_outputs) = true;
      } else if (flag == "--part-file") {
        const Partition more = part_file(value);
        sides.inputs.append(more.inputs);
        sides.outputs.append(more.outputs);
        sides.has_inputs |= more.has_inputs;
        sides.has_outputs |= more.has_outputs;
      }
    }
    return beside.empty() || lists_signals() ? sides : part_file(beside);
  }

  Partition part_file(std::string_view path) {
    const File file = fetch(path);
    return take(read_part(file.bytes, options(file.name)));
  }

  [[nodiscard]] bool lists_signals() const {
    return arguments_.has("--ins") || arguments_.has("--outs") || arguments_.has("--part-file");
  }

  Problem tlsf(std::string_view value) {
    refuse({"--ins", "--outs", "--part-file"}, "--tlsf");
    const std::size_t length = tlsf_path_length(value);
    const File file = fetch(value.substr(0, length));
    ReadOptions settings = options(file.name);
    for (const Text& text : split_names(value.substr(length + (length < value.size() ? 1 : 0)))) {
      settings.parameters.push_back(must(read_parameter(text)));
    }
    return take(read_tlsf(file.bytes, settings));
  }

  List<Problem> from_file(std::string_view path) {
    const File file = fetch(path);
    refuse_machine(file);
    const Text kind = kind_of(file);
    if (kind == ".ltl" || (lists_signals() && kind == ".hints" && extension_of(path) != ".hints")) {
      refuse({"--define"}, "a formula");
      const Text part = Text(path.substr(0, path.size() - extension_of(path).size())) + ".part";
      return take(read_ltl_lines(file.bytes, partition(part), options(file.name)));
    }
    List<Problem> one(1);
    if (kind == ".hoa") {
      refuse({"--define"}, "an automaton");
      LabelledGraph automaton = with_roles(graph(file));
      notes_.push_back(
          {Place{file.name}, "the words that this automaton accepts are the forbidden ones"});
      one[0].signals = automaton.signals;
      one[0] = take(with_forbidden(std::move(one[0]), std::move(automaton)));
      return one;
    }
    refuse({"--ins", "--outs", "--part-file"}, "a file that declares its signals");
    const auto read = kind == ".tlsf"   ? read_tlsf
                      : kind == ".json" ? read_json_problem
                                        : read_hints;
    one[0] = take(read(file.bytes, options(file.name)));
    return one;
  }

  Problem with_hints(Problem problem, const File& file, Definitions& definitions) {
    ReadOptions settings = options(file.name);
    settings.definitions = &definitions;
    const Text extension = extension_of(file.name);
    const auto add = extension == ".csv" || extension == ".tsv" ? add_csv : add_hints;
    return take(add(std::move(problem), file.bytes, settings));
  }

  Problem with_additions(Problem problem, const List<File>& hints) {
    // Each problem's hint files start from the same definitions.
    extended_definitions_ = definitions_;
    for (const File& file : hints) {
      problem = with_hints(std::move(problem), file, extended_definitions_);
    }
    if (arguments_.has("--semantics")) {
      const bool moore = arguments_.choice("--semantics", {"Mealy", "Moore"}) == 1;
      problem.semantics = moore ? Semantics::moore : Semantics::mealy;
    }
    for (const std::string_view path : arguments_.values("--forbid")) {
      problem = take(with_forbidden(std::move(problem), graph(fetch(path))));
    }
    if (arguments_.values("--sketch").size() > 1) {
      fail("--sketch can be given only once");
    }
    for (const std::string_view path : arguments_.values("--sketch")) {
      const File file = fetch(path);
      LabelledGraph sketch;
      if (file_kind(file.bytes) == FileKind::json_parts) {
        sketch =
            to_graph(one_table(controller(file, nullptr), path, "--sketch", watch_), {file.name});
      } else {
        sketch = graph(file);
      }
      problem = take(with_sketch(std::move(problem), std::move(sketch), budget_));
    }
    return problem;
  }

  const Arguments& arguments_;
  Watch& watch_;
  Budget budget_;
  List<Parameter> parameters_;
  List<Diagnostic> notes_;
  Definitions definitions_;
  Definitions extended_definitions_;  // With those of the hint files.
  List<File>* streams_;
  const File* draft_ = nullptr;
  bool draft_is_input_ = false;
};

}  // namespace

bool problem_is_in_flags(const Arguments& arguments) {
  return arguments.has("--formula") || arguments.has("--file") || arguments.has("--tlsf");
}

void expect_problem(const Arguments& arguments, std::string_view last) {
  List<std::string_view> names;
  if (!problem_is_in_flags(arguments)) {
    names.push_back("PROBLEM");
  }
  if (!last.empty()) {
    names.push_back(last);
  }
  arguments.expect_operands(names);
}

List<Problem> load_problems(const Arguments& arguments, Watch& watch) {
  return Loader(arguments, watch).problems();
}

Problem load_problem(const Arguments& arguments, Watch& watch, List<File>* streams) {
  return Loader(arguments, watch, streams).only_problem();
}

Index count_hints(const Arguments& arguments, Watch& watch, const File& draft, List<File> streams) {
  return Loader(arguments, watch, &streams).hints_with(draft);
}

List<Problem> load_formulas(const Arguments& arguments, Watch& watch) {
  return Loader(arguments, watch).formulas({.has_outputs = true});
}

Text problem_name(const Arguments& arguments) {
  const std::string_view tlsf = arguments.value("--tlsf");
  std::string_view path = arguments.value("--file", tlsf.substr(0, tlsf_path_length(tlsf)));
  path = problem_is_in_flags(arguments) ? path : arguments.operands()[0];
  return arguments.value("--name",
                         path == "-" || stem_of(path).empty() ? "controller" : stem_of(path));
}

Saved load_saved(const Arguments& arguments, const File& file, Watch& watch) {
  return Loader(arguments, watch).saved(file);
}

Controller load_controller(const Arguments& arguments, std::string_view path, Watch& watch,
                           bool* has_events) {
  return Loader(arguments, watch).controller(read_file(path), has_events);
}

Machine one_table(Controller controller, std::string_view path, std::string_view purpose,
                  Watch& watch) {
  if (controller.is_machine()) {
    return std::move(controller.parts[0].machine);
  }
  if (!controller.signals.fit_table()) {
    fail_at({path},
            Text(purpose) + " needs one table, and " + detail::no_table_for(controller.signals));
  }
  Budget budget = watch.budget();
  Machine machine = flatten(controller, budget, most_table_states);
  watch.require(budget);
  if (machine.states.empty()) {
    fail_at({path}, Text(purpose) + " needs one table, and this controller would have more than " +
                        decimal(most_table_states) +
                        " states; 'run', 'check', 'diff' and --like take it as it is, and "
                        "'--format vectors' writes runs that take each of its transitions");
  }
  return machine;
}

}  // namespace hintsynth::cli
