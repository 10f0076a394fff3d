#include "support/files.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "haulplan/error.hpp"

namespace haulplan::test {

namespace fs = std::filesystem;

Scratch::Scratch() {
    std::string pattern = (fs::temp_directory_path() / "haulplan-test-XXXXXX").string();
    if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make a scratch folder");
    path_ = pattern;
}

Scratch::~Scratch() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

fs::path Scratch::write(const std::string& name, std::string_view content) const {
    std::ofstream(path_ / name, std::ios::binary) << content;
    return path_ / name;
}

std::string Scratch::read(const std::string& name) const {
    std::ostringstream content;
    content << std::ifstream(path_ / name, std::ios::binary).rdbuf();
    return content.str();
}

fs::path public_data() {
    const char* const named = std::getenv("HAULPLAN_DATA");  // NOLINT(concurrency-mt-unsafe)
    return fs::path(HAULPLAN_SOURCE) / (named != nullptr ? named : "../shared");
}

fs::path example(const std::string& name) {
    return fs::path(HAULPLAN_SOURCE) / "examples" / name;
}

std::string input_error(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "no error";
}

}  // namespace haulplan::test
