#include "callable_subject.hpp"

#include <chrono>
#include <numeric>

#include "besselia/validation/readings.hpp"

namespace besselia::python {
namespace {

using validation::Answer;
using validation::Fault;
using validation::Point;
using validation::Reading;

std::array<std::vector<double>, 2> columns_of(std::span<const Point> points) {
  std::array<std::vector<double>, 2> columns;
  for (const auto [x, a] : points) {
    columns[0].push_back(a);
    columns[1].push_back(x);
  }
  return columns;
}

Answer faulty(Fault fault, std::string detail) {
  Answer answer;
  answer.faults.fill(fault);
  answer.detail = std::move(detail);
  return answer;
}

/// A float, or text for a number that a float cannot hold.
std::optional<validation::Number> number_of(py::handle part) {
  return py::isinstance<py::str>(part) ? validation::parse_number(part.cast<std::string>(), true)
                                       : validation::Number{part.cast<double>()};
}

/// A reply is the text of an exception, or a real and an imaginary part for each value.
Answer answer_of(py::handle reply, const Reading& reading) {
  const auto& layout = reading.values;
  if (py::isinstance<py::str>(reply)) {
    return faulty(Fault::crash, reply.cast<std::string>());
  }
  const auto values = reply.cast<py::list>();
  if (values.size() != reading.numbers()) {
    return faulty(Fault::stray_text,
                  "the number of values changed to " + std::to_string(values.size()));
  }
  Answer answer;
  for (std::size_t i = 0; i < layout.size(); ++i) {
    const auto given = [&](std::size_t index) { return values[index].cast<py::tuple>(); };
    const py::tuple parts = reading.has_halves
                                ? py::tuple(py::make_tuple(given(2 * i)[0], given(2 * i + 1)[0]))
                                : given(i);
    const auto real = number_of(parts[0]);
    const auto imaginary = number_of(parts[1]);
    if (!real || !imaginary) {
      return faulty(Fault::stray_text, "not a number: " + py::repr(parts).cast<std::string>());
    }
    set_value(answer, layout[i], *real);
    if (imaginary->value != 0 || !imaginary->text.empty()) {
      set_imaginary_part(answer, layout[i], *imaginary);
    }
  }
  return answer;
}

class CallableSubject : public validation::Subject {
 public:
  CallableSubject(py::handle port, const validation::PortOptions& options, Reading reading,
                  std::vector<std::string> notes)
      : Subject(port_traits(options, reading.values)),
        port_(port),
        reading_(std::move(reading)),
        notes_(std::move(notes)) {}

  [[nodiscard]] std::vector<Answer> answer(const validation::Batch& batch,
                                           Scaling /*scaling*/) const override {
    constexpr std::size_t piece = 4096;
    const auto start = std::chrono::steady_clock::now();
    std::vector<Answer> answers;
    answers.reserve(batch.points.size());
    while (answers.size() < batch.points.size()) {
      const auto rest = std::span(batch.points).subspan(answers.size());
      const auto [a, x] = columns_of(rest.first(std::min(piece, rest.size())));
      {
        const py::gil_scoped_acquire gil;
        for (const py::handle reply : port_.attr("ask")(a, x)) {
          answers.push_back(answer_of(reply, reading_));
        }
      }
      if (batch.progress) {
        batch.progress(static_cast<double>(answers.size()) /
                       static_cast<double>(batch.points.size()));
      }
    }
    seconds_ += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    asked_ += static_cast<double>(answers.size());
    return answers;
  }

  [[nodiscard]] std::optional<validation::Pace> pace() const override {
    return validation::Pace{.seconds_a_point = seconds_ / std::max(asked_, 1.0)};
  }

  [[nodiscard]] std::string replay(Point /*point*/, Scaling /*scaling*/) const override {
    return {};
  }

  [[nodiscard]] std::vector<std::string> notes() const override { return notes_; }

 private:
  py::handle port_;
  Reading reading_;
  std::vector<std::string> notes_;
  mutable double seconds_ = 0;
  mutable double asked_ = 0;
};

/// The ways to read so many numbers, the usual one first. Throws InputError if there is none.
std::vector<Reading> readings_of(std::size_t numbers, const std::vector<std::size_t>& named,
                                 bool may_be_halves) {
  if (numbers == 0) {
    return {{named.empty() ? std::vector<std::size_t>{0} : named}};
  }
  std::vector<Reading> readings;
  for (const bool has_halves : {true, false}) {
    Reading reading{named, has_halves};
    if (const std::size_t count = has_halves ? numbers / 2 : numbers;
        named.empty() && count != 3 && count <= 4) {
      reading.values.resize(count);
      std::iota(reading.values.begin(), reading.values.end(), 0);
    }
    if (reading.numbers() == numbers && (may_be_halves || !has_halves)) {
      readings.push_back(reading);
    }
  }
  if (readings.empty()) {
    throw validation::InputError("the function gives " + std::to_string(numbers) + " values" +
                                 (named.empty()
                                      ? "; name them with values="
                                      : ", and values= names " + std::to_string(named.size())));
  }
  return readings;
}

}  // namespace

std::unique_ptr<validation::Subject> callable_subject(py::handle port,
                                                      const validation::PortOptions& options) {
  const py::gil_scoped_acquire gil;
  const auto [a, x] = columns_of(options.trial);
  const auto [reply, first, at_a, at_x] =
      port.attr("get_to_know")(a, x).cast<std::tuple<py::list, std::string, double, double>>();
  const auto forms =
      options.forms_that_give(validation::parse_number(first).value_or(validation::Number()));
  bool may_be_halves = forms.front()->traits().is_complex && !first.ends_with('j');
  for (const py::handle value : reply) {
    may_be_halves = may_be_halves && py::float_(0.0).equal(value.cast<py::tuple>()[1]);
  }
  std::vector<std::pair<Reading, Answer>> readings;
  for (Reading reading : readings_of(reply.size(), options.values, may_be_halves)) {
    for (const auto& form : forms) {
      reading.form = form;
      readings.emplace_back(reading, answer_of(reply, reading));
    }
  }
  auto [index, notes] = choose_reading(readings, {at_x, at_a}, options.name, "values=");
  validation::PortOptions known = options;
  known.family = readings[index].first.form;
  return std::make_unique<CallableSubject>(port, known, readings[index].first, std::move(notes));
}

}  // namespace besselia::python
