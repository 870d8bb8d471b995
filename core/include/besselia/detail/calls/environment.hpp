// The methods need rounding to nearest, gradual underflow and no traps. Each entry point therefore
// computes in the default floating-point environment, and then gives the caller's own back, with
// its exception flags as they were.
#pragma once

#include <cfenv>
#include <cstdint>
#include <optional>
#include <type_traits>

#include "besselia/detail/calls/config.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// Serves any processor and type, but takes as long as a value does.
class WholeEnvironment {
 public:
  WholeEnvironment() {
    std::fegetenv(&outer_);
    std::fesetenv(FE_DFL_ENV);
  }
  WholeEnvironment(const WholeEnvironment&) = delete;
  WholeEnvironment& operator=(const WholeEnvironment&) = delete;
  ~WholeEnvironment() { std::fesetenv(&outer_); }

 private:
  std::fenv_t outer_{};
};

/// Reads the processor's registers, and writes them only if they differ.
template <class Registers>
class RegisterEnvironment {
 public:
  RegisterEnvironment() {
    if (outer_ != outer_.with_default_modes()) [[unlikely]] {
      outer_.with_default_modes().write();
    }
  }
  RegisterEnvironment(const RegisterEnvironment&) = delete;
  RegisterEnvironment& operator=(const RegisterEnvironment&) = delete;
  ~RegisterEnvironment() {
    if (outer_ != Registers::read()) [[unlikely]] {
      outer_.write();
    }
  }

 private:
  Registers outer_ = Registers::read();
};

// MinGW is left out, as its mathematical functions use the x87 even for doubles.
#if defined(__GNUC__) && defined(__x86_64__) && !defined(__MINGW32__)

struct SseRegister {
  static SseRegister read() {
    SseRegister state;
    asm volatile("stmxcsr %0" : "=m"(state.word));
    return state;
  }
  void write() const { asm volatile("ldmxcsr %0" : : "m"(word) : "memory"); }
  [[nodiscard]] SseRegister with_default_modes() const { return {0x1f80U | (word & 0x3fU)}; }
  bool operator==(const SseRegister&) const = default;

  std::uint32_t word;
};

/// A long double has registers of its own, and a wider type may use either set.
class SseAndX87Environment {
 public:
  SseAndX87Environment() {
    std::uint16_t control = 0;
    asm volatile("fnstcw %0" : "=m"(control));
    if (control != 0x37f) [[unlikely]] {
      whole_.emplace();
    }
  }
  SseAndX87Environment(const SseAndX87Environment&) = delete;
  SseAndX87Environment& operator=(const SseAndX87Environment&) = delete;
  ~SseAndX87Environment() {
    if (const int raised = x87_flags() & ~outer_flags_; raised != 0) {
      std::feclearexcept(raised);
    }
  }

 private:
  static int x87_flags() {
    std::uint16_t status = 0;
    asm volatile("fnstsw %0" : "=a"(status));
    return status & FE_ALL_EXCEPT;
  }

  RegisterEnvironment<SseRegister> sse_;
  int outer_flags_ = x87_flags();
  std::optional<WholeEnvironment> whole_;
};

template <class T>
using DefaultEnvironment =
    std::conditional_t<std::is_same_v<T, double>, RegisterEnvironment<SseRegister>,
                       SseAndX87Environment>;

#elif defined(__GNUC__) && defined(__aarch64__)

struct ArmRegisters {
  static ArmRegisters read() {
    ArmRegisters state;
    asm volatile("mrs %0, fpcr\n\tmrs %1, fpsr" : "=r"(state.control), "=r"(state.flags));
    return state;
  }
  void write() const {
    asm volatile("msr fpcr, %0\n\tmsr fpsr, %1" : : "r"(control), "r"(flags) : "memory");
  }
  [[nodiscard]] ArmRegisters with_default_modes() const { return {0, flags}; }
  bool operator==(const ArmRegisters&) const = default;

  std::uint64_t control;
  std::uint64_t flags;
};

template <class T>
using DefaultEnvironment = RegisterEnvironment<ArmRegisters>;

#else

template <class T>
using DefaultEnvironment = WholeEnvironment;

#endif

/// compute(), in the default environment of T. It is called through a pointer that no optimiser can
/// follow. So nothing moves across the switch, and nothing is inlined into a caller that was
/// compiled with other options.
template <class T, class Compute>
auto in_default_environment(const Compute& compute) {
  decltype(compute()) (*const volatile call)(const Compute&) = [](const Compute& f) { return f(); };
  const DefaultEnvironment<T> environment;
  return call(compute);
}

}  // namespace besselia::detail::inline BESSELIA_ISA
