#include "besselia/cli/cli.hpp"

int main(int argc, char** argv) { return besselia::cli::run(argc, argv); }
