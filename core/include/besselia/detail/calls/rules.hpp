// A plan is a list of rules, written once: each method with a function that says where it suffices,
// and at the end the method for all other points. Single calls and batches read it in two ways.
#pragma once

#include "besselia/detail/arithmetic/lanes.hpp"
#include "besselia/types.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// The first method that suffices. The lanes of a vector must agree on each rule that is asked.
struct FirstMethod {
  Method operator()(Method last) const { return last; }
  Method operator()(Method method, auto suffices, auto... rest) const {
    return all(suffices()) ? method : (*this)(rest...);
  }
};

/// In each lane, key_of(method) of the first method that suffices there. A method that the caller
/// knows to serve no lane is passed over, and its rule is not asked.
template <class KeyOf, class MayServe>
struct KeyOfFirstMethod {
  auto operator()(Method last) const { return key_of(last); }
  auto operator()(Method method, auto suffices, auto... rest) const {
    const auto otherwise = (*this)(rest...);
    return may_serve(method) ? select(suffices(), key_of(method), otherwise) : otherwise;
  }

  KeyOf key_of;
  MayServe may_serve;
};

template <class KeyOf, class MayServe>
KeyOfFirstMethod<KeyOf, MayServe> key_of_first_method(KeyOf key_of, MayServe may_serve) {
  return {key_of, may_serve};
}

}  // namespace besselia::detail::inline BESSELIA_ISA
