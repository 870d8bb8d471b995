// A family is four values: two functions, each with its derivative in x. All that depends on which
// functions they are is behind this interface. docs/architecture.md says how to add one.
#pragma once

#include <functional>
#include <memory>

#include "besselia/batch.hpp"
#include "besselia/reference/tasks.hpp"
#include "besselia/validation/any_point.hpp"
#include "besselia/validation/results.hpp"
#include "besselia/validation/scalar_types.hpp"

namespace besselia::validation {
namespace detail {
struct Layout;
}

struct FamilyTraits {
  FamilyRecord record;
  bool is_complex = false;
  bool has_turning_line = false;                     ///< At x = |a|.
  std::vector<Scaling> scalings{Scaling::unscaled};  ///< The maps are of the first.
  std::vector<Plan> plans{Plan::tuned};              ///< A port is presumed to follow the first.
  bool has_prepared_order = false;
  bool has_mpfr_route = false;
  int most_digits = 500;     ///< Of its true values, by any route.
  double largest_sigma = 0;  ///< In modulus.
  double own_limit = 0;      ///< What besselia promises of its tuned plan in double.
  std::string symmetry;      ///< In a, as it ends the sentence "The functions are …".
  /// A sentence for a port whose real parts are right, and whose imaginary parts are not.
  std::string on_imaginary_parts;
  /// The same functions at any complex order and argument, if they have such a form.
  std::optional<AnyPointFunctions> at_any_point = {};
};

/// What a port's errors may grow with. A law with words says how many digits are lost, and why.
struct Growth {
  double (*lost)(Point);
  const char* words = nullptr;
};

/// The arrays of a batch call. `parts` are in the order of `Values::parts`.
struct BatchColumns {
  std::vector<double> a;
  std::vector<double> x;
  std::vector<std::vector<double>> parts;
  std::vector<Status> status;
};

class Family {
 public:
  Family(FamilyTraits traits, std::vector<ScalarType> scalar_types)
      : traits_(std::move(traits)), scalar_types_(std::move(scalar_types)) {}
  Family(const Family&) = delete;
  Family& operator=(const Family&) = delete;
  virtual ~Family() = default;

  [[nodiscard]] const FamilyTraits& traits() const { return traits_; }
  [[nodiscard]] const FamilyRecord& record() const { return traits_.record; }

  // Names.

  [[nodiscard]] const std::string& name_of(std::size_t q) const { return record().functions.at(q); }
  /// The value that a column holds. `bare` is its name in lower case and without decoration.
  [[nodiscard]] virtual std::optional<Quantity> quantity_named(std::string_view name,
                                                               std::string_view bare) const = 0;
  /// The columns of the values, separated by commas.
  [[nodiscard]] std::string value_columns() const;
  /// Those that follow x and a: σ if the family has one, and the values.
  [[nodiscard]] std::string columns() const;
  /// Each throws InputError if the family lacks it.
  void require(Scaling scaling) const;
  void require(Plan plan) const;
  void require(reference::Route route) const;

  // True values.

  [[nodiscard]] virtual TrueValues true_values(const Ball& a, const Ball& x,
                                               const reference::Request& request) const = 0;
  [[nodiscard]] virtual std::vector<TrueValues> true_row(double a, std::span<const double> xs,
                                                         const reference::Request& request) const;
  /// Many x at one order, in any order, on the threads of `work`.
  [[nodiscard]] virtual std::vector<TrueValues> many_true_values(const Ball& a,
                                                                 std::span<const Ball> xs,
                                                                 const reference::Request& request,
                                                                 const reference::Work& work) const;
  /// Whether `true_values` takes the integral at a point, so that it is no second opinion there.
  [[nodiscard]] virtual bool takes_the_integral(Point point,
                                                const reference::Request& request) const = 0;
  [[nodiscard]] virtual Values in_scaling(const TrueValues& truth, const Ball& a, const Ball& x,
                                          Scaling scaling, int bits) const;
  /// The derivative in x of the logarithm of a pair's scale factor.
  [[nodiscard]] virtual Ball rate_of_scale(Point point, Scaling scaling, FunctionPair pair) const;

  // The measure of an error.

  /// |f|/M for each value, where M is its local amplitude.
  [[nodiscard]] virtual std::array<double, 4> shares(Point point,
                                                     const TrueValues& truth) const = 0;
  /// About how far a relative change of x and a moves the values, in units of M and of that change.
  [[nodiscard]] virtual double condition_number(Point point, Scaling scaling) const = 0;
  /// Bounds on how far a unit of log x, and a unit of a, moves them in any scaling, in units of M.
  [[nodiscard]] virtual std::array<double, 2> rates_of_change(Point point) const;
  /// Infinite if a value is not finite.
  [[nodiscard]] virtual double wronskian_residual(const Values& given, const TrueValues& truth,
                                                  Point point, Scaling scaling) const = 0;
  /// Whether a port may report a value as out of range though it is not.
  [[nodiscard]] virtual bool may_give_up(Point point, Scaling scaling) const;

  // Where and why implementations go wrong.

  /// Hard places of a plane that the general probes miss. `uniform` draws from (0, 1).
  [[nodiscard]] virtual std::vector<Point> probes(const Plane& plane, int lines,
                                                  const std::function<double()>& uniform) const;
  [[nodiscard]] virtual std::vector<Growth> growths() const = 0;
  [[nodiscard]] bool oscillates(Point point) const {
    return !traits_.has_turning_line || point.x < std::abs(point.a);
  }
  [[nodiscard]] Methods presumed_methods(Point point) const;

  // Our own code.

  [[nodiscard]] std::span<const ScalarType> scalar_types() const { return scalar_types_; }
  /// Throws InputError if the program does not offer the family in that type.
  [[nodiscard]] const ScalarType& scalar_type(std::string_view name) const;
  /// Fills the parts and the statuses. False if the processor lacks the target.
  [[nodiscard]] virtual bool run_batch(BatchColumns& columns, Scaling scaling,
                                       Target target) const = 0;
  /// By a prepared order that is built for this one x. Throws InputError if the family has none.
  [[nodiscard]] virtual Evaluation evaluate_prepared(Point point, Scaling scaling) const;
  /// Adds what an audit finds of our code beyond its four values.
  virtual void study_own_code(const detail::Layout& layout, Summary& summary) const;

 private:
  FamilyTraits traits_;
  std::vector<ScalarType> scalar_types_;
};

using FamilyHandle = std::shared_ptr<const Family>;

struct FamilyChoice {
  std::string name = default_family_name;
  std::string form = {};
  std::optional<Ball> sigma = {};  ///< Unset, a family that has a σ takes its usual one.
};

/// Throws InputError for an unknown name or form, and for a σ that the family does not take.
FamilyHandle make_family(const FamilyChoice& choice);
const FamilyHandle& default_family();

/// The same for a run that takes any point. There a σ may belong to the points and not the family.
FamilyHandle make_family_for_any_point(const FamilyChoice& choice);

/// The options that choose a family with `at_any_point`, as in "--family ki or …".
std::string families_at_any_point();

/// The family, and then the other forms in which a port may give it.
std::vector<FamilyHandle> forms_of(const FamilyHandle& family);

/// Each family in each form. One that has a σ comes once for each σ that deserves an audit, the
/// usual one first.
std::vector<FamilyHandle> all_families();

}  // namespace besselia::validation
