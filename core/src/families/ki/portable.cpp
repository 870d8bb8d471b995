// The compiled calls of ki.hpp and cylinder.hpp.
#include "batch/dispatch.hpp"
#include "families/jy/kernel.hpp"
#include "kernel.hpp"

namespace besselia {
namespace {

bool run_ki_batch(const std::array<detail::BatchInput, 3>& inputs, const KiBatchOutput& output,
                  detail::KiRequest request, Target target) {
  return detail::compiled_batch<KiResult<double>>(
      inputs,
      {output.k_re, output.k_im, output.kp_re, output.kp_im, output.i_re, output.i_im, output.ip_re,
       output.ip_im},
      output.status, request, target);
}

/// A batch of one of the six functions, whose lengths fit.
class CylinderBatch {
 public:
  CylinderBatch(const CylinderBatchInput& input, const CylinderBatchOutput& output,
                std::span<double> exponents, detail::CylinderRequest request, Target target)
      : input_(input), output_(output), exponents_(exponents), request_(request), target_(target) {}

  /// Long stretches of points that have a real form go to its batch. A point that no code takes
  /// does not end one.
  void run() const {
    constexpr std::size_t long_stretch = 16;
    const std::size_t count = input_.z_re.size();
    std::size_t done = 0;
    for (std::size_t start = 0; start < count;) {
      const std::size_t end = end_of_stretch(start);
      if (end - start >= std::min(long_stretch, count)) {
        run_complex_form(done, start);
        run_real_form(start, end);
        done = end;
      }
      start = end + 1;
    }
    run_complex_form(done, count);
  }

 private:
  /// The first point from `start` on that has no real form.
  [[nodiscard]] std::size_t end_of_stretch(std::size_t start) const {
    const auto has_real_form = [&](double sigma, double x, double y) {
      return detail::ki::has_real_form(request_, sigma, {std::isnan(x) ? 1 : x, y});
    };
    const auto sigma = input_of(input_.sigma, 0, input_.z_re.size());
    const auto y = input_of(input_.z_im, 0, input_.z_re.size());
    if (sigma.stride + y.stride == 0 && has_real_form(sigma.numbers[0], 1, y.numbers[0])) {
      const auto is_beyond = [](double x) { return x <= 0 || std::isinf(x); };
      const auto rest = input_.z_re.subspan(start);
      return start + (std::ranges::find_if(rest, is_beyond) - rest.begin());
    }
    std::size_t end = start;
    while (end < input_.z_re.size() && has_real_form(sigma.numbers[end * sigma.stride],
                                                     input_.z_re[end], y.numbers[end * y.stride])) {
      ++end;
    }
    return end;
  }

  static detail::BatchInput input_of(std::span<const double> numbers, std::size_t start,
                                     std::size_t end) {
    static constexpr double zero = 0;
    return numbers.empty()       ? detail::BatchInput(zero)
           : numbers.size() == 1 ? detail::BatchInput(numbers[0])
                                 : detail::BatchInput(numbers.subspan(start, end - start));
  }

  template <class Number>
  static std::span<Number> part(std::span<Number> numbers, std::size_t start, std::size_t end) {
    return numbers.empty() ? numbers : numbers.subspan(start, end - start);
  }

  [[nodiscard]] std::array<std::span<double>, 4> values(std::size_t start, std::size_t end) const {
    return {part(output_.re, start, end), part(output_.im, start, end),
            part(output_.derivative_re, start, end), part(output_.derivative_im, start, end)};
  }

  void run_complex_form(std::size_t start, std::size_t end) const {
    if (start == end) {
      return;
    }
    const auto [re, im, derivative_re, derivative_im] = values(start, end);
    detail::compiled_batch<CylinderResult<double>>(
        {input_of(input_.sigma, start, end), input_of(input_.a, start, end),
         input_of(input_.z_im, start, end), part(input_.z_re, start, end)},
        {re, im, derivative_re, derivative_im, part(exponents_, start, end)},
        part(output_.status, start, end), request_, target_);
  }

  void run_real_form(std::size_t start, std::size_t end) const {
    const auto to = values(start, end);
    const auto a = input_of(input_.a, start, end);
    const auto x = part(input_.z_re, start, end);
    const auto status = part(output_.status, start, end);
    if (request_.function == Cylinder::k) {
      run_ki_batch({input_of(input_.sigma, start, end), a, x},
                   {to[0], to[1], to[2], to[3], {}, {}, {}, {}, status},
                   {request_.scaling, Functions::k}, target_);
    } else if (request_.function == Cylinder::i) {
      run_ki_batch({input_of(input_.sigma, start, end), a, x},
                   {{}, {}, {}, {}, to[0], to[1], to[2], to[3], status},
                   {request_.scaling, Functions::l}, target_);
    } else {
      detail::compiled_batch<Pair<std::complex<double>>>({a, x}, to, status, request_.function,
                                                         target_);
    }
  }

  CylinderBatchInput input_;
  CylinderBatchOutput output_;
  std::span<double> exponents_;
  detail::CylinderRequest request_;
  Target target_;
};

}  // namespace

bool evaluate_cylinder_batch(Cylinder function, const CylinderBatchInput& input,
                             const CylinderBatchOutput& output, Scaling scaling,
                             std::span<double> exponents, Target target) noexcept {
  const auto fit = [&](std::size_t also_fits, const auto&... spans) {
    return ((spans.size() <= also_fits || spans.size() == input.z_re.size()) && ...);
  };
  if (!fit(1, input.sigma, input.a, input.z_im) || !is_available(target) ||
      !fit(0, output.re, output.im, output.derivative_re, output.derivative_im, output.status,
           exponents) ||
      function > all_cylinders.back()) {
    return false;
  }
  const CylinderBatch batch(input, output, exponents, {function, scaling, !exponents.empty()},
                            target);
  detail::in_default_environment<double>([&] { batch.run(); });
  return true;
}

KiResult<double> detail::evaluate_ki_compiled(double sigma, double a, double x,
                                              Scaling scaling) noexcept {
  return evaluate_k_or_i_compiled(sigma, a, x, {scaling});
}

KiResult<double> detail::evaluate_k_or_i_compiled(double sigma, double a, double x,
                                                  KiRequest request) noexcept {
  return compiled_point<KiResult<double>>({sigma, a, x}, request);
}

CylinderResult<double> detail::evaluate_cylinder_compiled(const std::array<double, 4>& at,
                                                          CylinderRequest request) noexcept {
  return compiled_point<CylinderResult<double>>({at[0], at[1], at[3], at[2]}, request);
}

bool evaluate_ki_batch(std::span<const double> sigma, std::span<const double> a,
                       std::span<const double> x, const KiBatchOutput& output, Scaling scaling,
                       Target target) noexcept {
  return run_ki_batch({sigma, a, x}, output, {scaling}, target);
}

bool evaluate_ki_batch(double sigma, std::span<const double> a, std::span<const double> x,
                       const KiBatchOutput& output, Scaling scaling, Target target) noexcept {
  return run_ki_batch({sigma, a, x}, output, {scaling}, target);
}

bool evaluate_ki_batch(double sigma, double a, std::span<const double> x,
                       const KiBatchOutput& output, Scaling scaling, Target target) noexcept {
  return run_ki_batch({sigma, a, x}, output, {scaling}, target);
}

}  // namespace besselia
