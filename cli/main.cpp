#include "cli/program.hpp"

int main(int argc, char** argv) {
  return rigcheck::cli::run_program(argc, argv);
}
