// What the fuzzers share.
#pragma once

#include <string>
#include <string_view>

namespace besselia::fuzz {

/// Each fuzzer defines this. It may refuse its input by InputError. Any other exception is a fault.
void try_input(std::string_view input);

/// Ends the run as a crash would, so that libFuzzer keeps the input.
void require(bool holds, const char* claim);

/// The path of a file in memory that holds the bytes, until the next call.
std::string as_file(std::string_view bytes);

}  // namespace besselia::fuzz
