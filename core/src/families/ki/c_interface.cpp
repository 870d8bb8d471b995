// The calls of ki.h and cylinder.h.
#include "besselia/cylinder.h"
#include "besselia/cylinder.hpp"
#include "besselia/ki.h"
#include "c_calls.hpp"

namespace {

using besselia::Cylinder;
using besselia::detail::c_calls::in_pieces;
using besselia::detail::c_calls::Piece;
using besselia::detail::c_calls::scaling_of;
using KiOutputs = std::array<double*, 4>;

/// The complex arrays of C, as the separate parts that a batch takes, for a short run of points.
template <std::size_t Count>
class Parts {
 public:
  /// The parts take at most 16 KiB of the stack, beside the batch's queues.
  static constexpr std::size_t run = 256;

  /// Part j, which is empty if its array is null.
  std::span<double> of(const std::array<double*, Count>& arrays, std::size_t j, Piece piece) {
    return std::span(parts_[j]).first(arrays[j / 2] == nullptr ? 0 : piece.status.size());
  }

  std::span<const double> read(const double* array, std::size_t j, Piece piece) {
    for (std::size_t n = 0; n < piece.status.size(); ++n) {
      parts_[j][n] = array[2 * (piece.start + n) + j % 2];
    }
    return std::span(parts_[j]).first(piece.status.size());
  }

  void write(const std::array<double*, Count>& arrays, Piece piece) {
    for (std::size_t j = 0; j < parts_.size(); ++j) {
      for (std::size_t index = piece.start; const double value : of(arrays, j, piece)) {
        arrays[j / 2][2 * index++ + j % 2] = value;
      }
    }
  }

 private:
  std::array<std::array<double, run>, 2 * Count> parts_;
};

/// Calls `batch(run, part)` on short runs, where part(j) is the span for one part of the outputs.
template <std::size_t Count, class Batch>
int in_complex_runs(std::size_t count, const std::array<double*, Count>& outputs, int* status,
                    Batch batch) {
  return in_pieces(count, status, [&](Piece piece) {
    Parts<Count> parts;
    for (std::size_t done = 0; done < piece.status.size(); done += parts.run) {
      const std::size_t size = std::min(parts.run, piece.status.size() - done);
      const Piece run{piece.start + done, piece.status.subspan(done, size)};
      if (!batch(run, [&](std::size_t j) { return parts.of(outputs, j, run); })) {
        return false;
      }
      parts.write(outputs, run);
    }
    return true;
  });
}

void store_complex(double* output, std::complex<double> value) {
  if (output != nullptr) {
    output[0] = value.real();
    output[1] = value.imag();
  }
}

static_assert(BESSELIA_HANKEL_1 == static_cast<int>(Cylinder::hankel_1) &&
              BESSELIA_HANKEL_2 == static_cast<int>(Cylinder::hankel_2) &&
              BESSELIA_BESSEL_J == static_cast<int>(Cylinder::j) &&
              BESSELIA_BESSEL_Y == static_cast<int>(Cylinder::y) &&
              BESSELIA_BESSEL_K == static_cast<int>(Cylinder::k) &&
              BESSELIA_BESSEL_I == static_cast<int>(Cylinder::i));

/// A number that names no function gives one that the calls refuse.
Cylinder cylinder_of(int function) {
  return static_cast<Cylinder>(std::min<unsigned>(function, besselia::all_cylinders.size()));
}

/// `order_of(run)` gives σ and a for a run of the points, as two spans or as two numbers.
template <class OrderOf>
int ki_batch_in_c(std::size_t count, OrderOf order_of, const double* x, int scaled,
                  const KiOutputs& outputs, int* status) {
  return in_complex_runs(count, outputs, status, [&](Piece run, auto part) {
    const auto [sigma, a] = order_of(run);
    return besselia::evaluate_ki_batch(
        sigma, a, run(x),
        {part(0), part(1), part(2), part(3), part(4), part(5), part(6), part(7), run.status},
        scaling_of(scaled));
  });
}

}  // namespace

int besselia_ki(double sigma, double a, double x, int scaled, double* k, double* kp, double* i,
                double* ip) {
  const auto result = besselia::bessel_ki(sigma, a, x, scaling_of(scaled));
  store_complex(k, result.k);
  store_complex(kp, result.kp);
  store_complex(i, result.i);
  store_complex(ip, result.ip);
  return static_cast<int>(result.status);
}

int besselia_ki_batch(size_t count, const double* sigma, const double* a, const double* x,
                      int scaled, double* k, double* kp, double* i, double* ip, int* status) {
  const auto order_of = [&](auto run) { return std::pair{run(sigma), run(a)}; };
  return ki_batch_in_c(count, order_of, x, scaled, {k, kp, i, ip}, status);
}

int besselia_ki_batch_order(size_t count, double sigma, double a, const double* x, int scaled,
                            double* k, double* kp, double* i, double* ip, int* status) {
  const auto order_of = [&](auto /*run*/) { return std::pair{sigma, a}; };
  return ki_batch_in_c(count, order_of, x, scaled, {k, kp, i, ip}, status);
}

int besselia_cylinder(int function, double sigma, double a, double z_re, double z_im, int scaled,
                      double* value, double* derivative, double* exponent) {
  const auto result = besselia::detail::evaluate_cylinder_compiled(
      {sigma, a, z_re, z_im}, {cylinder_of(function), scaling_of(scaled), exponent != nullptr});
  store_complex(value, result.value);
  store_complex(derivative, result.derivative);
  if (exponent != nullptr) {
    *exponent = static_cast<double>(result.exponent);
  }
  return static_cast<int>(result.status);
}

int besselia_cylinder_batch(int function, size_t count, const double* order, const double* z,
                            int scaled, double* value, double* derivative, double* exponent,
                            int* status) {
  Parts<2> at;
  return in_complex_runs<2>(count, {value, derivative}, status, [&](Piece run, auto part) {
    return order != nullptr && z != nullptr &&
           besselia::evaluate_cylinder_batch(cylinder_of(function),
                                             {at.read(order, 0, run), at.read(order, 1, run),
                                              at.read(z, 2, run), at.read(z, 3, run)},
                                             {part(0), part(1), part(2), part(3), run.status},
                                             scaling_of(scaled), run(exponent));
  });
}
