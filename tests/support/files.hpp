#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace haulplan::test {

/// A new folder that is removed with all that it holds.
class Scratch {
public:
    Scratch();
    ~Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    Scratch(Scratch&&) = delete;
    Scratch& operator=(Scratch&&) = delete;

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    // NOLINTNEXTLINE(modernize-use-nodiscard): often called only to make the file.
    std::filesystem::path write(const std::string& name, std::string_view content) const;
    [[nodiscard]] std::string read(const std::string& name) const;

private:
    std::filesystem::path path_;
};

/// The folder that HAULPLAN_DATA names, by default `../shared`. It may not exist.
[[nodiscard]] std::filesystem::path public_data();

[[nodiscard]] std::filesystem::path example(const std::string& name);

/// The message of the InputError that the action throws, or "no error".
[[nodiscard]] std::string input_error(const std::function<void()>& action);

}  // namespace haulplan::test
