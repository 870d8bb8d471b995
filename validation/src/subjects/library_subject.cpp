// A shared library with the interface of Algorithm 831. Each batch has a process of its own, so no
// copy of the library is ever called from two threads, and its crashes are not ours.
#include <dlfcn.h>
#include <fmt/format.h>

#include <iostream>

#include "besselia/validation/settings.hpp"
#include "besselia/validation/subjects.hpp"
#include "line_port.hpp"

namespace besselia::validation {
namespace {

constexpr std::string_view no_routine = "-";

std::optional<Answer> read_served_line(std::string_view line) {
  const auto fields = detail::fields_of(line);
  if (fields.size() != 6) {
    return std::nullopt;
  }
  Answer answer;
  for (std::size_t pair = 0; pair < 2; ++pair) {
    const auto value = parse_number(fields[3 * pair]);
    const auto derivative = parse_number(fields[3 * pair + 1]);
    const auto flag = parse_number(fields[3 * pair + 2]);
    if (value && derivative && flag) {
      answer.values[2 * pair] = value->value;
      answer.values[2 * pair + 1] = derivative->value;
      const Fault raised = flag->value == 1 ? Fault::range_flag : Fault::error_flag;
      answer.faults[pair] = flag->value == 0 ? Fault::none : raised;
      answer.detail += fmt::format("{}IERRO = {}", answer.detail.empty() ? "" : ", ", flag->value);
    } else if (fields[3 * pair] != no_routine) {
      return std::nullopt;
    }
  }
  return answer;
}

std::vector<std::string> server(const LibraryInterface& library, const std::filesystem::path& host,
                                Convention convention) {
  return {
      host,         "serve-library",  "--ifac",     convention == Convention::unscaled ? "1" : "2",
      "--k-symbol", library.k_symbol, "--l-symbol", library.l_symbol,
      library.file};
}

class LibrarySubject : public Subject {
 public:
  LibrarySubject(SubjectTraits traits, LibraryInterface library, std::filesystem::path host,
                 const PortOptions& options)
      : Subject(std::move(traits)),
        library_(std::move(library)),
        host_(std::move(host)),
        port_(read_served_line, options),
        flag_port_(read_served_line, options) {}

  [[nodiscard]] std::vector<Answer> answer(const Batch& batch,
                                           Convention convention) const override {
    return port_.ask(server(library_, host_, convention), batch.points);
  }

  [[nodiscard]] std::string replay(Point point, Convention convention) const override {
    std::string command = fmt::format("echo '{} {}' |", point.x, point.a);
    for (const auto& word : server(library_, "besselia", convention)) {
      command += ' ' + shell_word(word);
    }
    return command;
  }

  /// IERRO must be 2 outside (0, 1500] × [−1500, 1500].
  [[nodiscard]] std::vector<Check> further_checks() const override {
    const double beyond = std::nextafter(1500.0, 2000.0);
    const std::vector<Point> outside{{0, 1},      {-1, 1},      {beyond, 1},
                                     {1, beyond}, {1, -beyond}, {2000, 2000}};
    const std::string expected =
        offers_pair(0) && offers_pair(1) ? "IERRO = 2, IERRO = 2" : "IERRO = 2";
    for (const Convention convention : traits().conventions) {
      const auto answers = flag_port_.ask(server(library_, host_, convention), outside);
      for (std::size_t i = 0; i < outside.size(); ++i) {
        if (answers[i].detail != expected) {
          return {{"flags", Verdict::fail,
                   fmt::format("IERRO must be 2 at x = {}, a = {} ({}), but: {}", outside[i].x,
                               outside[i].a, name(convention), answers[i].detail)}};
        }
      }
    }
    return {{"flags", Verdict::pass,
             fmt::format("IERRO = 2 at {} points out of range, in both scalings", outside.size())}};
  }

 private:
  [[nodiscard]] bool offers_pair(std::size_t pair) const {
    return traits().offers[2 * pair] || traits().offers[2 * pair + 1];
  }

  LibraryInterface library_;
  std::filesystem::path host_;
  detail::LinePort port_;
  detail::LinePort flag_port_;
};

}  // namespace

std::unique_ptr<Subject> library_subject(const LibraryInterface& library,
                                         const std::filesystem::path& host, PortOptions options) {
  // With no input the server only loads the library, and names the routines that it lacks.
  auto load = server(library, host, Convention::scaled);
  const auto loaded =
      detail::run_process(load, "", {options.timeout, 100, options.control.cancellation});
  if (loaded.ending != detail::Ending::success) {
    throw InputError(fmt::format("cannot load {}: {}", library.file.string(), loaded.detail));
  }
  LibraryInterface used = library;
  SubjectTraits traits{options.name, {Convention::scaled, Convention::unscaled}, {}};
  traits.range_rule = RangeRule::flag;
  for (std::size_t value = 0; value < 4; ++value) {
    const auto& symbol = value < 2 ? library.k_symbol : library.l_symbol;
    const bool is_present =
        loaded.detail.find(fmt::format("no symbol '{}'", symbol)) == std::string::npos;
    const bool is_named = std::ranges::count(options.values, value) > 0;
    if (is_named && !is_present) {
      throw InputError(fmt::format("{} has no symbol '{}'", library.file.string(), symbol));
    }
    traits.offers[value] = options.values.empty() ? is_present : is_named;
  }
  used.k_symbol = traits.offers[0] || traits.offers[1] ? library.k_symbol : no_routine;
  used.l_symbol = traits.offers[2] || traits.offers[3] ? library.l_symbol : no_routine;
  return std::make_unique<LibrarySubject>(std::move(traits), std::move(used), host, options);
}

void serve_library(const LibraryInterface& library, int ifac, std::istream& input,
                   std::ostream& output) {
  using Routine = void (*)(int*, double*, double*, double*, double*, int*);
  const std::unique_ptr<void, int (*)(void*)> handle(
      dlopen(std::filesystem::absolute(library.file).c_str(), RTLD_NOW), dlclose);
  if (!handle) {
    throw InputError(dlerror());
  }
  const auto find = [&](const std::string& symbol) {
    const auto routine = reinterpret_cast<Routine>(dlsym(handle.get(), symbol.c_str()));
    if (routine == nullptr && symbol != no_routine) {
      std::cerr << "no symbol '" << symbol << "'\n";
    }
    return routine;
  };
  const std::array routines{find(library.k_symbol), find(library.l_symbol)};
  if (routines[0] == nullptr && routines[1] == nullptr) {
    throw InputError("name the routines with --k-symbol and --l-symbol");
  }
  for (std::string x, a; input >> x >> a;) {
    std::string line;
    for (const Routine routine : routines) {
      // Fresh copies, as Fortran may write to its arguments; a result that is never set shows.
      std::array numbers{std::strtod(x.c_str(), nullptr), std::strtod(a.c_str(), nullptr),
                         std::nan(""), std::nan("")};
      std::array flags{ifac, -1};
      if (routine != nullptr) {
        routine(flags.data(), numbers.data(), &numbers[1], &numbers[2], &numbers[3], &flags[1]);
      }
      line += routine == nullptr ? fmt::format("{0} {0} {0} ", no_routine)
                                 : fmt::format("{} {} {} ", numbers[2], numbers[3], flags[1]);
    }
    output << line << std::endl;
  }
}

}  // namespace besselia::validation
