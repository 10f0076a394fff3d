#include <cstdlib>

#include "cli/run.hpp"

int main(int argc, char** argv) {
    // HiGHS may still be ending a step on its own thread, so no static object may be destroyed.
    std::quick_exit(haulplan::cli::run_command(argc, argv));
}
