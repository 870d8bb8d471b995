# Copies the headers of core/ to `planted`, with faults that `besselia::is_planted` switches on.

set(planted ${CMAKE_CURRENT_BINARY_DIR}/planted)
set(original ${PROJECT_SOURCE_DIR}/core/include)
file(GLOB_RECURSE headers RELATIVE ${original} ${original}/*.hpp)

# plant(HEADER TEXT REPLACEMENT)
function(plant header text replacement)
  set(path besselia/detail/${header}.hpp)
  if(NOT DEFINED text_of_${path})
    file(READ ${original}/${path} text_of_${path})
  endif()
  string(FIND "${text_of_${path}}" "${text}" place)
  if(place EQUAL -1)
    message(WARNING "core/include/${path} no longer holds '${text}', so a planted fault's test will fail")
  endif()
  string(REPLACE "${text}" "${replacement}" changed "${text_of_${path}}")
  set(text_of_${path} "${changed}" PARENT_SCOPE)
endfunction()

plant(calls/config "#include <cfloat>" [[#include <cfloat>
#include <string_view>
namespace besselia {
bool is_planted(std::string_view fault);
}]])

# The test changes coefficients in these as it runs.
plant(shared/generated "constexpr DebyeTable" "DebyeTable")
plant(shared/generated_gamma "inline constexpr" "inline")
plant(kl/generated "inline constexpr" "inline")

plant(shared/point "x) * a - s;" [[x) * a - (is_planted("PhaseWord") ? TwoWord<R>{s.hi} : s);]])
plant(shared/airy "+ y.lo;" [[+ (is_planted("AiryWord") ? R(0.0) : y.lo);]])
plant(kl/plans "reach.back()) &&" [[reach.back() * (is_planted("DebyeThreshold") ? 0.6 : 1)) &&]])
plant(kl/scalings "> 800.0" [[> (is_planted("RangeThreshold") ? 700.0 : 800.0)]])
plant(kl/methods/uniform_airy "< 0x1p-8;" [[< (is_planted("TurningThreshold") ? 0x1p-4 : 0x1p-8);]])
plant(shared/short_series "nested_sums<few_series_terms>(a_squared, z)"
  [[(is_planted("SeriesTerms") ? nested_sums<7>(a_squared, z) : nested_sums<few_series_terms>(a_squared, z))]])
plant(kl/methods/debye "distance < reach[k / 2]"
  [[distance < reach[k / 2 + (is_planted("DebyeTerms") && k < 18 ? 1 : 0)]  ]])
plant(kl/methods/uniform_airy "return orders;" [[return orders - (is_planted("UniformOrders") ? 2 : 0);]])
plant(kl/methods/anchors "return value_and_slope(" [[if (is_planted("TaylorTerms")) {
      return value_and_slope(taylor_coefficients<terms - 4>(point.a, node, w, x_wp), tau);
    }
    return value_and_slope(]])
plant(kl/methods/anchors "const auto [value, slope] = step(k, x_kp);" [[const auto [value, slope] =
        is_planted("TermsOfKAlone") && functions == Functions::k
            ? value_and_slope(taylor_coefficients<10>(point.a, node, k, x_kp), tau) : step(k, x_kp);]])
plant(shared/debye "auto& part = parts[k % 2];"
  [[auto unused = parts[0]; auto& part = is_planted("DebyeTermsNotAdded") && k > 9 ? unused : parts[k % 2];]])
plant(kl/methods/uniform_airy "is_leading_one ? R(0.0)"
  [[is_leading_one || (is_planted("UniformOrdersNotAdded") && k > 2) ? R(0.0)]])
plant(kl/layout "R(8.0 * sqrt(x))" [[R(8.0 * sqrt(x) + (is_planted("NodeThreshold") ? 0.125 : 0))]])
plant(shared/airy "R(y.hi * density)" [[R(y.hi * density + (is_planted("AiryNode") ? 2 : 0))]])
plant(kl/scalings "t + point.x" [[t + (is_planted("ScalingFormula") ? R(point.x * (1 + 0x1p-44)) : point.x)]])
plant(shared/series "constexpr double shift = 0x1p256;"
  [[const double shift = is_planted("Overflow") ? 1 : 0x1p256;]])

foreach(path IN LISTS headers)
  if(DEFINED text_of_${path})
    set(text "${text_of_${path}}")
    file(CONFIGURE OUTPUT ${planted}/${path} CONTENT "@text@" @ONLY)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${original}/${path})
  endif()
endforeach()
