#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>

// A program written against the headers of release a878fd0. It must build and pass without being edited.

namespace released {

inline void expect(bool holds, const char* claim, const char* file, int line) {
    if (!holds) throw std::logic_error(std::string(file) + ":" + std::to_string(line) + ": false: " + claim);
}

void use_types();
/// It writes its input files into `folder`.
void use_functions(const std::filesystem::path& folder);

}  // namespace released

#define EXPECT(...) released::expect(static_cast<bool>(__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)
