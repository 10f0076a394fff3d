#include <iostream>

#include "released.hpp"

int main(int count, char** arguments) try {
    if (count != 2) throw std::invalid_argument("usage: released SCRATCH_FOLDER");
    std::filesystem::create_directories(arguments[1]);
    released::use_types();
    released::use_functions(arguments[1]);
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
